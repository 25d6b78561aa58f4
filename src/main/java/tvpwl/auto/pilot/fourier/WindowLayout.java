package tvpwl.auto.pilot.fourier;

import java.util.Arrays;

/**
 * How one row of windows lies in an array: all columns of windows for the first frequency along x,
 * then all for the next. The last column holds no window, and there may be more that are unused.
 */
public final class WindowLayout {
  public final int side;

  /** The frequencies along one axis, and also the windows' stride. */
  public final int half;

  public final int columns;
  public final int length;

  /** The transform along either axis: a stride of pixel rows fills an array too. */
  final Fourier fourier;

  private final float[] before;
  private final float[] after;

  /** For a support that is at most this wide. */
  public WindowLayout(int side, int width) {
    this.side = side;
    half = side / 2;
    columns = width / half;
    length = half * columns;
    fourier = new Fourier(side, length);
    before = new float[length];
    after = new float[length];
  }

  /** Copies the first frequency's values to all the others. */
  public void repeat(float[] values) {
    for (int filled = columns; filled < length; filled *= 2) {
      System.arraycopy(values, 0, values, filled, Math.min(filled, length - filled));
    }
  }

  /** Replaces each value by the sum over its window's frequencies along x. */
  void sumWindows(float[] values) {
    for (int k = 1; k < half; k++) {
      for (int column = 0; column < columns; column++) {
        values[column] += values[k * columns + column];
      }
    }
    repeat(values);
  }

  /** out[ky] = factor·|frequency|^exponent, with the frequency in units of ¼ cycle a pixel. */
  public void powerLaw(float[][] out, double factor, double exponent) {
    for (int ky = 0; ky < half; ky++) {
      for (int kx = 0; kx < half; kx++) {
        double frequency = 2 * StrictMath.hypot(kx + 0.5, ky + 0.5) / half;
        float value = (float) (factor * StrictMath.pow(frequency, exponent));
        Arrays.fill(out[ky], kx * columns, (kx + 1) * columns, value);
      }
    }
  }

  /**
   * out = floor + the mean of three arrays at three places, so many entries apart. At an array's
   * ends, the outer place counts twice.
   */
  void mean(float[] out, float[] x, float[] y, float[] z, int step, float floor) {
    Sums.ofThree(out, x, y, z, 1, 0);
    System.arraycopy(out, 0, before, 0, step);
    System.arraycopy(out, 0, before, step, length - step);
    System.arraycopy(out, step, after, 0, length - step);
    System.arraycopy(out, length - step, after, length - step, step);
    Sums.ofThree(out, before, out, after, 1 / 9f, floor);
  }
}
