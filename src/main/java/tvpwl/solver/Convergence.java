package tvpwl.solver;

/** How one solve went, in the image's units. */
public final class Convergence {
  /** For a block that needed no solve. */
  public static final Convergence NOTHING = new Convergence(0, true, 0, 0, 0, 0, 0);

  public final int iterations;
  public final boolean converged;

  /** The mean α; in the discrepancy form, the α whose penalised form has the same minimiser. */
  public final double weight;

  /** The paper's residual after the last iteration. */
  public final double residual;

  /** J(u). */
  public final double regulariserValue;

  /** ‖u − f‖₂. */
  public final double distance;

  /** The number of pixels, not counting missing ones, that the figures cover. */
  public final long pixels;

  public Convergence(
      int iterations,
      boolean converged,
      double weight,
      double residual,
      double regulariserValue,
      double distance,
      long pixels) {
    this.iterations = iterations;
    this.converged = converged;
    this.weight = weight;
    this.residual = residual;
    this.regulariserValue = regulariserValue;
    this.distance = distance;
    this.pixels = pixels;
  }

  /** The figures of this tile of a block and another. */
  public Convergence plus(Convergence other) {
    if (pixels == 0 || other.pixels == 0) {
      return pixels == 0 ? other : this;
    }
    double share = (double) other.pixels / (pixels + other.pixels);
    return new Convergence(
        Math.max(iterations, other.iterations),
        converged && other.converged,
        weight == other.weight ? weight : (1 - share) * weight + share * other.weight,
        (1 - share) * residual + share * other.residual,
        regulariserValue + other.regulariserValue,
        Math.hypot(distance, other.distance),
        pixels + other.pixels);
  }
}
