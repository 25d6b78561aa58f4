package tvpwl.command;

/** The words of the options that several Commands have. */
final class Texts {
  static final String GAMMA_LABEL = "Free slope (gamma)";
  static final String GAMMA =
      "Slopes up to gamma are kept: auto, over-tv, a number, or an image's title or file.";
  static final String LAMBDA_LABEL = "Over-TV weight (lambda)";
  static final String LAMBDA = "The weight of over-tv; auto is 500/255 of the intensity range.";
  static final String RHO_LABEL = "Over-TV blur (rho)";
  static final String RHO = "The width of over-tv's Gaussian, in pixels.";
  static final String DIFFERENCES_LABEL = "Differences";
  static final String DIFFERENCES = "How over-tv and gradient take the slope.";
  static final String BETA_LABEL = "Slope weight (beta)";
  static final String BETA = "TGV's cost of a change of slope, relative to a jump.";

  private Texts() {}
}
