package tvpwl.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.engine.setup.Memory;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Workers;
import tvpwl.solver.History;

/** How the blocks of one channel share the memory and the threads. */
final class Schedule {
  private final List<BlockSolve> solves;
  private final long available;

  /** What the tiles are cut for. */
  private final long budget;

  private final long whole;
  private final int parallelBlocks;

  /** The memory that the largest tile needs. */
  final long planned;

  /** Throws where even the smallest tiles do not fit below the cap, or in what is free. */
  Schedule(List<BlockSolve> solves, int threads, long cap) {
    this(solves, threads, cap, false);
  }

  /**
   * Tiles that are cut for {@link #fixedBudget}. It throws where they do not fit in what is free.
   */
  static Schedule withFixedTiles(List<BlockSolve> solves, int threads, long bytes) {
    return new Schedule(solves, threads, bytes, true);
  }

  private Schedule(List<BlockSolve> solves, int threads, long cap, boolean fixed) {
    this.solves = solves;
    int busy = 0;
    for (BlockSolve solve : solves) {
      busy += solve.pixels() > 0 ? 1 : 0;
    }
    int most = Math.min(busy, threads);
    whole = bytes(solves, Long.MAX_VALUE);
    budget = fixed ? fixedBudget(solves, cap) : Memory.budget(2 * whole * most, cap);
    planned = bytes(solves, budget);
    available = fixed ? Memory.budget(planned, budget) : budget;
    if (planned > available) {
      throw Memory.shortage(planned, available);
    }
    // Whole blocks side by side need no synchronisation, so they beat threads within one.
    parallelBlocks = (int) Math.max(1, Math.min(most, available / Math.max(1, whole)));
  }

  /**
   * The given bytes, if any tile fits them. Otherwise twice the smallest tile's bytes, since the
   * smallest tiles spend most of their time on their halos.
   */
  static long fixedBudget(List<BlockSolve> solves, long bytes) {
    long smallest = bytes(solves, bytes);
    return smallest <= bytes ? bytes : 2 * smallest;
  }

  /** The memory of the largest tile, if the tiles are cut for a limit. */
  static long bytes(List<BlockSolve> solves, long limit) {
    long most = 0;
    for (BlockSolve solve : solves) {
      most = Math.max(most, solve.bytes(limit));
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
            .withRecycler(recycles ? Recycler.of(solves.get(0).block) : Recycler.NONE);
    long[] before = new long[solves.size() + 1];
    for (int i = 0; i < solves.size(); i++) {
      before[i + 1] = before[i] + solves.get(i).pixels();
    }
    workers
        .withThreads(parallelBlocks)
        .forEach(
            solves.size(),
            i -> {
              Progress part =
                  progress.part((double) solves.get(i).pixels() / before[solves.size()]);
              solves.get(i).run(budget, within, part, before[i] == 0 ? history : null);
            });
  }
}
