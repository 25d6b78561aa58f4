package tvpwl.auto.noise;

/**
 * How far a variance leaves its line, as clipping or a camera's tone curve makes it: a factor that
 * is linear between knots, and constant beyond them.
 */
public final class Bend {
  public static final Bend NONE = new Bend(new double[0], new double[0]);

  private final double[] means;
  private final double[] factors;

  /** The means rise, and the factors are positive. */
  public Bend(double[] means, double[] factors) {
    this.means = means.clone();
    this.factors = factors.clone();
  }

  public int knots() {
    return means.length;
  }

  public double meanAt(int knot) {
    return means[knot];
  }

  public double factorAt(int knot) {
    return factors[knot];
  }

  /** The factor at an intensity, where there is a knot at all. */
  double factor(double mean) {
    int next = 0;
    while (next < means.length && mean > means[next]) {
      next++;
    }
    if (next == 0 || next == means.length) {
      return factors[Math.max(0, next - 1)];
    }
    double share = (mean - means[next - 1]) / (means[next] - means[next - 1]);
    return factors[next - 1] + share * (factors[next] - factors[next - 1]);
  }
}
