package tvpwl.solver;

import tvpwl.grid.Workers;

/**
 * Estimates the RMS distance from the minimiser, in the solver's unit, and says when to look next.
 *
 * <p>The error falls about as k^(−p) with the iteration k. Between two looks at j and k the iterate
 * therefore moves by ((k/j)^p − 1) times the error that is left. A detour only raises the estimate.
 * While the estimate still rises, the iteration is only gathering speed, and goes on.
 *
 * <p>The duality gap would give a strict bound, but one that asks for several times the iterations.
 */
final class StopRule {
  private static final int FIRST_LOOK = 4;

  private static final double FASTEST_ORDER = 4;
  private static final double NEGLIGIBLE = 0.01;

  /** A look aims at this share of the tolerance, as a near miss costs more than it would save. */
  private static final double AIM = 0.9;

  private final double tolerance;
  private final double order;

  /** What the iteration count stands at for the step sizes, before the first iteration. */
  private final double age;

  private final int firstLook;
  private final Snapshot snapshot;
  private int lastLook;
  private boolean settling;
  private double lastEstimate;
  private double error = Double.POSITIVE_INFINITY;

  StopRule(Iterate iterate, double tolerance, Steps steps, Workers workers) {
    this.tolerance = tolerance;
    order = steps.order();
    age = steps.age();
    // A fine spacing on one axis shrinks the steps, and delays all movement along the others.
    firstLook = (int) Math.ceil(FIRST_LOOK * iterate.stencil.anisotropy());
    snapshot = new Snapshot(iterate, workers);
  }

  boolean isMet() {
    return error <= tolerance && settling;
  }

  /** The iteration at which the tolerance should be met, as far as can be told. */
  double forecast() {
    return (age + lastLook) * Math.pow(error / (AIM * tolerance), 1 / order) - age;
  }

  /** The iteration at which to call {@link #look} next. */
  int nextLook() {
    if (lastLook == 0) {
      return even(firstLook);
    }
    double soonest = lastLook + Math.max(2, (age + lastLook) / 10);
    return even(Math.max(soonest, Math.min(1.6 * lastLook + 0.3 * age, forecast())));
  }

  /**
   * Relaxation makes a part of the error change its sign each iteration, and the last one removes
   * it.
   */
  private static int even(double iteration) {
    return 2 * (int) Math.ceil(iteration / 2);
  }

  void look(int iteration) {
    double move = snapshot.move();
    if (lastLook > 0) {
      double growth = (age + iteration) / (age + lastLook);
      double now = move / (Math.pow(growth, order) - 1);
      settling = now <= lastEstimate || now < NEGLIGIBLE * tolerance;
      // A slow wave stands still at its crest, so a sudden fall is believed only in part.
      error = Math.max(now, lastEstimate / Math.pow(growth, FASTEST_ORDER));
      lastEstimate = now;
    }
    lastLook = iteration;
  }
}
