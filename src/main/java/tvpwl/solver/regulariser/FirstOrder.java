package tvpwl.solver.regulariser;

import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.solver.regulariser.Steps.Step;

/** TVpwL, J(u) = Σ max(|∇u| − γ, 0), which is TV where γ = 0. K is ∇. */
public final class FirstOrder implements Regulariser {
  private final Stencil stencil;
  private final float[][] gamma;

  /** The rows of γ may be shared. They are in the solver's units once multiplied by the factor. */
  private final float gammaFactor;

  public FirstOrder(Stencil stencil, float[][] gamma, float gammaFactor) {
    this.stencil = stencil;
    this.gamma = gamma;
    this.gammaFactor = gammaFactor;
  }

  @Override
  public int primalComponents() {
    return 1;
  }

  @Override
  public int dualComponents() {
    return stencil.dimensions();
  }

  @Override
  public Steps steps() {
    return Steps.accelerated(stencil.normSquared());
  }

  @Override
  public boolean readsOnlyAhead() {
    return true;
  }

  @Override
  public boolean keepsRange() {
    return true;
  }

  @Override
  public void forward(
      float[][] out, float[][] base, float[][][] primal, int row, float a, Scratch scratch) {
    // (∇u)_k = (u(x + e_k) − u(x)) / h_k
    float[][] u = primal[0];
    int k = out.length % 2;
    if (k == 1) {
      Kernel.SLOPE.run(
          out[0], base[0], ahead(u, row, 0, scratch), u[row], a * stencil.reciprocalSpacing(0), 0);
    }
    for (; k < out.length; k += 2) {
      Kernel.PAIR_OF_SLOPES.run(
          out[k],
          base[k],
          ahead(u, row, k, scratch),
          u[row],
          out[k + 1],
          base[k + 1],
          ahead(u, row, k + 1, scratch),
          a * stencil.reciprocalSpacing(k),
          a * stencil.reciprocalSpacing(k + 1),
          0);
    }
  }

  private float[] ahead(float[][] u, int row, int k, Scratch scratch) {
    return stencil.neighbourOrSelf(u, row, k, Stencil.AHEAD, scratch.neighbours[k]);
  }

  @Override
  public void divergence(float[][] out, float[][][] dual, int row, Scratch scratch) {
    divergence(stencil, out[0], dual, row, scratch);
  }

  /** out = div p, for a p that is 0 on cut edges, as the iteration keeps it. */
  static void divergence(Stencil stencil, float[] out, float[][][] p, int row, Scratch scratch) {
    // (div p)(x) = Σ (p_k(x) − p_k(x − e_k)) / h_k
    int dimensions = stencil.dimensions();
    float[] x = behind(stencil, p, row, 0, scratch);
    float a = stencil.reciprocalSpacing(0);
    if (dimensions == 1) {
      Rows.difference(out, p[0][row], x, a);
      return;
    }
    float[] y = behind(stencil, p, row, 1, scratch);
    float b = stencil.reciprocalSpacing(1);
    if (dimensions == 2) {
      Kernel.TWO_SLOPES.run(out, x, p[0][row], x, p[1][row], y, a, b, 0);
      return;
    }
    float[] z = behind(stencil, p, row, 2, scratch);
    Kernel.THREE_SLOPES.run(
        out, p[0][row], x, p[1][row], y, p[2][row], z, a, b, stencil.reciprocalSpacing(2));
    if (dimensions == Grid.AXES) {
      float[] t = behind(stencil, p, row, 3, scratch);
      Rows.addDifference(out, p[3][row], t, stencil.reciprocalSpacing(3));
    }
  }

  private static float[] behind(Stencil stencil, float[][][] p, int row, int k, Scratch scratch) {
    return stencil.neighbourOrZero(p[k], row, k, Stencil.BEHIND, scratch.neighbours[k]);
  }

  @Override
  public void project(
      float[][] p, float[][] v, int row, float[] weight, float factor, Step step, Scratch scratch) {
    Projection.factors(
        scratch.first, v, 0, v.length, step.dual * gammaFactor, gamma[row], factor, weight);
    Projection.relax(p, v, 0, v.length, scratch.first, step.relaxation);
  }

  @Override
  public void cost(float[] out, float[][] forward, int row, Scratch scratch) {
    Rows.sumOfSquares(out, forward, 0, forward.length);
    Rows.sqrt(out, out);
    Rows.add(out, gamma[row], -gammaFactor);
    Rows.clamp(out, out, 0, Float.MAX_VALUE);
  }
}
