package tvpwl.pilot;

import java.util.Arrays;

/**
 * How one row of windows lies in an array: all columns of windows for the first frequency along x,
 * then all for the next. The last column holds no window, and there may be more that are unused.
 */
final class Lanes {
  final int side;

  /** The frequencies along one axis, and also the windows' stride. */
  final int half;

  final int columns;
  final int length;

  /** The transform along either axis: a stride of pixel rows fills an array too. */
  final Fourier fourier;

  private final float[] before;
  private final float[] after;

  /** For a support that is at most this wide. */
  Lanes(int side, int width) {
    this.side = side;
    half = side / 2;
    columns = width / half;
    length = half * columns;
    fourier = new Fourier(side, length);
    before = new float[length];
    after = new float[length];
  }

  /** Copies the first frequency's values to all the others. */
  void repeat(float[] values) {
    for (int filled = columns; filled < length; filled *= 2) {
      System.arraycopy(values, 0, values, filled, Math.min(filled, length - filled));
    }
  }

  /** Replaces each value by the sum over its window's frequencies. */
  void sumWindows(float[] values) {
    for (int k = 1; k < half; k++) {
      for (int column = 0; column < columns; column++) {
        values[column] += values[k * columns + column];
      }
    }
    repeat(values);
  }

  /** out = floor + the mean over three columns of three arrays, but for a row's outer windows. */
  void meanOverColumns(float[] out, float[] x, float[] y, float[] z, float floor) {
    mean(out, x, y, z, 1, floor);
  }

  /** The same over three frequencies along x, of which the outer ones count twice. */
  void meanOverFrequencies(float[] out, float[] x, float[] y, float[] z, float floor) {
    mean(out, x, y, z, columns, floor);
  }

  /** Values that depend on the frequency alone: factor·(its distance from 0)^power, by ky. */
  float[][] byFrequency(double factor, double power) {
    float[][] values = new float[half][length];
    for (int ky = 0; ky < half; ky++) {
      for (int kx = 0; kx < half; kx++) {
        // In quarters of a period a pixel.
        double frequency = 2 * StrictMath.hypot(kx + 0.5, ky + 0.5) / half;
        float value = (float) (factor * StrictMath.pow(frequency, power));
        Arrays.fill(values[ky], kx * columns, (kx + 1) * columns, value);
      }
    }
    return values;
  }

  private void mean(float[] out, float[] x, float[] y, float[] z, int step, float floor) {
    Formula.THREE.run(out, x, y, z, 1, 0);
    System.arraycopy(out, 0, before, 0, step);
    System.arraycopy(out, 0, before, step, length - step);
    System.arraycopy(out, step, after, 0, length - step);
    System.arraycopy(out, length - step, after, length - step, step);
    Formula.THREE.run(out, before, out, after, 1 / 9f, floor);
  }
}
