package tvpwl.pilot;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Rows;
import tvpwl.noise.Correlation;

/**
 * Finds the noise in a plane, as a share of each Fourier coefficient of sliding windows.
 *
 * <p>A coefficient's energy is held against a threshold v near its noise's variance. The share is
 * v/max(e, v) for its own energy e (the non-negative garrote), or v²/(e² + v²) for its energy in a
 * guide (a steeper form of Wiener's filter). A window counts for less the more noise it leaves, so
 * a pixel is taken from the windows that see it best.
 */
final class WindowFilter {
  /** The threshold over the noise's variance. */
  private static final float CAUTION = 1.45f;

  /** A further factor for the changes between planes, which are noise more often than not. */
  private static final float CAUTION_BETWEEN_PLANES = 1.5f;

  private static final int COSINES = 0;
  private static final int SINES = 1;

  private final Windows windows;
  private final WindowNoise noise;
  private final WindowReader dataReader;
  private final WindowReader guideReader;
  private final WindowWriter writer;
  private final float[][][] coefficients;

  /** The coefficients whose energy decides: those of the guide, or the same without one. */
  private final float[][][] guiding;

  private final float[] level;
  private final float[] threshold;
  private final float[] share;
  private final float[] left;
  private final float[][] found;

  WindowFilter(Windows windows, Box block, Correlation correlation, boolean guided) {
    this.windows = windows;
    int lanes = windows.lanes();
    noise = new WindowNoise(windows, block, correlation);
    if (!guided) {
      // Before anything is known of the image, a fine wave is less likely to be signal.
      noise.tilt();
    }
    Fourier alongX = new Fourier(windows.side, windows.stride * windows.columns);
    Fourier alongY = new Fourier(windows.side, lanes);
    dataReader = new WindowReader(windows, alongX, alongY);
    guideReader = guided ? new WindowReader(windows, alongX, alongY) : dataReader;
    writer = new WindowWriter(windows, alongX, alongY);
    coefficients = new float[2][windows.side][lanes];
    guiding = guided ? new float[2][windows.side][lanes] : coefficients;
    level = new float[lanes];
    threshold = new float[lanes];
    share = new float[lanes];
    left = new float[lanes];
    found = new float[windows.core.size(Grid.Y)][windows.core.size(Grid.X)];
  }

  /** The memory of a filter: 10 arrays of lanes for each pixel of a side, and 5 for a guide. */
  static long bytes(Windows windows, boolean guided) {
    return Fields.bytes(windows.lanes(), (guided ? 15L : 10L) * windows.side + 8)
        + Fields.bytes(windows.core.size(Grid.X), windows.core.size(Grid.Y));
  }

  /**
   * The noise on the windows' core, in a plane that the next call overwrites.
   *
   * @param plane covers the windows' support, as does the guide
   * @param variances of a pixel's noise, by row and column of windows
   * @param keepsMean whether a window's mean is an intensity, and so never taken for noise
   */
  float[][] noise(
      float[][] plane, float @Nullable [][] guide, float[][] variances, boolean keepsMean) {
    float caution = keepsMean ? CAUTION : CAUTION * CAUTION_BETWEEN_PLANES;
    int means = keepsMean ? windows.columns : 0;
    for (int row = 0; row < windows.rows; row++) {
      dataReader.read(plane, row, coefficients);
      Arrays.fill(coefficients[COSINES][0], 0, means, 0);
      if (guide != null) {
        guideReader.read(guide, row, guiding);
        Arrays.fill(guiding[COSINES][0], 0, means, 0);
      }
      System.arraycopy(variances[row], 0, level, 0, windows.columns);
      windows.repeat(level);
      Rows.affine(level, level, caution, 0);
      Arrays.fill(left, 0);
      for (int k = 0; k < windows.side / 2; k++) {
        scaledProduct(threshold, level, noise.spectrum[k], noise.rowFactors[row][k]);
        keepNoise(k, guide != null);
      }
      Arrays.fill(coefficients[COSINES][0], 0, means, 0);
      writer.write(coefficients, weights(), row, found);
    }
    return found;
  }

  /** Cuts the coefficients of frequency k along y down to their share of noise. */
  private void keepNoise(int k, boolean guided) {
    int sine = windows.side / 2 + k;
    turn(coefficients, k, sine);
    if (guided) {
      turn(guiding, k, sine);
    }
    for (int wave = 0; wave < 2; wave++) {
      energy(share, guiding[wave][k], guiding[wave][sine]);
      if (guided) {
        wiener(share, threshold);
      } else {
        garrote(share, threshold);
      }
      // Turning twice doubles the values.
      scaledProduct(coefficients[wave][k], coefficients[wave][k], share, 0.5f);
      scaledProduct(coefficients[wave][sine], coefficients[wave][sine], share, 0.5f);
      addLeft(left, share, threshold);
    }
    turn(coefficients, k, sine);
  }

  /**
   * Turns the four products of a cosine or sine along x with one along y into two plane waves of
   * mirrored directions, or back. A slanted structure then shows in one wave and not in the other.
   */
  private static void turn(float[][][] parts, int k, int sine) {
    float[][] cosines = parts[COSINES];
    float[][] sines = parts[SINES];
    Fourier.butterfly(cosines[k], sines[sine], cosines[k], sines[sine]);
    Fourier.butterfly(sines[k], cosines[sine], sines[k], cosines[sine]);
  }

  /** By lane, 1 over the noise that a window leaves, with one coefficient's worth for its mean. */
  private float[] weights() {
    int columns = windows.columns;
    for (int column = 0; column < columns; column++) {
      float sum = level[column];
      for (int lane = column; lane < left.length; lane += columns) {
        sum += left[lane];
      }
      left[column] = 1 / sum;
    }
    windows.repeat(left);
    return left;
  }

  private static void energy(float[] out, float[] x, float[] y) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * x[i] + y[i] * y[i];
    }
  }

  private static void scaledProduct(float[] out, float[] x, float[] y, float a) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * x[i] * y[i];
    }
  }

  private static void garrote(float[] energy, float[] threshold) {
    for (int i = 0; i < energy.length; i++) {
      energy[i] = threshold[i] / Math.max(energy[i], threshold[i]);
    }
  }

  private static void wiener(float[] energy, float[] threshold) {
    for (int i = 0; i < energy.length; i++) {
      float ratio = energy[i] / threshold[i];
      energy[i] = 1 / (1 + ratio * ratio);
    }
  }

  private static void addLeft(float[] out, float[] share, float[] threshold) {
    for (int i = 0; i < out.length; i++) {
      float gain = 1 - share[i];
      out[i] += gain * gain * threshold[i];
    }
  }
}
