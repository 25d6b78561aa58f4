package tvpwl.auto.pilot.fourier;

import java.util.Arrays;
import tvpwl.auto.noise.Correlation;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;

/** The noise's variance in each coefficient of each window of a panel. */
public final class WindowNoise {
  /** A measured correlation is not exact, so no frequency is taken as free of noise. */
  private static final double LEAST = 0.02;

  /** 1/variance in the selected row of windows, with an array for each frequency along y. */
  public final float[][] precision;

  /** The variance of one pixel, by row and column of windows; NaN where pixels are unknown. */
  public final float[][] variances;

  /**
   * The variance that one photon adds to a pixel of the plane that is filtered; 0 for Gaussian
   * noise.
   */
  public float photonVariance;

  private final WindowLayout layout;
  private final float[][] basis;
  private final float[] inside;

  /** The precision for a variance of 1, and a further factor by row of windows and frequency. */
  private final float[][] spectrum;

  private final float[][] rowFactors;
  private final float[] reciprocals;
  private float[] selected;
  private boolean hasUnknown;

  public WindowNoise(WindowLayout layout, int rows) {
    this.layout = layout;
    basis = Fourier.basis(layout.side);
    inside = new float[layout.half];
    Arrays.fill(inside, 1);
    precision = new float[layout.half][layout.length];
    spectrum = new float[layout.half][layout.length];
    variances = new float[rows][layout.columns];
    rowFactors = new float[rows][];
    reciprocals = new float[layout.length];
    selected = variances[0];
  }

  /**
   * The variance of each coefficient, by frequency along y and x, for a variance of 1 in each
   * pixel.
   */
  private float[][] spectrum(Correlation correlation) {
    int half = layout.half;
    double[][] lags = new double[half][];
    for (int k = 0; k < half; k++) {
      lags[k] = autocorrelation(basis[k], basis[half + k], correlation.reach());
    }
    float[][] powers = new float[half][half];
    for (int ky = 0; ky < half; ky++) {
      for (int kx = 0; kx < half; kx++) {
        powers[ky][kx] = variance(lags[kx], lags[ky], correlation);
      }
    }
    return powers;
  }

  /**
   * Takes on a panel's windows, whose variances the caller then fills in.
   *
   * @param mirrors whether to allow for the pixels that a window across the block's border sees
   *     twice
   */
  public void place(Windows windows, Box block, Correlation correlation, boolean mirrors) {
    float[][] powers = spectrum(correlation);
    for (int row = 0; row < windows.count(Grid.Y); row++) {
      rowFactors[row] = mirrorFactors(windows.start(Grid.Y, row), block.size(Grid.Y), mirrors);
    }
    for (int column = 0; column < windows.count(Grid.X); column++) {
      float[] factors = mirrorFactors(windows.start(Grid.X, column), block.size(Grid.X), mirrors);
      for (int ky = 0; ky < layout.half; ky++) {
        for (int kx = 0; kx < layout.half; kx++) {
          spectrum[ky][kx * layout.columns + column] = factors[kx] / powers[ky][kx];
        }
      }
    }
  }

  /** Works out the precision for a row of windows, with a factor on their variances. */
  public void select(int row, float varianceFactor) {
    selected = variances[row];
    float share = 1 / varianceFactor;
    hasUnknown = false;
    for (int column = 0; column < layout.columns; column++) {
      boolean known = selected[column] > 0;
      hasUnknown |= Float.isNaN(selected[column]);
      reciprocals[column] = known ? share / selected[column] : 0;
    }
    layout.repeat(reciprocals);
    for (int k = 0; k < layout.half; k++) {
      Rows.product(precision[k], reciprocals, spectrum[k]);
      if (rowFactors[row][k] != 1) {
        Rows.affine(precision[k], precision[k], rowFactors[row][k], 0);
      }
    }
  }

  /** Clears the selected row's windows that have unknown pixels, which then change nothing. */
  void clearUnknown(float[][][] coefficients) {
    for (int from = 0; hasUnknown && from < layout.columns; from++) {
      int to = from;
      while (to < layout.columns && Float.isNaN(selected[to])) {
        to++;
      }
      for (int i = 0; to > from && i < 2 * layout.side; i++) {
        for (int first = 0; first < layout.length; first += layout.columns) {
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
  private float[] mirrorFactors(int start, int length, boolean mirrors) {
    int side = layout.side;
    if (!mirrors || (start >= 0 && start + side <= length)) {
      return inside;
    }
    float[] factors = new float[layout.half];
    double[] shares = new double[2 * side];
    for (int k = 0; k < layout.half; k++) {
      Arrays.fill(shares, 0);
      for (int i = 0; i < side; i++) {
        // The mirrored pixels are neighbours, at most a side of them, so no two share a slot.
        int slot = Windows.mirror(start + i, length) % side;
        shares[slot] += basis[k][i];
        shares[side + slot] += basis[layout.half + k][i];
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
