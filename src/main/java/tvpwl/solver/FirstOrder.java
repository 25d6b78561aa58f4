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
  public void forward(
      float[][] out, float[][] base, float[][][] primal, int row, float a, Scratch scratch) {
    // (∇u)_k = (u(x + e_k) − u(x)) / h_k
    float[][] u = primal[0];
    for (int k = 0; k < out.length; k++) {
      float[] ahead = stencil.neighbourOrSelf(u, row, k, Stencil.AHEAD, scratch.first);
      Kernel.SLOPE.run(out[k], base[k], ahead, u[row], a * stencil.reciprocalSpacing(k), 0);
    }
  }

  @Override
  public void divergence(float[][] out, float[][][] dual, int row, Scratch scratch) {
    divergence(stencil, out[0], dual, row, scratch);
  }

  /** out = div p, for a p that is 0 on cut edges, as the iteration keeps it. */
  static void divergence(Stencil stencil, float[] out, float[][][] p, int row, Scratch scratch) {
    // (div p)(x) = Σ (p_k(x) − p_k(x − e_k)) / h_k
    int k = stencil.dimensions() % 2;
    if (k == 1) {
      Rows.difference(
          out, p[0][row], behind(stencil, p, row, 0, scratch), stencil.reciprocalSpacing(0));
    }
    for (; k < stencil.dimensions(); k += 2) {
      float[] first = p[k][row];
      Kernel.TWO_SLOPES.run(
          out,
          k == 0 ? first : out,
          first,
          behind(stencil, p, row, k, scratch),
          p[k + 1][row],
          behind(stencil, p, row, k + 1, scratch),
          stencil.reciprocalSpacing(k),
          stencil.reciprocalSpacing(k + 1),
          k == 0 ? 0 : 1);
    }
  }

  private static float[] behind(Stencil stencil, float[][][] p, int row, int k, Scratch scratch) {
    return stencil.neighbourOrZero(p[k], row, k, Stencil.BEHIND, scratch.neighbours[k]);
  }

  @Override
  public void project(
      float[][] dual,
      float[][] v,
      int row,
      float[] weight,
      float factor,
      Steps.Step step,
      Scratch scratch) {
    Projection.factors(
        scratch.first, v, 0, v.length, step.dual * gammaFactor, gamma[row], factor, weight);
    Projection.relax(dual, v, 0, v.length, scratch.first, step.relaxation);
  }

  @Override
  public void cost(float[] out, float[][] forward, int row, Scratch scratch) {
    Rows.sumOfSquares(out, forward, 0, forward.length);
    Rows.sqrt(out, out);
    Rows.add(out, gamma[row], -gammaFactor);
    Rows.clamp(out, out, 0, Float.MAX_VALUE);
  }
}
