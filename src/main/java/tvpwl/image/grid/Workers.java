package tvpwl.image.grid;

import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;

/**
 * The threads of one run, its cancellation, and its spare fields.
 *
 * <p>Callers must split their work, and add up partial sums, in a way that gives the same result
 * for any number of threads.
 */
public final class Workers {
  /** The work on the rows from one up to, and without, another. */
  public interface RowRun {
    void run(int from, int to);
  }

  private static final int LEAST_RUN = 32;
  private static final int RUNS_FOR_A_THREAD = 8;

  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "tvpwl-worker");
            thread.setDaemon(true);
            return thread;
          });

  /** One thread, never cancelled. */
  public static final Workers SERIAL = new Workers(1, POOL, () -> false, Recycler.NONE);

  private final int threads;

  /** Runs the threads beside the caller's. */
  private final Executor helpers;

  private final BooleanSupplier cancelled;
  private final Recycler recycler;

  /** An interrupt of any of the threads cancels the run too. */
  public Workers(int threads, BooleanSupplier cancelled) {
    this(threads, POOL, orInterrupted(cancelled), Recycler.NONE);
  }

  /**
   * So many threads, or else those that the caller chose with ImgLib2, or else one for each core.
   */
  public static Workers ofCaller(OptionalInt threads, BooleanSupplier cancelled) {
    if (threads.isPresent()) {
      return new Workers(threads.getAsInt(), cancelled);
    }
    TaskExecutor chosen = Parallelization.getTaskExecutor();
    // ImgLib2's default is Java's common pool, which leaves a core idle.
    return chosen.getExecutorService().equals(TaskExecutors.multiThreaded().getExecutorService())
        ? new Workers(Runtime.getRuntime().availableProcessors(), cancelled)
        : new Workers(
            Math.max(1, chosen.getParallelism()),
            chosen.getExecutorService(),
            orInterrupted(cancelled),
            Recycler.NONE);
  }

  /** The thread that sees its own interrupt passes that on to the others. */
  private static BooleanSupplier orInterrupted(BooleanSupplier cancelled) {
    AtomicBoolean interrupted = new AtomicBoolean();
    return () -> {
      if (Thread.currentThread().isInterrupted()) {
        interrupted.set(true);
      }
      return interrupted.get() || cancelled.getAsBoolean();
    };
  }

  private Workers(int threads, Executor helpers, BooleanSupplier cancelled, Recycler recycler) {
    this.helpers = helpers;
    this.recycler = recycler;
    this.threads = threads;
    this.cancelled = cancelled;
  }

  public int threads() {
    return threads;
  }

  /** The same cancellation with another thread count, for work nested in a task. */
  public Workers withThreads(int count) {
    return new Workers(count, helpers, cancelled, recycler);
  }

  public Workers withRecycler(Recycler other) {
    return new Workers(threads, helpers, cancelled, other);
  }

  public Recycler recycler() {
    return recycler;
  }

  /** Throws {@link CancellationException} once the run is cancelled. */
  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("Cancelled");
    }
  }

  /**
   * Runs tasks 0 to count − 1, checking for cancellation before each. It returns, or throws the
   * first failure, only when no task is running.
   */
  public void forEach(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable drain =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              checkCancelled();
              task.accept(i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(count);
          }
        };
    Phaser running = new Phaser(1);
    try {
      for (int helper = 1; helper < Math.min(threads, count); helper++) {
        // A helper registers itself, so the caller never waits for one that has not woken yet.
        helpers.execute(() -> join(running, drain));
      }
      drain.run();
    } finally {
      await(running);
    }
    Throwable thrown = failure.get();
    if (thrown instanceof Error) {
      throw (Error) thrown;
    }
    if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }

  /** Runs a task for each row, in runs of neighbouring rows. */
  public void forEachRow(int rows, IntConsumer task) {
    forEachRun(
        rows,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            task.accept(row);
          }
        });
  }

  /** Cuts rows into a few runs for each thread, so that a task can share its scratch among them. */
  public void forEachRun(int rows, RowRun task) {
    int run = Math.max(LEAST_RUN, Subdivision.pieces(rows, RUNS_FOR_A_THREAD * threads));
    forEach(
        Subdivision.pieces(rows, run),
        i -> task.run(i * run, (int) Math.min(rows, (i + 1L) * run)));
  }

  private void await(Phaser running) {
    int phase = running.arriveAndDeregister();
    try {
      running.awaitAdvanceInterruptibly(phase);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      try {
        // The check passes the interrupt on to the helpers, which then stop.
        checkCancelled();
      } finally {
        running.awaitAdvance(phase);
      }
    }
  }

  private static void join(Phaser running, Runnable drain) {
    if (running.register() >= 0) {
      try {
        drain.run();
      } finally {
        running.arriveAndDeregister();
      }
    }
  }
}
