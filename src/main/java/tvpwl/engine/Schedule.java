package tvpwl.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.grid.Recycler;
import tvpwl.grid.Workers;
import tvpwl.plan.Memory;
import tvpwl.solver.History;

/** How the blocks of one channel share the memory and the threads. */
final class Schedule {
  private final List<BlockJob> jobs;
  private final long available;

  /** What the tiles are cut for. */
  private final long budget;

  private final long whole;
  private final int parallelBlocks;

  /** The memory that the largest tile needs. */
  final long planned;

  /** Throws where even the smallest tiles do not fit below the cap, or in what is free. */
  Schedule(List<BlockJob> jobs, int threads, long cap) {
    this(jobs, threads, cap, false);
  }

  /**
   * Tiles that are cut for {@link #fixedBudget}. It throws where they do not fit in what is free.
   */
  static Schedule withFixedTiles(List<BlockJob> jobs, int threads, long bytes) {
    return new Schedule(jobs, threads, bytes, true);
  }

  private Schedule(List<BlockJob> jobs, int threads, long cap, boolean fixed) {
    this.jobs = jobs;
    int busy = 0;
    for (BlockJob job : jobs) {
      busy += job.pixels() > 0 ? 1 : 0;
    }
    int most = Math.min(busy, threads);
    whole = bytes(jobs, Long.MAX_VALUE);
    budget = fixed ? fixedBudget(jobs, cap) : Memory.budget(2 * whole * most, cap);
    planned = bytes(jobs, budget);
    available = fixed ? Memory.budget(planned, budget) : budget;
    if (planned > available) {
      throw Memory.shortage(planned, available);
    }
    // Whole blocks side by side need no synchronisation, so they beat threads within one.
    parallelBlocks = (int) Math.max(1, Math.min(most, available / Math.max(1, whole)));
  }

  /** The given bytes, or twice the smallest tile where that is more, so that not all is halo. */
  static long fixedBudget(List<BlockJob> jobs, long bytes) {
    long smallest = bytes(jobs, bytes);
    return smallest <= bytes ? bytes : 2 * smallest;
  }

  /** The memory of the largest tile, if the tiles are cut for a limit. */
  static long bytes(List<BlockJob> jobs, long limit) {
    long most = 0;
    for (BlockJob job : jobs) {
      most = Math.max(most, job.bytes(limit));
    }
    return most;
  }

  /** Runs every job. A history records the first block that is solved. */
  void run(Workers workers, Progress progress, @Nullable History history) {
    // Recycled fields stay in memory while γ is made, which may need as much again.
    boolean recycles = 2 * whole * parallelBlocks <= available;
    Workers within =
        workers
            .withThreads(workers.threads() / parallelBlocks)
            .withRecycler(recycles ? Recycler.of(jobs.get(0).block) : Recycler.NONE);
    long[] before = new long[jobs.size() + 1];
    for (int i = 0; i < jobs.size(); i++) {
      before[i + 1] = before[i] + jobs.get(i).pixels();
    }
    workers
        .withThreads(parallelBlocks)
        .forEach(
            jobs.size(),
            i -> {
              Progress part = progress.part((double) jobs.get(i).pixels() / before[jobs.size()]);
              jobs.get(i).run(budget, within, part, before[i] == 0 ? history : null);
            });
  }
}
