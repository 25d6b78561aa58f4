package tvpwl.solver.regulariser;

import tvpwl.image.grid.Rows;
import tvpwl.solver.regulariser.Steps.Step;

/**
 * TGV², J(u) = min over w of Σ |∇u − w| + β Σ |Ew|.
 *
 * <p>The primal components are u and w. The dual components are p, then the upper triangle of q by
 * rows. An entry off the diagonal is stored times √2, which makes the Frobenius norm a plain
 * Euclidean one.
 *
 * <p>The iteration stores w/r and r·q, which gives them step sizes of their own. r keeps the two in
 * balance: q grows with α, and w with the image's slopes. With a fixed r, a bright image with
 * little noise takes thousands of iterations in place of hundreds.
 */
public final class SecondOrder implements Regulariser {
  private static final float OFF_DIAGONAL = (float) Math.sqrt(0.5);

  private final Stencil stencil;
  private final int dimensions;
  private final double weight;
  private final float balance;

  /** r·β. */
  private final float beta;

  /** The weight is the typical α/σ, and the slope the mean |∇f|/σ. */
  public SecondOrder(Stencil stencil, double beta, double weight, double slope) {
    this.stencil = stencil;
    this.dimensions = stencil.dimensions();
    this.weight = weight;
    // White noise alone has a mean slope of about 1.25·√d.
    double contrast = slope > 0 ? Math.pow(slope / (1.25 * Math.sqrt(dimensions)), 0.7) : 1;
    double byWeight = Math.max(0.34, Math.min(1.2, 0.75 / Math.sqrt(weight)));
    balance = (float) (byWeight * Math.max(1, Math.min(3, contrast)));
    this.beta = (float) beta * balance;
  }

  /** The mean |∇f| on a few rows. */
  public static double meanSlope(Stencil stencil, float[][] f) {
    int count = Math.min(f.length, 37);
    double sum = 0;
    for (long i = 0; i < count; i++) {
      float[] slope = new float[f[0].length];
      int row = (int) (f.length * (2 * i + 1) / (2L * count));
      stencil.gradientNorm(slope, f, row, 1, false, new float[2][slope.length]);
      sum += Rows.sum(slope, 0, slope.length) / slope.length;
    }
    return sum / count;
  }

  public static int dualComponents(int dimensions) {
    return dimensions + dimensions * (dimensions + 1) / 2;
  }

  @Override
  public int dualComponents() {
    return dualComponents(dimensions);
  }

  @Override
  public int primalComponents() {
    return 1 + dimensions;
  }

  @Override
  public Steps steps() {
    // The norm of [[L, r], [0, L]], as ‖E‖ ≤ L for L the bound on ‖∇‖.
    double norm = 0.5 * balance + Math.sqrt(stencil.normSquared() + 0.25 * balance * balance);
    return Steps.levelling(norm * norm, weight);
  }

  @Override
  public float primalScale(int component) {
    return component == 0 ? 1 : balance;
  }

  @Override
  public float dualScale(int component) {
    return component < dimensions ? 1 : balance;
  }

  @Override
  public boolean keepsRange() {
    return false;
  }

  @Override
  public void forward(
      float[][] out, float[][] base, float[][][] primal, int row, float a, Scratch scratch) {
    float[][] u = primal[0];
    for (int k = 0; k < dimensions; k++) {
      // (∇u − w)_k, where that forward difference exists
      float[][] w = primal[1 + k];
      float[] ahead = stencil.neighbourOrSelf(u, row, k, Stencil.AHEAD, scratch.first);
      Kernel.SLOPE_LESS.run(
          out[k], base[k], ahead, u[row], w[row], a * stencil.reciprocalSpacing(k), a * balance);
      stencil.clearCut(out[k], row, k, Stencil.AHEAD);
      // (Ew)_kl = (∂⁻_l w_k + ∂⁻_k w_l) / 2
      float[] behind = stencil.neighbourOrSelf(w, row, k, Stencil.BEHIND, scratch.first);
      int diagonal = component(dimensions, k, k);
      Kernel.SLOPE.run(out[diagonal], base[diagonal], w[row], behind, a * factor(k, k), 0);
      for (int l = 0; l < k; l++) {
        float[][] v = primal[1 + l];
        int q = component(dimensions, k, l);
        float[] wBehind = stencil.neighbourOrSelf(w, row, l, Stencil.BEHIND, scratch.first);
        float[] vBehind = stencil.neighbourOrSelf(v, row, k, Stencil.BEHIND, scratch.second);
        Kernel.TWO_SLOPES.run(
            out[q],
            base[q],
            w[row],
            wBehind,
            v[row],
            vBehind,
            a * factor(k, l),
            a * factor(l, k),
            1);
      }
    }
  }

