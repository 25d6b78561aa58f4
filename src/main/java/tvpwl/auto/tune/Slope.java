package tvpwl.auto.tune;

import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Stencil;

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

  /** The jump part, max(|∇image| − γ, 0), with forward differences. */
  public static float[][] excess(Grid grid, float[][] image, float[][] gamma, Workers workers) {
    float[][] slope = forward(grid, image, workers);
    for (int row = 0; row < slope.length; row++) {
      Rows.add(slope[row], gamma[row], -1);
      Rows.clamp(slope[row], slope[row], 0, Float.MAX_VALUE);
    }
    return slope;
  }

  private static float[][] of(Grid grid, float[][] image, boolean central, Workers workers) {
    return new Stencil(grid, image, workers).gradientNorms(image, 1, central, workers);
  }
}
