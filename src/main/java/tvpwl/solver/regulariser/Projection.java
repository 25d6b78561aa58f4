package tvpwl.solver.regulariser;

import tvpwl.image.grid.Rows;

/** The dual step's projection at each pixel of a row. */
final class Projection {
  private Projection() {}

  /**
   * out = the factor that scales (v[from], …, v[to − 1]) to the length clamp(|v| − s·γ, 0, a·α).
   */
  static void factors(
      float[] out, float[][] v, int from, int to, float s, float[] gamma, float a, float[] alpha) {
    if (to - from == 2) {
      Kernel.FACTOR_OF_TWO.run(out, gamma, alpha, v[from], v[from + 1], s, 2 * a);
    } else if (to - from == 3) {
      Kernel.FACTOR_OF_THREE.run(out, gamma, alpha, v[from], v[from + 1], v[from + 2], s, 2 * a, 0);
    } else {
      Rows.sumOfSquares(out, v, from, to);
      Kernel.FACTOR_OF_SQUARE.run(out, gamma, alpha, s, 2 * a);
    }
  }

  /** p ← p + ρ·(factors·v − p), for the components from {@code from} to {@code to − 1}. */
  static void relax(float[][] p, float[][] v, int from, int to, float[] factors, float rho) {
    int k = from;
    for (; k + 2 <= to; k += 2) {
      Kernel.RELAX_TWO.run(p[k], v[k], factors, p[k + 1], v[k + 1], rho, 0);
    }
    if (k < to) {
      Kernel.RELAX_ONE.run(p[k], v[k], factors, rho, 0);
    }
  }
}
