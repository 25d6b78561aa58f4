package tvpwl;

/** What becomes of hot and dead pixels. Either way they do not disturb their neighbours. */
public enum HotPixels {
  /** They keep their values, and a notice counts them. */
  KEEP,
  /** They get the mean of their denoised neighbours. */
  REMOVE
}
