package tvpwl.solver;

import java.util.function.UnaryOperator;
import tvpwl.image.grid.Rows;

/**
 * The data term ½‖Au − f‖² of an operator with ‖A‖ ≤ 1, for the step of Condat and Vũ.
 *
 * <p>The solver holds d = u − u₀, for the first image u₀. Its denoising step is d ← d + τ′·(div p −
 * d), with τ′ = τ/(1 + τ). Adding the correction d − Aᵀ(Au − f) to div p turns that step into u ← u
 * − τ′·(Aᵀ(Au − f) − div p).
 */
public final class OperatorTerm {
  private final UnaryOperator<float[][]> normal;
  private final float[][] gradientAtStart;

  /**
   * @param normal gives AᵀA times a field, as a new field
   * @param gradientAtStart Aᵀ(Au₀ − f), for the image u₀ that the solver is given in place of f
   */
  public OperatorTerm(UnaryOperator<float[][]> normal, float[][] gradientAtStart) {
    this.normal = normal;
    this.gradientAtStart = gradientAtStart;
  }

  /** d − Aᵀ(Au − f) in the solver's unit. A acts on d, not u, so no offset costs precision. */
  float[][] correction(float[][] d, double unit) {
    float[][] correction = normal.apply(d);
    for (int row = 0; row < d.length; row++) {
      Rows.difference(correction[row], d[row], correction[row], 1);
      Rows.add(correction[row], gradientAtStart[row], (float) (-1 / unit));
    }
    return correction;
  }
}
