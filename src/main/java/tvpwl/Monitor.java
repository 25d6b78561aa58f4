package tvpwl;

/** Watches a run and may cancel it. Both methods are called often, and from any thread. */
public interface Monitor {
  /** Shows nothing and never cancels. */
  Monitor SILENT = new Monitor() {};

  /** The share of the work that is done, from 0 to 1. It never falls. */
  default void progress(double fraction) {}

  /** Once true, the run soon ends with a {@link java.util.concurrent.CancellationException}. */
  default boolean isCancelled() {
    return false;
  }
}
