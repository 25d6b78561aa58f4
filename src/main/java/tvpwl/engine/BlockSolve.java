package tvpwl.engine;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tvpwl.BlockReport;
import tvpwl.engine.setup.ChannelSetup;
import tvpwl.engine.setup.Memory;
import tvpwl.image.Partition;
import tvpwl.image.Tiling;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Workers;
import tvpwl.solver.Convergence;
import tvpwl.solver.History;
import tvpwl.solver.Minimiser;

/** Solves a block's selected regions, in tiles if need be, and copies the rest. */
final class BlockSolve {
  /** A tile leaves this much of the tolerance to its solve, and the rest to its halo. */
  private static final double TILE_TOLERANCE = 0.7;

  private final ChannelSetup setup;
  private final Sink sink;
  final Box block;
  private final boolean constrained;
  private final Partition partition;
  private Convergence convergence = Convergence.NOTHING;
  private int tiles;

  final Checks checks = new Checks();

  /**
   * Only the share, a box in the block, is written. The wanted boxes are the bounds of what is
   * selected in the share.
   */
  BlockSolve(ChannelSetup setup, Sink sink, Box block, Box share, List<Box> wanted) {
    this.setup = setup;
    this.sink = sink;
    this.block = block;
    constrained = setup.problem.isConstrained() && setup.level > 0 && setup.problem.solves;
    int[] gap = setup.halo(block, setup.level);
    for (int axis = 0; axis < Grid.AXES; axis++) {
      // One constraint covers all that is selected, so the selection is solved as one region.
      gap[axis] = constrained ? block.size(axis) : 2 * gap[axis];
    }
    if (setup.solvesFrames(block)) {
      // Selected frames share their context in time.
      gap[Grid.T] = block.size(Grid.T);
    }
    partition = new Partition(share, wanted, gap);
  }

  /** The number of pixels to solve. */
  long pixels() {
    long pixels = 0;
    for (Box region : partition.selected()) {
      pixels += region.pixels();
    }
    return pixels;
  }

  /** The memory that this block needs within a budget, which is more where no tiling fits. */
  long bytes(long budget) {
    long most = 0;
    for (Box region : partition.selected()) {
      most = Math.max(most, tiling(region, setup.level, budget).bytes());
    }
    return most;
  }

  private Tiling tiling(Box region, double weight, long budget) {
    if (setup.solvesFrames(block)) {
      // One frame is cut up, and each of its tiles then runs through all frames.
      Box frame = block.with(Grid.T, 0, 1);
      return new Tiling(
          frame,
          region.with(Grid.T, 0, 1),
          setup.halo(block, weight),
          tile -> MovieSolve.bytes(setup, block, tile),
          budget);
    }
    return new Tiling(block, region, setup.halo(block, weight), setup::bytes, budget);
  }

  /**
   * Fills its share in every output.
   *
   * @param budget the bytes that the tiles are cut for
   * @param memory the bytes that this block may use while others run beside it
   * @param history if given, records the first tile's iterations
   */
  void run(
      long budget, long memory, Workers workers, Progress progress, @Nullable History history) {
    for (Box box : partition.rest()) {
      sink.passThrough(box);
    }
    long pixels = pixels();
    for (Box region : partition.selected()) {
      Progress part = progress.part((double) region.pixels() / pixels);
      Pass pass = new Pass(region, OptionalDouble.empty(), budget, memory, workers);
      if (constrained && pass.cores.size() > 1) {
        pass = pass.penalised(findWeight(pass, part.part(0.7)));
      }
      convergence = convergence.plus(pass.run(part, true, tiles == 0 ? history : null));
      tiles = Math.max(tiles, pass.cores.size());
    }
    checks.grain.finish();
  }

  /** How the run went, for a block in which anything is selected. */
  BlockReport report() {
    return new BlockReport(setup.index, block, setup.noise.over(block).sigma(), tiles, convergence);
  }

  /** The α at which tiles of the penalised form together meet the discrepancy constraint. */
  private double findWeight(Pass first, Progress progress) {
    Box middle = first.cores.get(first.cores.size() / 2);
    double guess = first.solve(middle, progress.part(0), false, null).weight;
    return WeightSearch.find(
        setup.level,
        guess,
        setup.problem.settings.tolerance(),
        weight -> {
          Convergence trial = first.penalised(weight).run(progress.remainder(0.4), false, null);
          return trial.distance / Math.sqrt((double) Math.max(1, trial.pixels));
        });
  }

  /** One trip over the tiles of a region. */
  private final class Pass {
    final Box region;
    final Workers workers;
    final Tiling tiling;
    final List<Box> cores;
    final long budget;
    final long memory;

    /** If present, the α of a penalised form that stands in for the channel's. */
    final OptionalDouble weight;

    Pass(Box region, OptionalDouble weight, long budget, long memory, Workers workers) {
      this.memory = memory;
      this.region = region;
      this.weight = weight;
      this.budget = budget;
      this.workers = workers;
      tiling = tiling(region, weight.orElse(setup.level), budget);
      if (tiling.bytes() > budget) {
        throw Memory.shortage(tiling.bytes(), budget);
      }
      cores = tiling.cores();
    }

    /** The same region in the penalised form, with tiles that suit this α. */
    Pass penalised(double alpha) {
      return new Pass(region, OptionalDouble.of(alpha), budget, memory, workers);
    }

    Convergence run(Progress progress, boolean write, @Nullable History history) {
      Convergence sum = Convergence.NOTHING;
      Progress rest = progress.remainder(1);
      for (int i = 0; i < cores.size(); i++) {
        Progress part = rest.part(1.0 / cores.size());
        sum = sum.plus(solve(cores.get(i), part, write, i == 0 ? history : null));
        checks.events.endTile();
        part.accept(1);
      }
      return sum;
    }

    Convergence solve(Box core, Progress progress, boolean write, @Nullable History history) {
      double toleranceShare = cores.size() > 1 ? TILE_TOLERANCE : 1;
      if (setup.solvesFrames(block)) {
        int first = region.min(Grid.T);
        int frames = region.size(Grid.T);
        Box padded = tiling.padded(core).with(Grid.T, first, frames);
        return new MovieSolve(
                setup, sink, block, padded, core.with(Grid.T, first, frames), memory, workers)
            .run(toleranceShare, checks, progress, history);
      }
      TileSolve tile = new TileSolve(setup, tiling.padded(core), core, null, workers);
      if (!setup.problem.solves) {
        tile.writeGamma(sink);
        return Convergence.NOTHING;
      }
      Minimiser minimiser = tile.solve(weight, toleranceShare, progress, history);
      if (write) {
        tile.check(minimiser.image, checks);
        boolean alongTime = core.size(Grid.T) > 1 && setup.expectedNoise.sigma() > 0;
        for (int t = core.min(Grid.T); alongTime && t < core.end(Grid.T); t++) {
          checks.events.add(tile.frame(minimiser.image, t), setup.expectedNoise);
        }
        tile.write(sink, minimiser.image);
      }
      return minimiser.convergence;
    }
  }
}
