package tvpwl.auto.noise;

/** Decisions that fade in, so that an estimate changes smoothly with its data. */
public final class SoftDecision {
  private SoftDecision() {}

  /** 0 up to a threshold, 1 from twice the threshold on, and linear between. */
  public static double above(double value, double threshold) {
    return value <= threshold ? 0 : value >= 2 * threshold ? 1 : (value - threshold) / threshold;
  }

  /** The non-negative garrote: 0 within ±threshold, and nearly all of a value far beyond. */
  public static double garrote(double value, double threshold) {
    return Math.abs(value) > threshold ? value - threshold * threshold / value : 0;
  }
}
