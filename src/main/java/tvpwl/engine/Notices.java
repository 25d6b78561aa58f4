package tvpwl.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tvpwl.Settings;
import tvpwl.image.Raster;

/** What the user should be told after a run. */
final class Notices {
  private Notices() {}

  /** There is no result where only γ was made. */
  static List<String> of(Recipe recipe, RunLog log, @Nullable Raster result) {
    Settings settings = recipe.settings;
    List<String> notices = new ArrayList<>();
    boolean coarse = false;
    for (Map.Entry<Integer, ChannelFit> fit : log.fits.entrySet()) {
      double sigma = fit.getValue().noiseFit.noise().sigma();
      coarse |= Rounding.isCoarseFor(sigma);
    }
    if (coarse && result != null && result.isWhole()) {
      notices.add(
          "The noise is under two grey levels, so rounding to whole numbers loses much of what was"
              + " gained. Set output_type to float.");
    }
    if (settings.weight().isPresent()
        && settings.strength() != 1
        && !recipe.gammaKind.usesPilot()) {
      notices.add("The strength has no effect, because a weight is given.");
    }
    notices.addAll(ofBlocks(log.blocks, settings.maxIterations()));
    return notices;
  }

  private static List<String> ofBlocks(List<BlockLog> blocks, int maxIterations) {
    List<String> notices = new ArrayList<>();
    int stopped = 0;
    int tiles = 1;
    for (BlockLog block : blocks) {
      stopped += block.convergence.converged ? 0 : 1;
      tiles = Math.max(tiles, block.tiles);
    }
    if (stopped > 0) {
      notices.add(
          "Warning: "
              + (blocks.size() == 1 ? "the solver" : stopped + " of " + blocks.size() + " blocks")
              + " reached max_iterations ("
              + maxIterations
              + ") and did not converge. Raise max_iterations or tolerance.");
    }
    if (tiles > 1) {
      notices.add("To fit in memory, a block was solved in " + tiles + " overlapping tiles.");
    }
    return notices;
  }
}
