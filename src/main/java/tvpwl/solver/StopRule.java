package tvpwl.solver;

import java.util.Arrays;
import tvpwl.grid.Rows;
import tvpwl.grid.Spread;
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

  /** A larger block is judged on every seventh row. */
  private static final int PIXELS_SEEN_WHOLE = 1 << 17;

  private final Iterate iterate;
  private final double tolerance;
  private final double order;

  /** What the iteration count stands at for the step sizes, before the first iteration. */
  private final double age;

  private final int firstLook;
  private final Workers workers;
  private final int stride;
  private final float[][] snapshot;
  private final double pixels;
  private int lastLook;
  private boolean settling;
  private double lastEstimate;
  private double error = Double.POSITIVE_INFINITY;

  StopRule(Iterate iterate, double tolerance, Steps steps, Workers workers) {
    this.iterate = iterate;
    this.tolerance = tolerance;
    order = steps.order();
    age = steps.age();
    // A fine spacing on one axis shrinks the steps, and delays all movement along the others.
    firstLook = (int) Math.ceil(FIRST_LOOK * iterate.stencil.anisotropy());
    this.workers = workers;
    int rows = iterate.stencil.grid().rows();
    stride = iterate.stencil.present() > PIXELS_SEEN_WHOLE && rows > 100 ? 7 : 1;
    snapshot = new float[Spread.parts(rows, stride)][];
    pixels = (double) iterate.stencil.present() / stride;
  }

  boolean isMet() {
    return error <= tolerance && settling;
  }

  /** The iteration at which the tolerance should be met, as far as can be told. */
  double forecast() {
    return (age + lastLook) * Math.pow(error / tolerance, 1 / (order + 0.7)) - age;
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
    double[] moves = new double[snapshot.length];
    workers.forEachRow(snapshot.length, index -> moves[index] = squaredMove(index));
    double move = Math.sqrt(Arrays.stream(moves).sum() / pixels);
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

  private double squaredMove(int index) {
    float[] now = iterate.primal[0][index * stride];
    if (snapshot[index] == null) {
      snapshot[index] = now.clone();
      return 0;
    }
    float[] before = snapshot[index];
    Rows.add(before, now, -1);
    Rows.product(before, before, before);
    double sum = Rows.sum(before, 0, before.length);
    System.arraycopy(now, 0, before, 0, now.length);
    return sum;
  }
}
