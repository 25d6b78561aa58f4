package tvpwl.auto.pilot.movie;

import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.SoftDecision;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;

/**
 * Fits a frame's residual to one shape, by least squares in Gaussian windows, and adds the fit to
 * the estimate.
 *
 * <p>A prediction lags behind what moves or recovers, and the filter takes the difference for
 * noise. But the estimate shows where it would differ: a shift adds a multiple of its slope, and a
 * recovery a multiple of its change in time. The fit takes that one number from the frame itself,
 * with the frame's own noise.
 */
final class Refit {
  /** The windows' width in pixels, which suits spots and small cells. */
  static final double WIDTH = 3;

  /** The pixels that a window averages. */
  static final double AREA = 4 * Math.PI * WIDTH * WIDTH;

  /** Fills a row of a shape. */
  interface Shape {
    void row(float[] out, int row);
  }

  /**
   * The windows' means of shape·residual and of shape², in bins, with the shape over the noise's
   * standard deviation.
   */
  final float[][] products;

  final float[][] squares;

  private final Residual residual;
  private final Shape shape;

  Refit(Residual residual, Shape shape) {
    this.residual = residual;
    this.shape = shape;
    Binning binning = residual.movie.binning;
    float[] own = new float[residual.movie.grid.width()];
    float[] line = new float[own.length];
    float[][] times = binning.bins.newField();
    float[][] squared = binning.bins.newField();
    for (int row = 0; row < residual.estimate.length; row++) {
      shape.row(own, row);
      Rows.quotient(own, own, residual.deviations[row]);
      residual.row(line, row);
      Rows.product(line, line, own);
      // A shape counts only where the frame has a pixel.
      Rows.product(own, own, own);
      Rows.add(own, line, 0);
      binning.addRow(times, line, row);
      binning.addRow(squared, own, row);
    }
    products = binning.blur(times, WIDTH);
    squares = binning.blur(squared, WIDTH);
  }

  /** The estimate's slope along x or y, by central differences. */
  static Shape slope(Residual residual, int axis) {
    float[][] u = residual.estimate;
    int height = residual.movie.grid.size(Grid.Y);
    return (out, row) -> {
      if (axis == Grid.Y) {
        int y = row % height;
        Rows.difference(out, u[y + 1 < height ? row + 1 : row], u[y > 0 ? row - 1 : row], 0.5f);
      } else {
        for (int x = 0; x < out.length; x++) {
          out[x] = (u[row][Math.min(x + 1, out.length - 1)] - u[row][Math.max(x - 1, 0)]) / 2;
        }
      }
    };
  }

  /**
   * Moves objects to their place in the frame. Each bin takes its share of the fit, or none if
   * null.
   */
  static void motion(Residual residual, float @Nullable [][] shares) {
    for (int axis = Grid.X; axis <= Grid.Y && shares != null; axis++) {
      new Refit(residual, slope(residual, axis)).add(shares, MovieHeuristics.LEAST_SLOPE.get());
    }
  }

  /**
   * Gives a clear change between two slow estimates, beyond that of the lamp, its own progress in
   * the frame. Each bin takes its share of the fit.
   */
  static void change(Residual residual, float[][] before, float[][] after, float[][] shares) {
    Binning binning = residual.movie.binning;
    Lamp lamp = new Lamp(binning, binning.means(after), binning.means(before));
    Shape change =
        (out, row) -> {
          lamp.light(out, before[row]);
          Rows.difference(out, after[row], out, 1);
        };
    new Refit(residual, change).add(shares, MovieHeuristics.LEAST_CHANGE.get());
  }

  /**
   * Adds shares of the fit, where the shape's energy in a window is over a threshold, in units of
   * the noise's variance.
   */
  private void add(float[][] shares, double leastEnergy) {
    float[][] factors = residual.movie.binning.bins.newField();
    boolean any = false;
    for (int row = 0; row < factors.length; row++) {
      for (int x = 0; x < factors[row].length; x++) {
        double share = shares[row][x] * SoftDecision.above(AREA * squares[row][x], leastEnergy);
        factors[row][x] = share > 0 ? (float) (share * products[row][x] / squares[row][x]) : 0;
        any |= share > 0;
      }
    }
    float[] line = new float[residual.movie.grid.width()];
    // A row's slope reads the row above, so each row is changed one row late.
    float[] own = new float[line.length];
    float[] late = new float[line.length];
    for (int row = 0; any && row <= residual.estimate.length; row++) {
      if (row < residual.estimate.length) {
        shape.row(own, row);
        residual.movie.binning.enlarge(line, factors, row);
      }
      if (row > 0) {
        Rows.add(residual.estimate[row - 1], late, 1);
      }
      Rows.product(late, own, line);
      Rows.replaceMissing(late, 0);
    }
  }
}
