package tvpwl.auto.noise;

import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;

/**
 * The power of a cell at the highest frequencies, where a lens passes next to nothing.
 *
 * <p>It is the mean square of the second difference along x of the second difference along y,
 * scaled so that white noise gives its variance (Immerkær 1996). It needs no noise model.
 */
public final class FinePower {
  /**
   * A cell's variance is clearly above another from this factor on: about three standard errors.
   */
  static final double CLEARLY = 1.5;

  /** The second difference (1, −2, 1) multiplies the variance of white noise by this. */
  private static final double AMPLIFICATION = 6;

  /** The number of differences without a missing pixel. With none, the other values are NaN. */
  final int count;

  final double variance;

  /**
   * The variance over that which second differences along x or y alone give, whichever is larger.
   * It is 1 for white noise, and less for a specimen, which has more power at lower frequencies.
   */
  final double whiteness;

  /** (mean |d|)² / mean d². It is 2/π for Gaussian noise, and less for spots and edges. */
  final double evenness;

  /** Measures every so many rows of a rectangle in one plane. */
  FinePower(Patch image, Box cell, int rowStep) {
    int left = cell.min(Grid.X) - image.box.min(Grid.X);
    int right = left + cell.size(Grid.X);
    int top = image.box.row(cell.min(Grid.Y), cell.min(Grid.Z), cell.min(Grid.T));
    int present = 0;
    double sizes = 0;
    double squares = 0;
    double squaresX = 0;
    double squaresY = 0;
    for (int y = top + 1; y < top + cell.size(Grid.Y) - 1; y += rowStep) {
      float[] above = image.field[y - 1];
      float[] row = image.field[y];
      float[] below = image.field[y + 1];
      for (int x = left + 1; x < right - 1; x++) {
        double alongX = curvature(row[x - 1], row[x], row[x + 1]);
        double alongY = curvature(above[x], row[x], below[x]);
        double both =
            curvature(
                curvature(above[x - 1], row[x - 1], below[x - 1]),
                alongY,
                curvature(above[x + 1], row[x + 1], below[x + 1]));
        if (!Double.isNaN(both)) {
          present++;
          sizes += Math.abs(both);
          squares += both * both;
          squaresX += alongX * alongX;
          squaresY += alongY * alongY;
        }
      }
    }
    count = present;
    variance = squares / (AMPLIFICATION * AMPLIFICATION * present);
    whiteness = squares / (AMPLIFICATION * Math.max(squaresX, squaresY));
    evenness = sizes * sizes / (present * squares);
  }

  /** The second difference (1, −2, 1). */
  public static double curvature(double before, double here, double after) {
    return before + after - 2 * here;
  }
}
