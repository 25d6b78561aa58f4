package tvpwl.cli;

/**
 * Keeps the process's resident memory near what a run needs.
 *
 * <p>With a large heap, Java lets garbage spread over gigabytes before it collects any, and then
 * copies every field to pages that it has not touched yet. A full collection leaves the fields
 * where they are, and is quick, since they hold no references. Only a process of our own may ask
 * for that: Fiji's heap is full of other things.
 */
final class HeapWatch implements Runnable {
  private static final long POLL_MILLISECONDS = 20;

  /** The heap may grow by this much between collections, or by half of what is in use. */
  private static final long LEAST_GROWTH = 160 << 20;

  private HeapWatch() {}

  static void start() {
    Thread thread = new Thread(new HeapWatch(), "tvpwl-heap");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void run() {
    long kept = 0;
    try {
      while (true) {
        Thread.sleep(POLL_MILLISECONDS);
        if (used() - kept > Math.max(LEAST_GROWTH, kept / 2)) {
          System.gc();
          kept = used();
        }
        kept = Math.min(kept, used());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static long used() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory();
  }
}
