package tvpwl.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.grid.Box;
import tvpwl.grid.Recycler;
import tvpwl.grid.Workers;

/** How the blocks of one channel share the memory and the threads. */
final class Schedule {
  private final List<BlockJob> jobs;
  private final long budget;
  private final long whole;
  private final int abreast;

  /** The memory that the largest tile needs. */
  final long planned;

  /** Throws where even the smallest tiles do not fit below the cap, or in what is free. */
  Schedule(List<BlockJob> jobs, int threads, long cap) {
    this.jobs = jobs;
    int busy = 0;
    for (BlockJob job : jobs) {
      busy += job.pixels() > 0 ? 1 : 0;
    }
    int most = Math.min(busy, threads);
    whole = bytes(Long.MAX_VALUE);
    budget = Memory.budget(2 * whole * most, cap);
    planned = bytes(budget);
    if (planned > budget) {
      throw Memory.shortage(planned, budget);
    }
    // Whole blocks side by side need no synchronisation, so they beat threads within one.
    abreast = (int) Math.max(1, Math.min(most, budget / whole));
  }

  private long bytes(long limit) {
    long most = 0;
    for (BlockJob job : jobs) {
      most = Math.max(most, job.bytes(limit));
    }
    return most;
  }

  /**
   * Runs every job, and gives the logs of those that solved anything, in order.
   *
   * @param block a box of the blocks' size
   * @param history if given, hears of the first block that is solved
   */
  List<BlockLog> run(Box block, Workers workers, Progress progress, @Nullable History history) {
    // Spare fields stay while γ is made, which may take as much again.
    boolean recycles = 2 * whole * abreast <= budget;
    Workers within =
        workers
            .withThreads(workers.threads() / abreast)
            .withRecycler(recycles ? Recycler.of(block) : Recycler.NONE);
    long[] before = new long[jobs.size() + 1];
    for (int i = 0; i < jobs.size(); i++) {
      before[i + 1] = before[i] + jobs.get(i).pixels();
    }
    BlockLog[] logs = new BlockLog[jobs.size()];
    workers
        .withThreads(abreast)
        .forEach(
            logs.length,
            i -> {
              Progress part = progress.part((double) jobs.get(i).pixels() / before[logs.length]);
              logs[i] = jobs.get(i).run(budget, within, part, before[i] == 0 ? history : null);
            });
    List<BlockLog> solved = new ArrayList<>(Arrays.asList(logs));
    solved.removeAll(Collections.singleton(null));
    return solved;
  }
}
