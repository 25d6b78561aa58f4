package tvpwl.auto.heuristic;

/**
 * A step that some kind of capture needs. {@code scripts/scoreboard --without} shows what it earns,
 * and {@code RulesTest} names that kind.
 */
public final class Rule {
  /** Only the scoreboard and the tests change this, between runs. */
  volatile boolean on = true;

  public boolean isOn() {
    return on;
  }
}
