package tvpwl.solver.regulariser;

import tvpwl.solver.regulariser.Steps.Step;

/**
 * A regulariser J(u) = min over w of F(K(u, w)), row by row. Primal component 0 is u. Variables are
 * indexed [component][row][x], and a row's result depends only on that row and the adjacent ones.
 */
public interface Regulariser {
  int primalComponents();

  int dualComponents();

  /** New step sizes that suit this regulariser. */
  Steps steps();

  /** A primal component in the model's terms is the stored one times this. */
  default float primalScale(int component) {
    return 1;
  }

  /** A dual component in the model's terms is the stored one over this. */
  default float dualScale(int component) {
    return 1;
  }

  /** Whether K reads no row behind its own, and so Kᵀ none ahead. */
  default boolean readsOnlyAhead() {
    return false;
  }

  /** Whether the minimiser always lies within the range of the data. */
  boolean keepsRange();

  /** out = base + a·K(primal), on one row. The base may be the output. */
  void forward(
      float[][] out, float[][] base, float[][][] primal, int row, float a, Scratch scratch);

  /** out = −Kᵀ(dual), on one row. */
  void divergence(float[][] out, float[][][] dual, int row, Scratch scratch);

  /** Takes one row p of the dual towards the prox, at v, of the conjugate of factor·weight·F. */
  void project(
      float[][] p, float[][] v, int row, float[] weight, float factor, Step step, Scratch scratch);

  /** out = F at each pixel of a row, given that row of K(primal). */
  void cost(float[] out, float[][] forward, int row, Scratch scratch);
}
