package tvpwl;

/** The finite differences that turn an image into γ. */
public enum Differences {
  /** As in the paper's tables; one-sided at the border. */
  CENTRAL,
  /** As in the regulariser. */
  FORWARD
}
