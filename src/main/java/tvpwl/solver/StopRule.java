package tvpwl.solver;

import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Steps;

/**
 * Estimates the RMS distance from the minimiser, in the solver's unit, and says when to check next.
 *
 * <p>The error falls about as k^(−p) with the iteration k. Between two checks at j and k the
 * iterate therefore moves by ((k/j)^p − 1) times the error that is left. A path that is not
 * straight only raises the estimate. While the estimate still rises, the iteration is only
 * gathering speed, and goes on.
 *
 * <p>The duality gap would give a strict bound, but one that asks for several times the iterations.
 */
final class StopRule {
  private static final int FIRST_CHECK = 4;

  /** The error is not believed to fall faster than this power of the iteration count. */
  private static final double FASTEST_ORDER = 4;

  /** An estimate below this share of the tolerance counts even while it rises. */
  private static final double NEGLIGIBLE = 0.01;

  /** A check aims at this share of the tolerance, as a near miss costs more than it would save. */
  private static final double AIM = 0.9;

  private final double tolerance;
  private final double order;

  /** The iterations that a cold start would take to reach the first step size. */
  private final double age;

  private final int firstCheck;
  private final Snapshot snapshot;
  private int lastCheck;
  private boolean settling;
  private double lastEstimate;
  private double error = Double.POSITIVE_INFINITY;

  StopRule(Iterate iterate, double tolerance, Steps steps, Workers workers) {
    this.tolerance = tolerance;
    order = steps.order();
    age = steps.age();
    // A fine spacing on one axis shrinks the steps, and delays all movement along the others.
    firstCheck = (int) Math.ceil(FIRST_CHECK * iterate.stencil.anisotropy());
    snapshot = new Snapshot(iterate, workers);
  }

  boolean isMet() {
    return error <= tolerance && settling;
  }

  /** The iteration at which the tolerance should be met, as far as can be told. */
  double forecast() {
    return (age + lastCheck) * Math.pow(error / (AIM * tolerance), 1 / order) - age;
  }

  /** The iteration at which to call {@link #check} next. */
  int nextCheck() {
    if (lastCheck == 0) {
      return even(firstCheck);
    }
    double soonest = lastCheck + Math.max(2, (age + lastCheck) / 10);
    double wanted = Math.min(1.6 * lastCheck + 0.3 * age, forecast());
    // A forecast of NaN must not stall the loop.
    return even(wanted > soonest ? wanted : soonest);
  }

  /** Over-relaxation makes part of the error alternate in sign, which an even count cancels. */
  private static int even(double iteration) {
    return 2 * (int) Math.ceil(iteration / 2);
  }

  void check(int iteration) {
    double move = snapshot.move();
    if (lastCheck > 0) {
      double growth = (age + iteration) / (age + lastCheck);
      double now = move / (Math.pow(growth, order) - 1);
      settling = now <= lastEstimate || now < NEGLIGIBLE * tolerance;
      // An oscillating iterate hardly moves at its turning point, so a sudden fall is limited.
      error = Math.max(now, lastEstimate / Math.pow(growth, FASTEST_ORDER));
      lastEstimate = now;
    }
    lastCheck = iteration;
  }
}
