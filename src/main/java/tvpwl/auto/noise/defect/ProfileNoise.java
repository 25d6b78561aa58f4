package tvpwl.auto.noise.defect;

import tvpwl.auto.noise.Quantile;

/**
 * Separates a profile's white noise from its structures by wavelet shrinkage: the noise is the sum
 * of the à trous wavelet coefficients that have none above a threshold nearby.
 */
final class ProfileNoise {
  /** The cubic B-spline, which smooths from one scale to the next. */
  private static final double[] KERNEL = {1 / 16.0, 4 / 16.0, 6 / 16.0, 4 / 16.0, 1 / 16.0};

  /** For white noise of σ = 1, each scale's standard deviation: the norm of its wavelet. */
  private static final double[] NORMS = {0.724, 0.286, 0.178, 0.122, 0.086};

  /** The median of |x| for a standard normal x. */
  private static final double MEDIAN_OF_NORMAL = 0.6745;

  private ProfileNoise() {}

  /** The standard deviation of the noise, as the finest scale shows it. */
  static double sigma(double[] profile) {
    return deviation(takeCoefficients(profile.clone(), 0)) / NORMS[0];
  }

  /** The noise in each value. */
  static double[] of(double[] profile) {
    double sigma = sigma(profile);
    double clearly = DefectHeuristics.CLEAR_RATIO.get();
    double[] noise = new double[profile.length];
    double[] smooth = profile.clone();
    for (int i = 2; DefectHeuristics.SINGLE_LINES.isOn() && i + 2 < profile.length; i++) {
      noise[i] = spike(profile, i, sigma);
      smooth[i] -= noise[i];
    }
    double[] parents = new double[profile.length];
    double[][] scales = new double[NORMS.length][];
    for (int scale = 0; scale < NORMS.length; scale++) {
      scales[scale] = takeCoefficients(smooth, scale);
    }
    for (int scale = NORMS.length - 1; scale >= 0; scale--) {
      double level = sigma * NORMS[scale];
      if (DefectHeuristics.REPEATING_STRIPES.isOn()) {
        level = Math.min(level, DefectHeuristics.SCALE_ALLOWANCE.get() * deviation(scales[scale]));
      }
      double threshold = DefectHeuristics.STRIPE_THRESHOLD.get() * level;
      for (int i = 0; i < noise.length; i++) {
        boolean structure = DefectHeuristics.PARENT_SCALE.isOn() && parents[i] > clearly;
        for (int near = i - (1 << scale); near <= i + (1 << scale); near++) {
          structure |= Math.abs(mirrored(scales[scale], near)) >= threshold;
        }
        noise[i] += structure ? 0 : scales[scale][i];
        parents[i] = Math.abs(scales[scale][i]) / threshold;
      }
    }
    return noise;
  }

  /** The height of a value that neither the noise nor a lens explains; otherwise 0. */
  private static double spike(double[] profile, int i, double sigma) {
    double neighbours = (profile[i - 1] + profile[i + 1]) / 2;
    double height = Math.abs(profile[i] - neighbours);
    double shared = Math.abs(neighbours - (profile[i - 2] + profile[i + 2]) / 2);
    boolean onEdge = Math.abs(profile[i - 1] - profile[i + 1]) >= height;
    boolean sharp = shared < DefectHeuristics.USUAL_PSF.get() * height + sigma;
    boolean high = height > DefectHeuristics.SINGLE_LINE_HEIGHT.get() * sigma;
    return high && sharp && !onEdge ? profile[i] - neighbours : 0;
  }

  /** Smooths the values in place to the next scale, and gives what that took off. */
  private static double[] takeCoefficients(double[] values, int scale) {
    double[] before = values.clone();
    double[] coefficients = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      for (int tap = 0; tap < KERNEL.length; tap++) {
        coefficients[i] += KERNEL[tap] * (before[i] - mirrored(before, i + ((tap - 2) << scale)));
      }
      values[i] -= coefficients[i];
    }
    return coefficients;
  }

  private static double mirrored(double[] values, int index) {
    int at = Math.floorMod(index, 2 * values.length);
    return values[Math.min(at, 2 * values.length - 1 - at)];
  }

  /** A robust standard deviation. It leaves out zeros, which come from missing lines. */
  private static double deviation(double[] coefficients) {
    float[] sizes = new float[coefficients.length];
    int count = 0;
    for (double coefficient : coefficients) {
      sizes[count] = (float) Math.abs(coefficient);
      count += sizes[count] > 0 ? 1 : 0;
    }
    return Quantile.select(sizes, 0, count, count / 2) / MEDIAN_OF_NORMAL;
  }
}
