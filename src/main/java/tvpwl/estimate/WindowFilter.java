package tvpwl.estimate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;

/**
 * Finds the noise in a plane, as a share of each Fourier coefficient of sliding windows.
 *
 * <p>With the noise's variance v, the share is v/max(e, v) for the coefficient's own energy e (the
 * non-negative garrote), or v/(e + v) for the energy in a guide (Wiener's filter). A window counts
 * for less the more noise it leaves, so a pixel is taken from the windows that see it best.
 */
final class WindowFilter {
  private static final int COSINES = 0;
  private static final int SINES = 1;

  private final Windows windows;
  private final WindowNoise noise;
  private final WindowReader dataReader;
  private final WindowReader guideReader;
  private final WindowWriter writer;
  private final float[][][] coefficients;
  private final float[][][] guiding;
  private final float[] level;
  private final float[] variance;
  private final float[] share;
  private final float[] left;
  private final float[][] found;

  WindowFilter(Windows windows, Box block, Correlation correlation) {
    this.windows = windows;
    int lanes = windows.lanes();
    noise = new WindowNoise(windows, block, correlation);
    Fourier alongX = new Fourier(windows.side, windows.stride * windows.columns);
    Fourier alongY = new Fourier(windows.side, lanes);
    dataReader = new WindowReader(windows, alongX, alongY);
    guideReader = new WindowReader(windows, alongX, alongY);
    writer = new WindowWriter(windows, alongX, alongY);
    coefficients = new float[2][windows.side][lanes];
    guiding = new float[2][windows.side][lanes];
    level = new float[lanes];
    variance = new float[lanes];
    share = new float[lanes];
    left = new float[lanes];
    found = new float[windows.core.size(Grid.Y)][windows.core.size(Grid.X)];
  }

  /** The memory of a filter's transforms: 15 arrays of lanes for each pixel of a window's side. */
  static long bytes(Windows windows) {
    return Patch.bytes(windows.lanes(), 15L * windows.side + 8)
        + Patch.bytes(windows.core.size(Grid.X), windows.core.size(Grid.Y));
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
      Arrays.fill(left, 0);
      for (int k = 0; k < windows.side / 2; k++) {
        scaledProduct(variance, level, noise.spectrum[k], noise.rowFactors[row][k]);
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
    float[][][] judged = guided ? guiding : coefficients;
    turn(coefficients, k, sine);
    if (guided) {
      turn(guiding, k, sine);
    }
    for (int wave = 0; wave < 2; wave++) {
      energy(share, judged[wave][k], judged[wave][sine]);
      if (guided) {
        wiener(share, variance);
      } else {
        garrote(share, variance);
      }
      // Turning twice doubles the values.
      scaledProduct(coefficients[wave][k], coefficients[wave][k], share, 0.5f);
      scaledProduct(coefficients[wave][sine], coefficients[wave][sine], share, 0.5f);
      addLeft(left, share, variance);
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

  private static void garrote(float[] energy, float[] variance) {
    for (int i = 0; i < energy.length; i++) {
      energy[i] = variance[i] / Math.max(energy[i], variance[i]);
    }
  }

  private static void wiener(float[] energy, float[] variance) {
    for (int i = 0; i < energy.length; i++) {
      energy[i] = variance[i] / (energy[i] + variance[i]);
    }
  }

  private static void addLeft(float[] out, float[] share, float[] variance) {
    for (int i = 0; i < out.length; i++) {
      float gain = 1 - share[i];
      out[i] += gain * gain * variance[i];
    }
  }
}
