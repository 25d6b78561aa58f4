package tvpwl.solver;

import java.util.function.Supplier;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Subdivision;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Scratch;

/**
 * Runs a chain of stages over all rows, several stages for each trip through memory.
 *
 * <p>A stage may read what the stage before wrote in adjacent rows, and may overwrite in its own
 * row what the stage before read. Each stage therefore trails the one before by one row, as a
 * wavefront that stays in the cache. Each thread takes a band that narrows by one row a stage, and
 * the wedges between bands follow. Every row sees exactly the values it would see if the stages ran
 * one after another, so neither the depth nor the thread count changes a result.
 */
final class Sweep {
  /** The work of one stage on one row. */
  interface Stages {
    void run(int stage, int row, Scratch scratch);
  }

  /** The rows of about two iterations should fit in this: half of a common level-2 cache. */
  private static final int CACHE_BYTES = 512 << 10;

  /** Below this many pixel updates, waking a thread costs more than it saves. */
  private static final int WORK_FOR_A_THREAD = 60_000;

  private static final int DEPTH_IN_VOLUMES = 16;

  private final Grid grid;
  private final Workers workers;
  private final Supplier<Scratch> newScratch;
  private final Scratch[] scratches;

  /** The axes y, z and t, of which the front moves along the major one. */
  private final int major;

  private final int minor;
  private final int third;
  private final int depth;
  private final int band;

  Sweep(Grid grid, int fields, Workers workers, Supplier<Scratch> newScratch) {
    this.grid = grid;
    this.workers = workers;
    this.newScratch = newScratch;
    scratches = new Scratch[workers.threads()];
    int across = longer(Grid.Z, Grid.T);
    // Rows lie in memory along y, so a front that crosses the planes reads in longer runs.
    boolean crosses = grid.size(across) >= DEPTH_IN_VOLUMES * 2 * workers.threads();
    major = crosses ? across : longer(Grid.Y, across);
    minor = major == Grid.Y ? longer(Grid.Z, Grid.T) : longer(Grid.Y, Grid.Z + Grid.T - major);
    third = Grid.Y + Grid.Z + Grid.T - major - minor;
    long rowsInCache = CACHE_BYTES / (4L * fields * grid.width() * grid.size(third));
    // Measured: a deep front pays even where it spills into the level-3 cache.
    depth = grid.size(minor) == 1 ? 2 * DEPTH_IN_VOLUMES : DEPTH_IN_VOLUMES;
    band = (int) Math.max(8, rowsInCache / 4);
  }

  private int longer(int axis, int other) {
    return grid.size(other) > grid.size(axis) ? other : axis;
  }

  /** Runs stages 0 to count − 1 on every row. */
  void run(int count, Stages stages) {
    run(count, false, stages);
  }

  /**
   * The same. If paired, even stages read only rows ahead and odd ones only rows behind, so that an
   * odd stage need not trail, and finds its row in the level-1 cache.
   */
  void run(int count, boolean paired, Stages stages) {
    int length = grid.size(major);
    int deepest = Math.max(2, Math.min(depth, length / (2 * workers.threads())));
    int passes = Subdivision.pieces(count, deepest);
    for (int pass = 0; pass < passes; pass++) {
      int first = pass * count / passes;
      int deep = (pass + 1) * count / passes - first;
      long worthwhile = Math.min(grid.pixels() * deep / WORK_FOR_A_THREAD, length / (2 * deep));
      int bands = (int) Math.max(1, Math.min(workers.threads(), worthwhile));
      Front front = new Front(stages, first, deep, bands, paired);
      workers.forEach(bands, front::band);
      workers.forEach(bands - 1, front::wedge);
    }
  }

  /** One trip through memory. */
  private final class Front {
    private final Stages stages;
    private final int first;
    private final int deep;
    private final int bands;
    private final boolean paired;

    Front(Stages stages, int first, int deep, int bands, boolean paired) {
      this.paired = paired;
      this.stages = stages;
      this.first = first;
      this.deep = deep;
      this.bands = bands;
    }

    void band(int index) {
      cover(index, edge(index), index > 0 ? 1 : 0, edge(index + 1), index < bands - 1 ? -1 : 0);
    }

    void wedge(int index) {
      cover(index, edge(index + 1), -1, edge(index + 1), 1);
    }

    private int edge(int band) {
      return (int) ((long) grid.size(major) * band / bands);
    }

    /** Stage s covers the major axis from {@code from + s·fromSlope} to {@code to + s·toSlope}. */
    private void cover(int index, int from, int fromSlope, int to, int toSlope) {
      if (scratches[index] == null) {
        scratches[index] = newScratch.get();
      }
      Scratch scratch = scratches[index];
      int span = grid.size(minor) <= band ? band + deep : band;
      for (int start = 0; start < grid.size(minor) + deep - 1; start += span) {
        for (int head = from - deep; head < to + 2 * deep; head++) {
          workers.checkCancelled();
          for (int s = 0; s < deep; s++) {
            int lag = paired ? (first + s) / 2 - first / 2 : s;
            int position = head - lag;
            if (position >= from + s * fromSlope && position < to + s * toSlope) {
              rows(first + s, position, start - lag, start + span - lag, scratch);
            }
          }
        }
      }
    }

    private void rows(int stage, int position, int minorFrom, int minorTo, Scratch scratch) {
      int base = position * grid.rowStride(major);
      for (int j = Math.max(0, minorFrom); j < Math.min(minorTo, grid.size(minor)); j++) {
        for (int k = 0; k < grid.size(third); k++) {
          stages.run(stage, base + j * grid.rowStride(minor) + k * grid.rowStride(third), scratch);
        }
      }
    }
  }
}
