package tvpwl.solver;

/** The step sizes, in the solver's unit. */
final class Steps {
  static final double T0 = 0.5;
  static final double G = 0.7;
  private boolean fixed;
  private final double normSquared;
  private double primal = T0;

  Steps(Regulariser regulariser, boolean constrained) {
    normSquared = regulariser.normSquared();
    if (constrained || !regulariser.keepsRange()) {
      primal = 0.08;
      fixed = true;
    }
  }

  double order() {
    return 1.5;
  }

  Step next(double convexity) {
    double theta = fixed ? 1 : 1 / Math.sqrt(1 + G * convexity * primal);
    Step step = new Step(primal, 0.999 / (normSquared * primal), theta);
    primal *= theta;
    return step;
  }

  /** The sizes for one iteration. */
  static final class Step {
    final float primal;
    final float dual;
    final float theta;

    Step(double primal, double dual, double theta) {
      this.primal = (float) primal;
      this.dual = (float) dual;
      this.theta = (float) theta;
    }
  }
}
