package tvpwl.solver;

import tvpwl.grid.Rows;

/**
 * TGV², J(u) = min over w of Σ |∇u − w| + β Σ |Ew|.
 *
 * <p>The primal parts are u and w. The dual parts are p, then the upper triangle of q by rows. An
 * entry off the diagonal is stored times √2, which makes the Frobenius norm a plain Euclidean one.
 *
 * <p>The iteration stores w/r and r·q, which gives them step sizes of their own. r keeps the two in
 * balance: q grows with α, and w with the image's slopes. With a fixed r, a bright image with
 * little noise takes thousands of iterations in place of hundreds.
 */
final class SecondOrder implements Regulariser {
  private static final float OFF_DIAGONAL = (float) Math.sqrt(0.5);

  private final Stencil stencil;
  private final int dimensions;
  private final double weight;
  private final float balance;

  /** r·β. */
  private final float beta;

  /** The weight is the typical α/σ, and the slope the mean |∇f|/σ. */
  SecondOrder(Stencil stencil, double beta, double weight, double slope) {
    this.stencil = stencil;
    this.dimensions = stencil.dimensions();
    this.weight = weight;
    // White noise alone has a mean slope of about 1.25·√d.
    double contrast = slope > 0 ? Math.pow(slope / (1.25 * Math.sqrt(dimensions)), 0.7) : 1;
    double byWeight = Math.max(0.42, Math.min(1.5, 0.93 / Math.sqrt(weight)));
    balance = (float) (byWeight * Math.max(1, Math.min(3, contrast)));
    this.beta = (float) beta * balance;
  }

  /** The mean |∇f| on a few rows. */
  static double meanSlope(Stencil stencil, float[][] f) {
    int count = Math.min(f.length, 37);
    double sum = 0;
    for (long i = 0; i < count; i++) {
      float[] slope = stencil.gradientNorm(f, (int) (f.length * (2 * i + 1) / (2L * count)), false);
      sum += Rows.sum(slope, 0, slope.length) / slope.length;
    }
    return sum / count;
  }

  static int dualParts(int dimensions) {
    return dimensions + dimensions * (dimensions + 1) / 2;
  }

  @Override
  public int dualParts() {
    return dualParts(dimensions);
  }

  @Override
  public int primalParts() {
    return 1 + dimensions;
  }

  @Override
  public Steps steps() {
    // The norm of [[L, r], [0, L]], as ‖E‖ ≤ L for L the bound on ‖∇‖.
    double norm = 0.5 * balance + Math.sqrt(stencil.normSquared() + 0.25 * balance * balance);
    return Steps.levelling(norm * norm, weight);
  }

  @Override
  public float primalScale(int part) {
    return part == 0 ? 1 : balance;
  }

  @Override
  public float dualScale(int part) {
    return part < dimensions ? 1 : balance;
  }

  @Override
  public boolean keepsRange() {
    return false;
  }

  @Override
  public void addForward(float[][] out, float[][][] primal, int row, float a, Scratch scratch) {
    FirstOrder.addGradient(stencil, out, primal[0], row, a, scratch);
    for (int k = 0; k < dimensions; k++) {
      // (∇u − w)_k, where that forward difference exists
      Rows.add(out[k], primal[1 + k][row], -a * balance);
      stencil.clearCut(out[k], row, k, Stencil.AHEAD);
      float[][] w = primal[1 + k];
      for (int l = 0; l < dimensions; l++) {
        // (Ew)_kl = (∂⁻_l w_k + ∂⁻_k w_l) / 2, one term at a time
        float[] behind = stencil.neighbourOrSelf(w, row, l, Stencil.BEHIND, scratch.first);
        Rows.addDifference(out[part(dimensions, k, l)], w[row], behind, a * factor(k, l));
      }
    }
  }

  @Override
  public void divergence(float[][] out, float[][][] dual, int row, Scratch scratch) {
    FirstOrder.divergence(stencil, out[0], dual, row, scratch);
    for (int k = 0; k < dimensions; k++) {
      // p_k − (Eᵀq)_k
      float[] sum = out[1 + k];
      Rows.affine(sum, dual[k][row], balance, 0);
      for (int l = 0; l < dimensions; l++) {
        float[][] q = dual[part(dimensions, k, l)];
        float[] ahead = stencil.neighbourOrZero(q, row, l, Stencil.AHEAD, scratch.first);
        float[] here = q[row];
        if (k != l && stencil.hasCut(row, l, Stencil.BEHIND)) {
          // q_kl also holds the term along k, so it need not be 0 where the edge along l is cut.
          here = scratch.second;
          System.arraycopy(q[row], 0, here, 0, here.length);
          stencil.clearCut(here, row, l, Stencil.BEHIND);
        }
        Rows.addDifference(sum, ahead, here, factor(k, l));
      }
    }
  }

  @Override
  public void project(float[][] dual, int row, float[] weight, float step, Scratch scratch) {
    float[] zeros = stencil.zeros();
    Projection.shrink(dual, 0, dimensions, 0, zeros, weight, scratch.first);
    Rows.affine(scratch.second, weight, beta, 0);
    Projection.shrink(dual, dimensions, dual.length, 0, zeros, scratch.second, scratch.first);
  }

  @Override
  public void cost(float[] out, float[][] forward, int row, Scratch scratch) {
    Rows.sumOfSquares(out, forward, 0, dimensions);
    Rows.sqrt(out, out);
    Rows.sumOfSquares(scratch.first, forward, dimensions, forward.length);
    Rows.sqrt(scratch.first, scratch.first);
    Rows.add(out, scratch.first, beta);
  }

  /** The dual part that holds q_kl. */
  static int part(int dimensions, int k, int l) {
    int low = Math.min(k, l);
    return dimensions + low * dimensions - low * (low + 1) / 2 + Math.max(k, l);
  }

  /** q_kl over the part that holds it. */
  static float share(int k, int l) {
    return k == l ? 1 : OFF_DIAGONAL;
  }

  /** The factor of a difference of w_k along l. */
  private float factor(int k, int l) {
    return share(k, l) * stencil.reciprocalSpacing(l);
  }
}
