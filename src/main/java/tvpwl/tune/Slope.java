package tvpwl.tune;

import tvpwl.grid.Grid;
import tvpwl.grid.Workers;
import tvpwl.solver.Stencil;

/** The length of an image's gradient, as a new field with 0 at missing pixels. */
public final class Slope {
  private Slope() {}

  /** With the regulariser's own forward differences. */
  public static float[][] forward(Grid grid, float[][] image, Workers workers) {
    return of(grid, image, false, workers);
  }

  /** With central differences, which are one-sided beside a border or a missing pixel. */
  public static float[][] central(Grid grid, float[][] image, Workers workers) {
    return of(grid, image, true, workers);
  }

  private static float[][] of(Grid grid, float[][] image, boolean central, Workers workers) {
    Stencil stencil = new Stencil(grid, image, workers);
    float[][] slope = new float[grid.rows()][];
    workers.forEachRow(grid.rows(), row -> slope[row] = stencil.gradientNorm(image, row, central));
    return slope;
  }
}
