package tvpwl.pilot;

import java.util.Arrays;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.noise.Correlation;

/**
 * The variance of each complex coefficient of each window, for noise of variance 1 in each pixel.
 */
final class WindowNoise {
  /** A measured correlation is not exact, so no frequency is taken as free of noise. */
  private static final double LEAST = 0.02;

  /** By frequency along y, and then by lane. */
  final float[][] spectrum;

  /** A further factor, by row of windows and frequency along y. */
  final float[][] rowFactors;

  WindowNoise(Windows windows, Box block, Correlation correlation) {
    int half = windows.side / 2;
    float[][] basis = Fourier.basis(windows.side);
    double[][] lags = new double[half][];
    Arrays.setAll(lags, k -> autocorrelation(basis[k], basis[half + k], correlation.reach()));
    float[][] columnFactors = mirrorFactors(windows, Grid.X, block, basis);
    rowFactors = mirrorFactors(windows, Grid.Y, block, basis);
    spectrum = new float[half][windows.lanes()];
    for (int ky = 0; ky < half; ky++) {
      for (int kx = 0; kx < half; kx++) {
        float variance = variance(lags[kx], lags[ky], correlation);
        for (int column = 0; column < windows.columns; column++) {
          spectrum[ky][kx * windows.columns + column] = variance * columnFactors[column][kx];
        }
      }
    }
  }

  /** Multiplies each variance by the root of its frequency, in quarters of a period a pixel. */
  void tilt() {
    int half = spectrum.length;
    int columns = spectrum[0].length / half;
    for (int ky = 0; ky < half; ky++) {
      for (int kx = 0; kx < half; kx++) {
        float factor = (float) Math.sqrt(2 * StrictMath.hypot(kx + 0.5, ky + 0.5) / half);
        for (int lane = kx * columns; lane < (kx + 1) * columns; lane++) {
          spectrum[ky][lane] *= factor;
        }
      }
    }
  }

  /** Σ b(i)·b(i + lag), with the negative lags added to the positive ones. */
  private static double[] autocorrelation(float[] cosine, float[] sine, int reach) {
    double[] sums = new double[reach + 1];
    for (int lag = 0; lag <= reach; lag++) {
      for (int i = 0; i + lag < cosine.length; i++) {
        sums[lag] +=
            (lag == 0 ? 1.0 : 2.0) * (cosine[i] * cosine[i + lag] + sine[i] * sine[i + lag]);
      }
    }
    return sums;
  }

  private static float variance(double[] alongX, double[] alongY, Correlation correlation) {
    double sum = 0;
    for (int dy = 0; dy < alongY.length; dy++) {
      for (int dx = 0; dx < alongX.length; dx++) {
        sum += alongX[dx] * alongY[dy] * correlation.at(dx, dy);
      }
    }
    return (float) Math.max(sum, LEAST);
  }

  /**
   * A window across the border sees a pixel more than once, which moves noise between frequencies.
   */
  private static float[][] mirrorFactors(Windows windows, int axis, Box block, float[][] basis) {
    int side = windows.side;
    int length = block.size(axis);
    float[] inside = new float[side / 2];
    Arrays.fill(inside, 1);
    float[][] factors = new float[windows.count(axis)][];
    for (int index = 0; index < factors.length; index++) {
      int start = windows.support.min(axis) + index * windows.stride;
      factors[index] = start >= 0 && start + side <= length ? inside : folded(basis, start, length);
    }
    return factors;
  }

  private static float[] folded(float[][] basis, int start, int length) {
    int side = basis.length;
    float[] factors = new float[side / 2];
    for (int k = 0; k < side / 2; k++) {
      // The mirrored pixels are neighbours, at most a side of them, so no two share a slot.
      double[] shares = new double[2 * side];
      for (int i = 0; i < side; i++) {
        int slot = Windows.mirror(start + i, length) % side;
        shares[slot] += basis[k][i];
        shares[side + slot] += basis[side / 2 + k][i];
      }
      double sum = 0;
      for (double share : shares) {
        sum += share * share;
      }
      factors[k] = (float) Math.max(sum, LEAST);
    }
    return factors;
  }
}
