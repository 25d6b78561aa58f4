package tvpwl.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.engine.setup.Memory;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Workers;
import tvpwl.solver.History;

/** How the blocks of one channel share the memory and the threads. */
final class Schedule {
  /** A volume's part is cut into tiles for this much memory, so that its pixels never differ. */
  private static final long FIXED_BYTES = 400L << 20;

  private final List<BlockSolve> solves;
  private final long available;

  /** What the tiles are cut for. */
  private final long budget;

  private final long whole;
  private final int parallelBlocks;

  /** The memory that the largest tile needs. */
  final long largestTile;

  /**
   * Throws where even the smallest tiles do not fit below the cap, or in what is free.
   *
   * @param fixed whether the tiles are cut for {@link #fixedBudget}, whatever the cap and the free
   *     memory are
   */
  Schedule(List<BlockSolve> solves, int threads, long cap, boolean fixed) {
    this.solves = solves;
    int busy = 0;
    for (BlockSolve solve : solves) {
      busy += solve.pixels() > 0 ? 1 : 0;
    }
    int most = Math.min(busy, threads);
    whole = bytes(solves, Long.MAX_VALUE);
    budget = fixed ? fixedBudget(solves) : Memory.budget(2 * whole * most, cap);
    largestTile = bytes(solves, budget);
    available = fixed ? Memory.budget(largestTile, budget) : budget;
    if (largestTile > available) {
      throw Memory.shortage(largestTile, available);
    }
    // Whole blocks side by side need no synchronisation, so they beat threads within one.
    parallelBlocks = (int) Math.max(1, Math.min(most, available / Math.max(1, whole)));
  }

  /**
   * {@link #FIXED_BYTES}, if any tile fits them. Otherwise twice the smallest tile's bytes, since
   * the smallest tiles spend most of their time on their halos.
   */
  private static long fixedBudget(List<BlockSolve> solves) {
    long smallest = bytes(solves, FIXED_BYTES);
    return smallest <= FIXED_BYTES ? FIXED_BYTES : 2 * smallest;
  }

  /** The memory of the largest of the fixed tiles. */
  static long fixedBytes(List<BlockSolve> solves) {
    return bytes(solves, fixedBudget(solves));
  }

  /** The memory of the largest tile, if the tiles are cut for a limit. */
  private static long bytes(List<BlockSolve> solves, long limit) {
    long most = 0;
    for (BlockSolve solve : solves) {
      most = Math.max(most, solve.bytes(limit));
    }
    return most;
  }

  /** Solves every block. A history records the first block that is solved. */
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
              solves
                  .get(i)
                  .run(
                      budget,
                      available / parallelBlocks,
                      within,
                      part,
                      before[i] == 0 ? history : null);
            });
  }
}
