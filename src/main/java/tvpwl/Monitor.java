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

  /** The monitor of one step, whose progress fills a share of this one's from a start. */
  default Monitor part(double start, double share) {
    Monitor whole = this;
    return new Monitor() {
      @Override
      public void progress(double fraction) {
        whole.progress(start + share * fraction);
      }

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }
}
