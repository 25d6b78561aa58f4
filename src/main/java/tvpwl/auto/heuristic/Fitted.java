package tvpwl.auto.heuristic;

/**
 * A constant that was fitted on the scoreboard. {@code scripts/scoreboard --refit} does it again.
 */
public final class Fitted {
  /** Only the scoreboard changes this, between runs. */
  volatile double value;

  public Fitted(double value) {
    this.value = value;
  }

  public double get() {
    return value;
  }

  public float asFloat() {
    return (float) value;
  }
}
