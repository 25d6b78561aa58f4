package tvpwl.engine;

import java.util.function.DoubleConsumer;
import tvpwl.Monitor;

/** A share of a run's progress, which may be divided further. Safe for several threads. */
public final class Progress implements DoubleConsumer {
  private final DoubleConsumer growth;
  private double done;

  private Progress(DoubleConsumer growth) {
    this.growth = growth;
  }

  /** The whole of a run. */
  public static Progress of(Monitor monitor) {
    double[] total = {0};
    return new Progress(
        step -> {
          total[0] += step;
          monitor.progress(Math.min(1, total[0]));
        });
  }

  /** A share of this one. */
  Progress part(double share) {
    return new Progress(step -> add(share * step));
  }

  /** A share of what is still to do. */
  synchronized Progress remainder(double share) {
    return part(share * (1 - done));
  }

  /** Sets the fraction of this share that is done, unless it was further already. */
  @Override
  public synchronized void accept(double fraction) {
    if (fraction > done) {
      add(Math.min(1, fraction) - done);
    }
  }

  private synchronized void add(double step) {
    done += step;
    growth.accept(step);
  }
}
