package tvpwl;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Workers;
import tvpwl.image.Partition;
import tvpwl.image.Tiling;
import tvpwl.solver.Fidelity;
import tvpwl.solver.Solution;
import tvpwl.solver.Summary;

/**
 * One block of a channel: its selected regions are solved, in tiles if need be, and the rest
 * copied.
 */
final class BlockJob {
  /** A tile leaves this much of the tolerance to its solve, and the rest to its halo. */
  private static final double TILE_TOLERANCE = 0.7;

  private final Channel channel;
  private final Box block;
  private final boolean constrained;
  private final Partition partition;

  BlockJob(Channel channel, Box block) {
    this.channel = channel;
    this.block = block;
    constrained =
        channel.run.settings.fit() == Fit.DISCREPANCY
            && channel.level() > 0
            && channel.sink.wants(Outputs.Kind.RESULT);
    List<Box> wanted = Layout.selected(channel.run.input.selection(), channel.index, block);
    // One constraint covers all that is selected, so it cannot be solved in parts.
    int[] gap = Arrays.stream(Halo.of(channel, block, channel.level())).map(h -> 2 * h).toArray();
    partition = new Partition(block, wanted, constrained ? block.sizes() : gap);
  }

  /** The number of pixels to solve. */
  long pixels() {
    return partition.selected().stream().mapToLong(Box::pixels).sum();
  }

  /** The memory that this block needs within a budget, which is more where no tiling fits. */
  long bytes(long budget) {
    return partition.selected().stream()
        .mapToLong(region -> tiling(region, channel.level(), budget).bytes())
        .max()
        .orElse(0);
  }

  private Tiling tiling(Box region, double weight, long budget) {
    int[] halo = Halo.of(channel, block, weight);
    return new Tiling(block, region, halo, tile -> TileJob.bytes(channel, tile), budget);
  }

  /** Fills the block in every output. There is no report where nothing is selected. */
  Optional<BlockReport> run(long budget, Workers workers, Progress progress, boolean record) {
    partition.rest().forEach(channel.sink::passThrough);
    Summary summary = Summary.NOTHING;
    int tiles = 0;
    long pixels = pixels();
    for (Box region : partition.selected()) {
      Progress part = progress.part((double) region.pixels() / pixels);
      Pass pass = new Pass(region, channel.level(), TileJob::fidelity, budget, workers);
      if (constrained && pass.cores.size() > 1) {
        double weight = findWeight(pass, part.part(0.7));
        pass = pass.penalised(weight);
      }
      summary = summary.plus(pass.run(part, true, record && tiles == 0));
      tiles = Math.max(tiles, pass.cores.size());
    }
    double sigma = channel.tuning.noise().sigma();
    return tiles == 0
        ? Optional.empty()
        : Optional.of(
            new BlockReport(
                channel.index, block.min(Grid.Z), block.min(Grid.T), sigma, tiles, summary));
  }

  /** The α at which tiles of the penalised form together meet the discrepancy constraint. */
  private double findWeight(Pass first, Progress progress) {
    Box middle = first.cores.get(first.cores.size() / 2);
    double guess = first.solve(middle, progress.part(0), false, false).weight;
    return WeightSearch.find(
        channel.level(),
        guess,
        channel.run.settings.tolerance(),
        weight -> {
          Summary summary = first.penalised(weight).run(progress.remainder(0.4), false, false);
          return summary.distance / Math.sqrt((double) Math.max(1, summary.pixels));
        });
  }

  /** One trip over the tiles of a region. */
  private final class Pass {
    final Box region;
    final Workers workers;
    final Tiling tiling;
    final List<Box> cores;
    final Function<TileJob, Fidelity> fidelity;
    final long budget;

    Pass(
        Box region,
        double weight,
        Function<TileJob, Fidelity> fidelity,
        long budget,
        Workers workers) {
      this.region = region;
      this.fidelity = fidelity;
      this.budget = budget;
      this.workers = workers;
      tiling = tiling(region, weight, budget);
      if (tiling.bytes() > budget) {
        throw Memory.shortage(tiling.bytes(), budget);
      }
      cores = tiling.cores();
    }

    /** The same region in the penalised form, with tiles that suit this α. */
    Pass penalised(double weight) {
      return new Pass(region, weight, tile -> Fidelity.penalised(weight), budget, workers);
    }

    Summary run(Progress progress, boolean write, boolean record) {
      Summary summary = Summary.NOTHING;
      Progress rest = progress.remainder(1);
      for (int i = 0; i < cores.size(); i++) {
        Progress part = rest.part(1.0 / cores.size());
        summary = summary.plus(solve(cores.get(i), part, write, record && i == 0));
        part.accept(1);
      }
      return summary;
    }

    Summary solve(Box core, Progress progress, boolean write, boolean record) {
      TileJob tile = new TileJob(channel, tiling.padded(core), core, workers);
      if (!channel.sink.wants(Outputs.Kind.RESULT)) {
        tile.writeGamma();
        return Summary.NOTHING;
      }
      double share = cores.size() > 1 ? TILE_TOLERANCE : 1;
      Solution solution = tile.solve(fidelity.apply(tile), share, progress, record);
      if (write) {
        tile.write(solution.image);
      }
      return solution.summary;
    }
  }
}
