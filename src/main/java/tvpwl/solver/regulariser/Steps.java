package tvpwl.solver.regulariser;

/**
 * The step sizes, with τ·s·‖K‖² just under 1.
 *
 * <p>The fidelity is strongly convex, with the modulus μ: 1 in the penalised form, and the
 * constraint's multiplier in the discrepancy form. So τ shrinks by θ = 1/√(1 + g·μ·τ) each
 * iteration, as in Chambolle and Pock's accelerated algorithm, whose proof allows g up to 2.
 *
 * <p>Each variable then moves ρ times as far as its step, which halves the iterations. Condat's
 * proof allows ρ below 2, for steps of constant size. A large ρ is slow to damp what would have
 * settled at once, so ρ rises from 1.5 as the iterations go on.
 *
 * <p>The constants are those that took the fewest iterations on photographs, micrographs and
 * volumes.
 */
public final class Steps {
  /** While the constraint is slack μ is 0, yet a smaller τ brings the iterate to it sooner. */
  private static final double LEAST_CONVEXITY = 0.03;

  /** Below the knee τ shrinks this many times slower, until it is this many times smaller. */
  private static final double PAST_KNEE = 8;

  private static final double MOST_RELAXATION = 1.9;

  /**
   * The contrast at which an operator gets denoising's first τ. It took the fewest iterations in
   * deblurring and inpainting, for contrasts from 3 to 400.
   */
  private static final double USUAL_CONTRAST = 48;

  private final double normSquared;
  private final double gain;
  private final double knee;
  private final double order;
  private final double mostRelaxation;
  private double primal;
  private int count;
  private boolean settled;

  private Steps(
      double normSquared,
      double first,
      double gain,
      double knee,
      double order,
      double mostRelaxation) {
    this.mostRelaxation = mostRelaxation;
    this.normSquared = normSquared;
    this.primal = first;
    this.gain = gain;
    this.knee = knee;
    this.order = order;
  }

  /** For a regulariser with no variable but u. */
  static Steps accelerated(double normSquared) {
    return new Steps(normSquared, 0.8, 1.2, 0, 2.3, MOST_RELAXATION);
  }

  /**
   * For a regulariser with variables of its own. Nothing is strongly convex in those, so past a
   * knee τ shrinks slowly, and then stops, after which the plain algorithm's proof holds.
   */
  static Steps levelling(double normSquared, double weight) {
    double knee = Math.max(1e-3, 0.045 / Math.max(1, weight * weight));
    return new Steps(normSquared, 0.4, 0.5, knee, 1.85, MOST_RELAXATION);
  }

  /**
   * Steps for a data term with an operator. That term need not be strongly convex, so τ stays
   * constant. The best τ is about the way that u has to go, over the bound α on p. With an operator
   * of norm 1, Condat's proof allows ρ up to 1.5.
   *
   * @param contrast the range of the first image, over α
   */
  public Steps withOperator(double contrast) {
    double step = contrast > 0 ? Math.min(2, primal * contrast / USUAL_CONTRAST) : primal;
    return new Steps(normSquared, step, 0, 0, 1, 1.4);
  }

  /** Goes on from a smaller τ, which suits a start near the minimiser. */
  public void skipTo(double step) {
    primal = step;
  }

  /**
   * Makes the next step the last: a plain one, which meets the constraints exactly and leaves u in
   * ū.
   */
  public void settle() {
    settled = true;
  }

  /** How many iterations it takes τ, which falls as 2/(g·k), to come down to its present size. */
  public double age() {
    return gain == 0 ? 0 : 2 / (gain * primal);
  }

  /** The power of the iteration count by which the error falls, at the least. */
  public double order() {
    return order;
  }

  public Step next(double convexity) {
    double rate = primal > knee ? gain : primal > knee / PAST_KNEE ? gain / PAST_KNEE : 0;
    double theta = 1 / Math.sqrt(1 + rate * Math.max(convexity, LEAST_CONVEXITY) * primal);
    count++;
    double relaxation = settled ? 1 : Math.min(mostRelaxation, 2 - 5.0 / (9 + count));
    Step step = new Step(primal, 0.999 / (normSquared * primal), settled ? 0 : theta, relaxation);
    primal *= theta;
    return step;
  }

  /** The sizes for one iteration. */
  public static final class Step {
    public final float primal;
    public final float dual;

    /** ρ. */
    public final float relaxation;

    /** ū lies ahead of the new u by this share of its move: (1 + θ)/ρ − 1. */
    public final float lead;

    Step(double primal, double dual, double theta, double relaxation) {
      this.relaxation = (float) relaxation;
      this.primal = (float) primal;
      this.dual = (float) dual;
      lead = (float) ((1 + theta) / relaxation - 1);
    }
  }
}
