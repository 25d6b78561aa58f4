package tvpwl.solver;

import org.jspecify.annotations.Nullable;

/** How the result is tied to the data f, in the image's units. */
public final class Fidelity {
  private final double level;
  private final boolean constrained;
  private final float @Nullable [][] map;

  private Fidelity(double level, boolean constrained, float @Nullable [][] map) {
    this.level = level;
    this.constrained = constrained;
    this.map = map;
  }

  /** min ½‖u − f‖² + α·J(u). An infinite α gives the image nearest f among those with J = 0. */
  public static Fidelity penalised(double alpha) {
    return new Fidelity(alpha, false, null);
  }

  /** The penalised form with α(x) = factor·map(x), for a finite map that is not negative. */
  public static Fidelity penalised(double factor, float[][] map) {
    return new Fidelity(factor, false, map);
  }

  /**
   * min J(u) with ‖u − f‖ ≤ σ√N. Where J can reach 0, so that there are many minimisers, the one
   * nearest f.
   */
  public static Fidelity discrepancy(double sigma) {
    return new Fidelity(sigma, true, null);
  }

  /** α, the map's factor, or σ. */
  double level() {
    return level;
  }

  boolean isConstrained() {
    return constrained;
  }

  float @Nullable [][] map() {
    return map;
  }
}
