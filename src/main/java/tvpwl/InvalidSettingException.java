package tvpwl;

/** A setting that is out of range, contradicts another, or does not suit the image. */
public final class InvalidSettingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String option;
  private final String problem;

  /** The problem continues a sentence that starts with the option: "must be positive, not -1". */
  public InvalidSettingException(String option, String problem) {
    super(option + " " + problem);
    this.option = option;
    this.problem = problem;
  }

  /** The macro key of the option at fault. */
  public String option() {
    return option;
  }

  /** The message without the option's name. */
  public String problem() {
    return problem;
  }
}
