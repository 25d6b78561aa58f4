package tvpwl.command.option;

/** Internal. The words of the options that several Commands have. */
public final class Texts {
  public static final String GAMMA_LABEL = "Free slope (gamma)";
  public static final String GAMMA =
      "auto extends the paper's model. For the paper's: pilot, over-tv, a number, or an image.";
  public static final String LAMBDA_LABEL = "Over-TV weight (lambda)";
  public static final String LAMBDA =
      "The weight of over-tv; auto is 500/255 of the intensity range.";
  public static final String RHO_LABEL = "Over-TV blur (rho)";
  public static final String RHO = "The width of over-tv's Gaussian, in pixels.";
  public static final String DIFFERENCES_LABEL = "Differences";
  public static final String DIFFERENCES = "How over-tv and gradient take the slope.";
  public static final String BETA_LABEL = "Slope weight (beta)";
  public static final String BETA = "TGV's cost of a change of slope, relative to a jump.";

  private Texts() {}
}
