package tvpwl.noise;

/** Soft decisions, which let an estimate change smoothly with its data. */
public final class Ramp {
  private Ramp() {}

  /** 0 up to {@code from}, 1 from {@code to} on, and linear between. */
  public static double between(double value, double from, double to) {
    return value <= from ? 0 : value >= to ? 1 : (value - from) / (to - from);
  }

  /** 0 up to a threshold, 1 from twice the threshold on, and linear between. */
  public static double above(double value, double threshold) {
    return between(value, threshold, 2 * threshold);
  }

  /** The non-negative garrote: 0 for a value within chance, and nearly all of one far beyond. */
  public static double beyond(double value, double chance) {
    return Math.abs(value) > chance ? value - chance * chance / value : 0;
  }
}
