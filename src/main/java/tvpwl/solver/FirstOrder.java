package tvpwl.solver;

import tvpwl.grid.Rows;

/** TVpwL, J(u) = Σ max(|∇u| − γ, 0), which is TV where γ = 0. K is ∇. */
final class FirstOrder implements Regulariser {
  private final Stencil stencil;
  private final float[][] gamma;

  /** The rows of γ may be shared. They are in the solver's units once multiplied by the factor. */
  private final float gammaFactor;

  FirstOrder(Stencil stencil, float[][] gamma, float gammaFactor) {
    this.stencil = stencil;
    this.gamma = gamma;
    this.gammaFactor = gammaFactor;
  }

  @Override
  public int primalParts() {
    return 1;
  }

  @Override
  public int dualParts() {
    return stencil.dimensions();
  }

  @Override
  public Steps steps() {
    return Steps.accelerated(stencil.normSquared());
  }

  @Override
  public boolean looksOneWay() {
    return true;
  }

  @Override
  public boolean keepsRange() {
    return true;
  }

  @Override
  public void addForward(float[][] out, float[][][] primal, int row, float a, Scratch scratch) {
    addGradient(stencil, out, primal[0], row, a, scratch);
  }

  @Override
  public void divergence(float[][] out, float[][][] dual, int row, Scratch scratch) {
    divergence(stencil, out[0], dual, row, scratch);
  }

  /** out = div p, for a p that is 0 on cut edges, as the iteration keeps it. */
  static void divergence(Stencil stencil, float[] out, float[][][] p, int row, Scratch scratch) {
    for (int k = 0; k < stencil.dimensions(); k++) {
      // (div p)(x) = Σ (p_k(x) − p_k(x − e_k)) / h_k
      float[] behind = stencil.neighbourOrZero(p[k], row, k, Stencil.BEHIND, scratch.first);
      if (k == 0) {
        Rows.difference(out, p[k][row], behind, stencil.reciprocalSpacing(k));
      } else {
        Rows.addDifference(out, p[k][row], behind, stencil.reciprocalSpacing(k));
      }
    }
  }

  /** out += a·∇u. */
  static void addGradient(
      Stencil stencil, float[][] out, float[][] u, int row, float a, Scratch scratch) {
    for (int k = 0; k < stencil.dimensions(); k++) {
      // (∇u)_k = (u(x + e_k) − u(x)) / h_k
      float[] ahead = stencil.neighbourOrSelf(u, row, k, Stencil.AHEAD, scratch.first);
      Rows.addDifference(out[k], ahead, u[row], a * stencil.reciprocalSpacing(k));
    }
  }

  @Override
  public void project(float[][] dual, int row, float[] weight, float step, Scratch scratch) {
    Projection.shrink(dual, 0, dual.length, step * gammaFactor, gamma[row], weight, scratch.first);
  }

  @Override
  public void cost(float[] out, float[][] forward, int row, Scratch scratch) {
    Rows.sumOfSquares(out, forward, 0, forward.length);
    Rows.sqrt(out, out);
    Rows.add(out, gamma[row], -gammaFactor);
    Rows.clamp(out, out, 0, Float.MAX_VALUE);
  }
}
