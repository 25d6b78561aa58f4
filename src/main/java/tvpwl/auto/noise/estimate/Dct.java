package tvpwl.auto.noise.estimate;

import tvpwl.auto.noise.Correlation;
import tvpwl.image.grid.Cosines;
import tvpwl.image.grid.Rows;

/**
 * The orthonormal cosine transform (DCT-II) of a small block. Pixel (x, y) has the index {@code x +
 * width·y}, and so has the frequency (u, v).
 */
final class Dct {
  final int width;
  final int height;
  final int size;
  private final double[][] alongX;
  private final double[][] alongY;

  Dct(int width, int height) {
    this.width = width;
    this.height = height;
    size = width * height;
    alongX = Cosines.of(width);
    alongY = height == width ? alongX : Cosines.of(height);
  }

  /** Transforms many blocks at once, in place: entry [k][i] belongs to index k of block i. */
  void transform(float[][] blocks) {
    float[][] scratch = new float[Math.max(width, height)][blocks[0].length];
    for (int y = 0; y < height; y++) {
      transform(blocks, y * width, 1, alongX, scratch);
    }
    for (int x = 0; x < width; x++) {
      transform(blocks, x, width, alongY, scratch);
    }
  }

  /** One line. An even cosine sees only sums of mirrored pixels, and an odd one differences. */
  private static void transform(
      float[][] blocks, int first, int stride, double[][] cosines, float[][] folded) {
    int length = cosines.length;
    for (int i = 0; 2 * i < length; i++) {
      int mirror = length - 1 - i;
      float[] one = blocks[first + i * stride];
      float[] other = blocks[first + mirror * stride];
      Rows.combine(folded[mirror], one, other, -1);
      Rows.combine(folded[i], one, other, i == mirror ? 0 : 1);
    }
    for (int u = 0; u < length; u++) {
      float[] out = blocks[first + u * stride];
      boolean even = u % 2 == 0;
      Rows.affine(out, folded[even ? 0 : length - 1], (float) cosines[u][0], 0);
      for (int i = 1; 2 * i < (even ? length : length - 1); i++) {
        Rows.add(out, folded[even ? i : length - 1 - i], (float) cosines[u][i]);
      }
    }
  }

  /**
   * Whether a coefficient changes along each axis. The others also hold slopes, stripes and edges
   * along the other axis, and are not taken for noise.
   */
  boolean isMixed(int k) {
    return (width == 1 || k % width > 0) && (height == 1 || k / width > 0) && k > 0;
  }

  /** 0 or 1, as on a chessboard. Noise in the one half says nothing of that in the other. */
  int half(int k) {
    return (k % width + k / width) % 2;
  }

  /**
   * From 0 to 1, the power gain at coefficient k of a difference along x and then along y. It is
   * largest where a smooth image has the least power.
   */
  double fineness(int k) {
    return passed(k % width, width) * passed(k / width, height);
  }

  private static double passed(int frequency, int length) {
    double sine = StrictMath.sin(Math.PI / 2 * frequency / length);
    return length == 1 ? 1 : sine * sine;
  }

  /**
   * A typical specimen's power spectrum, 1/(1 + (3f)²)², with f as a share of the Nyquist
   * frequency.
   */
  double specimenPower(int k) {
    double u = (double) (k % width) / width;
    double v = (double) (k - k % width) / size;
    double root = 1 / (1 + 9 * (u * u + v * v));
    return root * root;
  }

  /** The variance of each coefficient under noise of variance 1. */
  double[] variances(Correlation correlation) {
    double[] variances = new double[size];
    for (int dy = 0; dy <= Math.min(correlation.reach(), height - 1); dy++) {
      for (int u = 0; u < width; u++) {
        double sum = 0;
        for (int dx = 0; dx <= Math.min(correlation.reach(), width - 1); dx++) {
          sum += correlation.at(dx, dy) * overlap(alongX[u], dx);
        }
        for (int v = 0; v < height; v++) {
          variances[u + width * v] += sum * overlap(alongY[v], dy);
        }
      }
    }
    return variances;
  }

  /** The variance that a cosine gains from a covariance of 1 at the lags ±lag. */
  private static double overlap(double[] cosine, int lag) {
    double sum = 0;
    for (int i = lag; i < cosine.length; i++) {
      sum += cosine[i] * cosine[i - lag];
    }
    return lag == 0 ? sum : 2 * sum;
  }
}
