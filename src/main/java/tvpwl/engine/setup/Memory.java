package tvpwl.engine.setup;

import tvpwl.NotEnoughMemoryException;

/** The working memory that a run may use. */
public final class Memory {
  /** The collector needs the rest of what is free. */
  private static final double USABLE = 0.75;

  /** The share of the heap that the chunks of a Zarr store may fill, with room for all else. */
  private static final double CACHE_SHARE = 0.25;

  private Memory() {}

  /** The bytes that may be used, within a cap. It collects garbage only if that is in the way. */
  public static long budget(long wanted, long cap) {
    if (USABLE * free() < Math.min(wanted, cap)) {
      System.gc();
    }
    // Coarse steps keep the tiles, and so the pixels, the same from one run to the next.
    double usable = USABLE * free();
    double step = (double) Runtime.getRuntime().maxMemory();
    while (step > usable && step > 1) {
      step *= 0.8;
    }
    return Math.min(cap, usable >= wanted ? Math.max(wanted, (long) step) : (long) step);
  }

  /** The heap that leaves a budget, beside some bytes that are held and a full cache of chunks. */
  public static long heapFor(long budget, long held) {
    return (long) ((budget / USABLE + held) / (1 - CACHE_SHARE));
  }

  /** The bytes by which the heap in use can still grow. */
  public static long free() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }

  /** The error for a run that needs this much working memory. */
  public static NotEnoughMemoryException shortage(long needed, long budget) {
    return new NotEnoughMemoryException((long) (needed / USABLE), (long) (budget / USABLE));
  }
}
