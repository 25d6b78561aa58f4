package tvpwl.auto.noise;

import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Subdivision;

/**
 * Checks along time that a result has things where their frames have them.
 *
 * <p>A shift leaves a residual that follows the result's slope. So in each cell with a clear slope,
 * the residual is projected on that slope, in standard deviations of the noise. Only the
 * projection's change from frame to frame counts, as mere blur gives the same in every frame. It
 * works on the means of bins.
 */
final class MotionCheck {
  /** In bins. */
  private static final int CELL = 4;

  /**
   * The slope energy, over the noise's variance, that places a cell's content to a third of a
   * pixel.
   */
  private static final double PLACED = 4;

  /**
   * Motion was smoothed if the power exceeds the noise's by this share, and by so many standard
   * errors.
   */
  private static final double EXCESS = 0.2;

  private static final double CLEAR = 5;

  /** No one cell counts for more than three standard deviations. */
  private static final double MOST_POWER = 9;

  /** The last frame's projections, by axis and cell; NaN without a clear slope. */
  private double[] last = {};

  private double power;
  private long count;

  void endTile() {
    last = new double[0];
  }

  /**
   * Adds a tile's next frame. The deviations are a pixel's standard deviation times {@code scale},
   * and {@code binVariance} is a bin's variance over a pixel's.
   */
  void add(
      Binning binning,
      float[][] data,
      float[][] result,
      float[][] deviations,
      double scale,
      double binVariance) {
    int height = binning.bins.size(Grid.Y);
    int across = Subdivision.pieces(binning.bins.width(), CELL);
    int down = Subdivision.pieces(height, CELL);
    double[] sums = new double[2 * across * down * (data.length / height)];
    double[] energies = new double[sums.length];
    for (int row = 0; row < data.length; row++) {
      int y = row % height;
      for (int x = 1; y > 0 && y + 1 < height && x + 1 < data[row].length; x++) {
        double unit = scale / deviations[row][x];
        double residual = unit * (data[row][x] - result[row][x]);
        double alongX = unit * (result[row][x + 1] - result[row][x - 1]) / (2 * binning.side);
        double alongY = unit * (result[row + 1][x] - result[row - 1][x]) / (2 * binning.side);
        int cell = 2 * ((row / height * down + y / CELL) * across + x / CELL);
        if (Double.isFinite(residual + alongX + alongY)) {
          sums[cell] += alongX * residual;
          sums[cell + 1] += alongY * residual;
          energies[cell] += alongX * alongX;
          energies[cell + 1] += alongY * alongY;
        }
      }
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] =
          energies[i] > PLACED * binVariance
              ? sums[i] / Math.sqrt(energies[i] * binVariance)
              : Double.NaN;
      if (last.length > 0 && !Double.isNaN(sums[i] - last[i])) {
        power += Math.min(MOST_POWER, Math.pow(sums[i] - last[i], 2) / 2);
        count++;
      }
    }
    last = sums;
  }

  boolean smoothedMotion() {
    return power > count * (1 + Math.max(EXCESS, CLEAR * Math.sqrt(2.0 / count)));
  }
}
