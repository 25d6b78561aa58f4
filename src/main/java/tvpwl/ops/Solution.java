package tvpwl.ops;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import tvpwl.solver.Convergence;

/** The minimiser that a {@link PdhgSolver} found, and how the solve went. */
public final class Solution {
  private final RandomAccessibleInterval<FloatType> image;
  private final Convergence convergence;
  private final double objective;

  Solution(RandomAccessibleInterval<FloatType> image, Convergence convergence, double objective) {
    this.image = image;
    this.convergence = convergence;
    this.objective = objective;
  }

  /** u, as a new image on the interval of Aᵀf. */
  public RandomAccessibleInterval<FloatType> image() {
    return image;
  }

  /** False if the solve reached its limit of iterations before its tolerance. */
  public boolean converged() {
    return convergence.converged;
  }

  public int iterations() {
    return convergence.iterations;
  }

  /** ½‖Au − f‖² + α·J(u). */
  public double objective() {
    return objective;
  }
}
