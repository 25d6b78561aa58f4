package tvpwl.engine;

/** Where γ comes from. */
public enum GammaKind {
  /** TV and TGV² have no γ, and TVpwL with a constant 0 is TV. */
  NONE,
  CONSTANT,
  IMAGE,
  /** The centred form, about the pilot. */
  AUTO,
  PILOT,
  OVER_TV,
  GRADIENT;

  boolean usesPilot() {
    return this == AUTO || this == PILOT;
  }

  /** Whether γ is worked out from the input. */
  boolean isEstimated() {
    return this != NONE && this != CONSTANT && this != IMAGE;
  }
}
