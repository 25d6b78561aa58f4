package tvpwl.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.Settings;
import tvpwl.Stripes;
import tvpwl.Verdict;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.image.Raster;
import tvpwl.noise.ResidualCheck;
import tvpwl.notice.Notices;

/** Judges one denoised channel, and puts what it finds into the log. */
final class Review {
  /** A block with this many cells is judged by itself, and smaller ones together. */
  private static final int CELLS_OF_ITS_OWN = 48;

  private final Recipe recipe;
  private final Settings settings;
  private final MeasuredNoise noise;
  private final RunLog log;
  private final int channel;
  private final List<BlockLog> blocks = new ArrayList<>();

  Review(Recipe recipe, int channel, MeasuredNoise noise, RunLog log) {
    this.recipe = recipe;
    this.noise = noise;
    this.log = log;
    settings = recipe.settings;
    this.channel = channel;
    for (BlockLog block : log.blocks) {
      if (block.channel == channel) {
        blocks.add(block);
      }
    }
  }

  /** Adds the notices that concern no one channel. There is no result where only γ was made. */
  static void ofRun(Recipe recipe, RunLog log, @Nullable Raster result) {
    Settings settings = recipe.settings;
    boolean coarse = false;
    for (ChannelFit fit : log.fits.values()) {
      coarse |= Rounding.isCoarseFor(fit.noiseFit.noise().sigma());
    }
    if (coarse && result != null && result.isWhole()) {
      log.notices.add(Notices.coarseRounding());
    }
    if (settings.weight().isPresent()
        && settings.strength() != 1
        && !recipe.gammaKind.usesPilot()) {
      log.notices.add(Notices.strengthIgnored());
    }
    int stopped = 0;
    int tiles = 1;
    for (BlockLog block : log.blocks) {
      stopped += block.convergence.converged ? 0 : 1;
      tiles = Math.max(tiles, block.tiles);
    }
    if (stopped > 0) {
      log.notices.add(Notices.notConverged(stopped, log.blocks.size(), settings.maxIterations()));
    }
    if (tiles > 1) {
      log.notices.add(Notices.tiled(tiles));
    }
  }

  void run() {
    if (noise.fit.noise().sigma() == 0 && !settings.weight().isPresent()) {
      log.find(Verdict.NO_NOISE);
      log.notices.add(Notices.noNoise(channel));
    } else {
      checkResidual();
    }
    if (noise.leavesGrain && noise.fit.noise().sigma() <= noise.blindSigma) {
      log.find(Verdict.GRAIN_LEFT);
      log.notices.add(Notices.coarseGrainKept(channel));
    }
    countOutliers();
    noticeStripes();
  }

  private void checkResidual() {
    ResidualCheck small = new ResidualCheck();
    for (BlockLog block : blocks) {
      if (block.check.cells() < CELLS_OF_ITS_OWN) {
        small.add(block.check);
      }
    }
    List<BlockLog> blurred = new ArrayList<>();
    List<BlockLog> grainy = new ArrayList<>();
    for (BlockLog block : blocks) {
      ResidualCheck check = block.check.cells() < CELLS_OF_ITS_OWN ? small : block.check;
      log.find(check.canTell() ? Verdict.GOOD : Verdict.UNCHECKED);
      if (check.removedStructure()) {
        blurred.add(block);
      } else if (check.leftGrain()) {
        grainy.add(block);
      }
    }
    if (!blurred.isEmpty()) {
      log.find(Verdict.STRUCTURE_REMOVED);
      log.notices.add(Notices.structureRemoved(place(blurred), remedy(0.6)));
    }
    if (!grainy.isEmpty()) {
      log.find(Verdict.GRAIN_LEFT);
      log.notices.add(Notices.grainLeft(place(grainy), remedy(2)));
    }
  }

  private String place(List<BlockLog> some) {
    if (some.size() == blocks.size()) {
      return Notices.channel(channel);
    }
    Box first = some.get(0).block;
    boolean planes = first.size(Grid.Z) * first.size(Grid.T) == 1;
    return Notices.someBlocks(
        channel, some.size(), blocks.size(), planes, first.min(Grid.Z), first.min(Grid.T));
  }

  /** The setting that smooths by about this factor more. */
  private String remedy(double factor) {
    if (settings.weight().isPresent()) {
      double weight = factor * settings.weight().getAsDouble();
      return Notices.setting("weight", factor > 1 ? Math.max(weight, noise.blindSigma) : weight);
    }
    double measured = noise.blindSigma / noise.fit.noise().sigma();
    if (measured > 0 && (factor > 1 ? measured > 1.2 : measured < 0.83)) {
      return recipe.givenFits.isEmpty()
          ? Notices.measuredSigma(noise.blindSigma)
          : Notices.withoutTuning();
    }
    double strength = factor * settings.strength();
    // A strength that is far off is best put back.
    return Notices.setting("strength", (strength - 1) * (factor - 1) < 0 ? 1 : strength);
  }

  private void countOutliers() {
    long count = 0;
    long planes = 0;
    for (BlockLog block : blocks) {
      count += block.outliers;
      planes += (long) block.block.size(Grid.Z) * block.block.size(Grid.T);
    }
    if (count > 0) {
      log.notices.add(Notices.hotPixels(channel, count, planes > 1, recipe.removesOutliers()));
    }
  }

  private void noticeStripes() {
    boolean columns = noise.stripes[Grid.X] > 0;
    boolean rows = noise.stripes[Grid.Y] > 0;
    boolean columnsStay = columns && !recipe.screening().takesOffStripes(Grid.X);
    boolean rowsStay = rows && !recipe.screening().takesOffStripes(Grid.Y);
    if (columnsStay || rowsStay) {
      boolean both = (columns && rows) || settings.stripes() != Stripes.NONE;
      log.notices.add(Notices.stripes(channel, columns, rows, both));
    }
  }
}
