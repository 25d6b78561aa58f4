package tvpwl.solver;

import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Stencil;

/**
 * What the centred form takes from a pilot p: J(u) = Σ max(|∇u − κ∇p| − γ, 0), with γ = (1 −
 * κ)·|∇p|. That is TVpwL of u − κp, so the iteration runs on the data f − κp as it is.
 */
public final class Centre {
  final float[][] gamma;
  final float[][] pilot;
  private final float kappa;

  /** The pilot has the same missing pixels as the data. */
  public Centre(Grid grid, float[][] pilot, float kappa, Workers workers) {
    this.pilot = pilot;
    this.kappa = kappa;
    gamma = new Stencil(grid, pilot, workers).gradientNorms(pilot, 1 - kappa, false, workers);
  }

  /** A new field u − κp. */
  float[][] subtractedFrom(float[][] image) {
    float[][] result = new float[image.length][image[0].length];
    for (int row = 0; row < image.length; row++) {
      Rows.combine(result[row], image[row], pilot[row], -kappa);
    }
    return result;
  }

  /** Takes κp off a row of the data, which is f less a constant, in the solver's unit. */
  void shift(float[] data, float[] f, int row, float perUnit) {
    // f − κp = (1 − κ)·f + κ·(f − p), in which no large numbers cancel.
    Rows.affine(data, data, 1 - kappa, 0);
    Rows.addDifference(data, f, pilot[row], kappa * perUnit);
  }
}
