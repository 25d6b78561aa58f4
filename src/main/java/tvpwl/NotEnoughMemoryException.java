package tvpwl;

import java.util.Locale;

/** A run that does not fit in memory, even in tiles. */
public final class NotEnoughMemoryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long neededBytes;

  public NotEnoughMemoryException(long neededBytes, long availableBytes) {
    super(
        String.format(
            Locale.ROOT,
            "Not enough memory: this run needs about %d MB, and %d MB are free",
            (neededBytes >> 20) + 1,
            Math.max(0, availableBytes) >> 20));
    this.neededBytes = neededBytes;
  }

  /** For memory that ran out although the plan, which may be 0 as yet, seemed to fit. */
  @Internal
  public NotEnoughMemoryException(long plannedBytes, OutOfMemoryError cause) {
    super(
        String.format(
            Locale.ROOT,
            "Not enough memory: this run needs %s MB beside its images, and Java's %d MB ran out",
            plannedBytes > 0 ? "about " + ((plannedBytes >> 20) + 1) : "some tens of",
            Runtime.getRuntime().maxMemory() >> 20),
        cause);
    this.neededBytes = plannedBytes;
  }

  public long neededBytes() {
    return neededBytes;
  }
}
