package tvpwl.noise;

import tvpwl.grid.Cosines;
import tvpwl.grid.Rows;

/**
 * The orthonormal cosine transform (DCT-II) of a small block. Pixel (x, y) has the index {@code x +
 * width·y}, and so has the frequency (u, v).
 */
final class CosineBasis {
  final int width;
  final int height;
  final int size;
  private final double[][] alongX;
  private final double[][] alongY;

  CosineBasis(int width, int height) {
    this.width = width;
    this.height = height;
    size = width * height;
    alongX = Cosines.of(width);
    alongY = Cosines.of(height);
  }

  /** Transforms many blocks at once: entry [k][i] belongs to index k of block i. */
  float[][] transform(float[][] pixels) {
    return pass(pass(pixels, alongX, 1), alongY, width);
  }

  private float[][] pass(float[][] in, double[][] cosines, int stride) {
    float[][] out = new float[size][in[0].length];
    for (int k = 0; k < size; k++) {
      int frequency = k / stride % cosines.length;
      for (int i = 0; i < cosines.length; i++) {
        Rows.add(out[k], in[k + (i - frequency) * stride], (float) cosines[frequency][i]);
      }
    }
    return out;
  }

  /** The value of basis function k at a pixel. */
  double at(int k, int pixel) {
    return alongX[k % width][pixel % width] * alongY[k / width][pixel / width];
  }

  /** The variance that coefficient k gains from a covariance of 1 at the lags (±dx, ±dy). */
  double response(int k, int dx, int dy) {
    return overlap(alongX[k % width], dx) * overlap(alongY[k / width], dy);
  }

  private static double overlap(double[] cosine, int lag) {
    double sum = 0;
    for (int i = lag; i < cosine.length; i++) {
      sum += cosine[i] * cosine[i - lag];
    }
    return lag == 0 ? sum : 2 * sum;
  }

  /** The variance of coefficient k under noise of variance 1. */
  double variance(int k, Correlation correlation) {
    double sum = 0;
    for (int dy = 0; dy <= correlation.reach(); dy++) {
      for (int dx = 0; dx <= correlation.reach(); dx++) {
        sum += correlation.at(dx, dy) * response(k, dx, dy);
      }
    }
    return sum;
  }

  /**
   * From 0 to 1, how little of an image reaches coefficient k: the power that a difference along
   * each axis passes. Edges along either axis then count as coarse.
   */
  double fineness(int k) {
    return passed(k % width, width) * passed(k / width, height);
  }

  private static double passed(int frequency, int length) {
    double sine = StrictMath.sin(Math.PI / 2 * Math.max(frequency, 0.25) / length);
    return length == 1 ? 1 : sine * sine;
  }
}
