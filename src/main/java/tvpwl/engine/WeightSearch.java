package tvpwl.engine;

import java.util.function.DoubleUnaryOperator;

/** Finds the α at which the RMS of u − f, which rises with α, has a given value. */
final class WeightSearch {
  /** Past this many σ the constraint counts as inactive. */
  private static final double LARGEST = 64;

  /** A smaller change of log RMS counts as none. */
  private static final double STILL = 1e-5;

  private static final int MOST_TRIALS = 12;

  private WeightSearch() {}

  /** The secant method on logarithms; every trial costs a solve of the whole block. */
  static double find(double target, double guess, double tolerance, DoubleUnaryOperator rms) {
    double top = Math.log(LARGEST * target);
    double x = Math.log(guess > 0 ? Math.min(guess, 2 * target) : target);
    double slope = 0.3;
    double lastX = Double.NaN;
    double lastMiss = Double.NaN;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double miss = Math.log(rms.applyAsDouble(Math.exp(x)) / target);
      // A large step that moved nothing means that J has reached 0.
      boolean slack = x >= top || (x - lastX > 0.5 && miss - lastMiss < STILL);
      if (Double.isInfinite(miss) || (slack && miss < 0)) {
        break;
      }
      if (trial > 0) {
        slope = Math.max(1e-3, Math.min(1, (miss - lastMiss) / (x - lastX)));
      }
      double step = Math.max(-1, Math.min(1, -miss / slope));
      lastX = x;
      lastMiss = miss;
      x = Math.min(top, x + step);
      // A secant step removes most of the miss, and u moves by well under σ as log α moves by 1.
      if (Math.abs(step) < (trial > 0 ? 4 : 1) * tolerance) {
        break;
      }
    }
    return Math.exp(x);
  }
}