  @Override
  public void divergence(float[][] out, float[][][] dual, int row, Scratch scratch) {
    FirstOrder.divergence(stencil, out[0], dual, row, scratch);
    for (int k = 0; k < dimensions; k++) {
      // p_k − (Eᵀq)_k
      float[] sum = out[1 + k];
      int l = dimensions % 2;
      if (l == 1) {
        Rows.affine(sum, dual[k][row], balance, 0);
        Rows.addDifference(
            sum, ahead(dual, row, k, 0, scratch), here(dual, row, k, 0, scratch), factor(k, 0));
      }
      for (; l < dimensions; l += 2) {
        Kernel.TWO_SLOPES.run(
            sum,
            l == 0 ? dual[k][row] : sum,
            ahead(dual, row, k, l, scratch),
            here(dual, row, k, l, scratch),
            ahead(dual, row, k, l + 1, scratch),
            here(dual, row, k, l + 1, scratch),
            factor(k, l),
            factor(k, l + 1),
            l == 0 ? balance : 1);
      }
    }
  }

  /** q_kl at the next pixel along l. */
  private float[] ahead(float[][][] dual, int row, int k, int l, Scratch scratch) {
    return stencil.neighbourOrZero(
        dual[component(dimensions, k, l)], row, l, Stencil.AHEAD, scratch.neighbours[l]);
  }

  /** q_kl, with 0 where the edge behind along l is cut. */
  private float[] here(float[][][] dual, int row, int k, int l, Scratch scratch) {
    float[] q = dual[component(dimensions, k, l)][row];
    // Off the diagonal it also holds the term along k, so it need not be 0 there already.
    if (k == l || !stencil.hasCut(row, l, Stencil.BEHIND)) {
      return q;
    }
    float[] copy = scratch.copies[l];
    System.arraycopy(q, 0, copy, 0, q.length);
    stencil.clearCut(copy, row, l, Stencil.BEHIND);
    return copy;
  }

  @Override
  public void project(
      float[][] p, float[][] v, int row, float[] weight, float factor, Step step, Scratch scratch) {
    float[] zeros = stencil.zeros();
    Projection.factors(scratch.first, v, 0, dimensions, 0, zeros, factor, weight);
    Projection.relax(p, v, 0, dimensions, scratch.first, step.relaxation);
    Projection.factors(scratch.first, v, dimensions, v.length, 0, zeros, factor * beta, weight);
    Projection.relax(p, v, dimensions, v.length, scratch.first, step.relaxation);
  }

  @Override
  public void cost(float[] out, float[][] forward, int row, Scratch scratch) {
    Rows.sumOfSquares(out, forward, 0, dimensions);
    Rows.sqrt(out, out);
    Rows.sumOfSquares(scratch.first, forward, dimensions, forward.length);
    Rows.sqrt(scratch.first, scratch.first);
    Rows.add(out, scratch.first, beta);
  }

  /** The dual component that holds q_kl. */
  static int component(int dimensions, int k, int l) {
    int low = Math.min(k, l);
    return dimensions + low * dimensions - low * (low + 1) / 2 + Math.max(k, l);
  }

  /** q_kl over the component that holds it. */
  static float share(int k, int l) {
    return k == l ? 1 : OFF_DIAGONAL;
  }

  /** The factor of a difference of w_k along l. */
  private float factor(int k, int l) {
    return share(k, l) * stencil.reciprocalSpacing(l);
  }
}
