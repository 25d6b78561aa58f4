package tvpwl.pilot;

import java.util.Arrays;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Rows;
import tvpwl.noise.Correlation;

/** The noise's variance in each wave of each window of a tile. */
final class WindowNoise {
  /** A measured correlation is not exact, so no frequency is taken as free of noise. */
  private static final double LEAST = 0.02;

  /**
   * A factor on the variance of the changes between planes, which are noise more often than not.
   */
  private static final float CAUTION_BETWEEN_PLANES = 1.15f;

  /** 1/variance in the selected row of windows, by frequency along y and by lane. */
  final float[][] precision;

  /** The variance of one pixel, by row and column of windows; NaN where pixels are unknown. */
  final float[][] levels;

  /** The variance that one photon adds to a pixel of a slab's transform; 0 for Gaussian noise. */
  float photonVariance;

  private final Lanes lanes;
  private final float[][] basis;
  private final float[] inside;

  /** The precision for a level of 1, and a further factor by row of windows and frequency. */
  private final float[][] spectrum;

  private final float[][] rowFactors;
  private final float[] perLevel;
  private float[] selected;
  private boolean hasUnknown;

  WindowNoise(Lanes lanes, int rows) {
    this.lanes = lanes;
    basis = Fourier.basis(lanes.side);
    inside = new float[lanes.half];
    Arrays.fill(inside, 1);
    precision = new float[lanes.half][lanes.length];
    spectrum = new float[lanes.half][lanes.length];
    levels = new float[rows][lanes.columns];
    rowFactors = new float[rows][];
    perLevel = new float[lanes.length];
    selected = levels[0];
  }

  /** The variance of each wave, by frequency along y and x, for a variance of 1 in each pixel. */
  private float[][] spectrum(Correlation correlation) {
    int half = lanes.half;
    double[][] lags = new double[half][];
    for (int k = 0; k < half; k++) {
      lags[k] = autocorrelation(basis[k], basis[half + k], correlation.reach());
    }
    float[][] variances = new float[half][half];
    for (int ky = 0; ky < half; ky++) {
      for (int kx = 0; kx < half; kx++) {
        variances[ky][kx] = variance(lags[kx], lags[ky], correlation);
      }
    }
    return variances;
  }

  /** Takes on a tile's windows, whose levels the caller then fills in. */
  void place(Windows windows, Box block, Correlation correlation) {
    float[][] variances = spectrum(correlation);
    for (int row = 0; row < windows.count(Grid.Y); row++) {
      rowFactors[row] = mirrorFactors(windows.start(Grid.Y, row), block.size(Grid.Y));
    }
    for (int column = 0; column < windows.count(Grid.X); column++) {
      float[] factors = mirrorFactors(windows.start(Grid.X, column), block.size(Grid.X));
      for (int ky = 0; ky < lanes.half; ky++) {
        for (int kx = 0; kx < lanes.half; kx++) {
          spectrum[ky][kx * lanes.columns + column] = factors[kx] / variances[ky][kx];
        }
      }
    }
  }

  /** Works out the precision for a row of windows. */
  void select(int row, boolean isIntensity) {
    selected = levels[row];
    float share = isIntensity ? 1 : 1 / CAUTION_BETWEEN_PLANES;
    hasUnknown = false;
    for (int column = 0; column < lanes.columns; column++) {
      boolean known = selected[column] > 0;
      hasUnknown |= Float.isNaN(selected[column]);
      perLevel[column] = known ? share / selected[column] : 0;
    }
    lanes.repeat(perLevel);
    for (int k = 0; k < lanes.half; k++) {
      Rows.product(precision[k], perLevel, spectrum[k]);
      if (rowFactors[row][k] != 1) {
        Rows.affine(precision[k], precision[k], rowFactors[row][k], 0);
      }
    }
  }

  /** Clears the selected row's windows that have unknown pixels, which then change nothing. */
  void clearUnknown(float[][][] coefficients) {
    for (int from = 0; hasUnknown && from < lanes.columns; from++) {
      int to = from;
      while (to < lanes.columns && Float.isNaN(selected[to])) {
        to++;
      }
      for (int i = 0; to > from && i < 2 * lanes.side; i++) {
        for (int first = 0; first < lanes.length; first += lanes.columns) {
          Arrays.fill(coefficients[i % 2][i / 2], first + from, first + to, 0);
        }
      }
      from = to;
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
   * The factors on the precision, by frequency. A window across the border sees a pixel more than
   * once, which moves noise between frequencies.
   */
  private float[] mirrorFactors(int start, int length) {
    int side = lanes.side;
    if (start >= 0 && start + side <= length) {
      return inside;
    }
    float[] factors = new float[lanes.half];
    double[] shares = new double[2 * side];
    for (int k = 0; k < lanes.half; k++) {
      Arrays.fill(shares, 0);
      for (int i = 0; i < side; i++) {
        // The mirrored pixels are neighbours, at most a side of them, so no two share a slot.
        int slot = Windows.mirror(start + i, length) % side;
        shares[slot] += basis[k][i];
        shares[side + slot] += basis[lanes.half + k][i];
      }
      double sum = 0;
      for (double share : shares) {
        sum += share * share;
      }
      factors[k] = (float) (1 / Math.max(sum, LEAST));
    }
    return factors;
  }
}
