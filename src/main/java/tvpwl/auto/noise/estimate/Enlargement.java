package tvpwl.auto.noise.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.PixelSteps;

/**
 * The noise of an image that was enlarged over three times. Its grain is too coarse for the DCT
 * blocks, and passes for a mottled specimen. But interpolation leaves a proof: the curvature rises
 * and falls with the grid of the original pixels (Gallagher, 2005). The noise is then measured in
 * every second to fourth pixel, and its correlation is stretched.
 */
final class Enlargement {
  /** Frequencies count in cycles over this many pixels, which is twice a patch's side. */
  private static final int SPAN = 256;

  /** Smaller zooms need no help, and a period of 8 pixels may be that of JPEG's blocks. */
  private static final double LEAST_ZOOM = 3.3;

  private static final double MOST_ZOOM = 7.5;

  /** A period has this many times the power of the frequencies beside it, along both axes. */
  private static final double PEAK = 5;

  /** A peak's half width, in those cycles. */
  private static final int WIDTH = 4;

  /** The share of the variance that stays white, so that no frequency seems free of noise. */
  private static final double WHITE = 0.01;

  private static final int LONGEST_LAG = 15;

  /** With a lower correlation between neighbours, the noise was not interpolated. */
  private static final double LEAST_CORRELATION = 0.1;

  /** An enlargement has over this many times the σ in the thinned patches. */
  private static final double LEAST_RISE = 1.5;

  /** Up to this share of the thinned patches' σ, the finest noise is only a trace. */
  private static final double TRACE = 0.05;

  private Enlargement() {}

  /** A fit to thinned patches if the image was enlarged, and otherwise the given fit. */
  static NoiseFit refit(List<float[][]> patches, NoiseFit fit, double greyLevel, int blocks) {
    int step = (int) Math.round(zoom(patches) / 2);
    if (step < 2) {
      return fit;
    }
    List<float[][]> fewer = new ArrayList<>();
    for (float[][] patch : patches) {
      float[][] small = new float[patch.length / step][patch[0].length / step];
      for (int y = 0; y < small.length; y++) {
        for (int x = 0; x < small[y].length; x++) {
          small[y][x] = patch[step * y][step * x];
        }
      }
      fewer.add(small);
    }
    NoiseFit coarse = NoiseEstimator.fit(fewer, new PixelSteps(fewer), blocks / (step * step));
    Noise noise = coarse.noise();
    // A regular specimen has a periodic curvature too, but under white noise. The only white noise
    // in an enlargement is its rounding, or a trace.
    double fine = fit.noise().sigma();
    boolean isWhite =
        fine > Math.max(greyLevel, TRACE * noise.sigma())
            && fit.noise().correlation().betweenNeighbours() < LEAST_CORRELATION;
    if (isWhite || noise.sigma() <= LEAST_RISE * fine) {
      return fit;
    }
    Correlation wide = stretched(noise.correlation(), step);
    return new NoiseFit(
        noise.withCorrelation(wide),
        coarse.bins,
        coarse.pixels,
        fit.outliers,
        new Spectrum(wide, fit.spectrum.stripes, coarse.spectrum.leavesGrain));
  }

  /** The longest period of the curvature on both axes; 0 unless it is that of an enlargement. */
  private static double zoom(List<float[][]> patches) {
    double[][] power = new double[2][SPAN / 2];
    // The curvature between neighbours, and between pixels that are four apart.
    double[] curvature = new double[2];
    for (float[][] patch : patches) {
      double[][] profiles = {new double[patch[0].length - 1], new double[patch.length - 1]};
      for (int y = 4; y < patch.length - 4; y++) {
        for (int x = 4; x < patch[y].length - 4; x++) {
          double twice = 2.0 * patch[y][x];
          double alongX = Math.abs(twice - patch[y][x - 1] - patch[y][x + 1]);
          double alongY = Math.abs(twice - patch[y - 1][x] - patch[y + 1][x]);
          double wide = Math.abs(twice - patch[y][x - 4] - patch[y][x + 4]);
          if (Double.isFinite(alongX + alongY + wide)) {
            profiles[0][x] += alongX;
            profiles[1][y] += alongY;
            curvature[0] += alongX;
            curvature[1] += wide;
          }
        }
      }
      for (int axis = 0; axis < 2 && 2 * curvature[0] < curvature[1]; axis++) {
        addPower(power[axis], profiles[axis]);
      }
    }
    for (int k = SPAN / 16; k < SPAN / LEAST_ZOOM && 2 * curvature[0] < curvature[1]; k++) {
      if (isPeak(power[0], k) && isPeak(power[1], k)) {
        return k > SPAN / MOST_ZOOM ? (double) SPAN / k : 0;
      }
    }
    return 0;
  }

  /** Adds the periodogram of a profile's steps, which have neither its mean nor its slope. */
  private static void addPower(double[] power, double[] profile) {
    for (int k = 0; k < power.length; k++) {
      // Goertzel's recurrence.
      double factor = 2 * StrictMath.cos(2 * Math.PI * k / SPAN);
      double last = 0;
      double before = 0;
      for (int i = 5; i < Math.min(profile.length - 3, SPAN); i++) {
        double next = profile[i] - profile[i - 1] + factor * last - before;
        before = last;
        last = next;
      }
      power[k] += last * last + before * before - factor * last * before;
    }
  }

  private static boolean isPeak(double[] power, int k) {
    double below = Arrays.stream(power, k - 3 * WIDTH, k - WIDTH).sum();
    double above = Arrays.stream(power, k + WIDTH, k + 3 * WIDTH).sum();
    return 2 * WIDTH * power[k] > PEAK * Math.max(below, above);
  }

  /** Interpolates linearly between the lags. */
  private static Correlation stretched(Correlation narrow, int step) {
    int side = Math.min(LONGEST_LAG + 1, step * (narrow.reach() + 1));
    double[] values = new double[side * side];
    for (int lag = 0; lag < values.length; lag++) {
      int dy = lag / side;
      double x = (double) (lag % side) / step;
      double y = (double) dy / step;
      for (int corner = 0; corner < 4; corner++) {
        int i = (int) x + corner % 2;
        int j = (int) y + corner / 2;
        values[lag] += (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * narrow.at(i, j);
      }
      values[lag] = lag == 0 ? 1 : Math.rint(1e4 * (1 - WHITE) * values[lag]) / 1e4;
    }
    return new Correlation(side - 1, values);
  }
}
