package tvpwl.solver;

import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;

/** How the result is tied to the data f, in the image's units. */
public final class Fidelity {
  private final double level;
  private final boolean constrained;
  private final float @Nullable [][] map;

  /** Null unless the data term has an operator. */
  final @Nullable OperatorTerm operator;

  private Fidelity(
      double level,
      boolean constrained,
      float @Nullable [][] map,
      @Nullable OperatorTerm operator) {
    this.operator = operator;
    this.level = level;
    this.constrained = constrained;
    this.map = map;
  }

  /** min ½‖u − f‖² + α·J(u). An infinite α gives the image nearest f among those with J = 0. */
  public static Fidelity penalised(double alpha) {
    return new Fidelity(alpha, false, null, null);
  }

  /** The penalised form with α(x) = factor·map(x), for a finite map that is not negative. */
  public static Fidelity penalised(double factor, float[][] map) {
    return new Fidelity(factor, false, map, null);
  }

  /** min ½‖Au − f‖² + α·J(u). */
  public static Fidelity penalised(double alpha, OperatorTerm operator) {
    return new Fidelity(alpha, false, null, operator);
  }

  /**
   * min J(u) with ‖u − f‖ ≤ σ√N. Where J can reach 0, so that there are many minimisers, the one
   * nearest f.
   */
  public static Fidelity discrepancy(double sigma) {
    return new Fidelity(sigma, true, null, null);
  }

  /** α, the map's factor, or σ. */
  double level() {
    return level;
  }

  /** The level, or with a map α at a few places on average. */
  double typical() {
    if (map == null) {
      return level;
    }
    int count = 16;
    double sum = 0;
    for (long i = 0; i < count; i++) {
      float[] row = map[(int) (map.length * (2 * i + 1) / (2L * count))];
      sum += Rows.sum(row, 0, row.length) / row.length;
    }
    return level * sum / count;
  }

  /** Gives up the map, if there is one. */
  public void release(Recycler recycler) {
    if (map != null) {
      recycler.give(map);
    }
  }

  boolean isConstrained() {
    return constrained;
  }

  float @Nullable [][] map() {
    return map;
  }
}
