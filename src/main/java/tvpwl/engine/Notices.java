package tvpwl.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tvpwl.Settings;

/** What the user should be told after a run. */
final class Notices {
  private Notices() {}

  static List<String> of(Recipe recipe, RunLog log, boolean denoised) {
    Settings settings = recipe.settings;
    List<String> notices = new ArrayList<>();
    for (Map.Entry<Integer, ChannelFit> fit : log.fits.entrySet()) {
      if (denoised
          && !settings.weight().isPresent()
          && fit.getValue().noiseFit.noise().sigma() == 0) {
        notices.add(
            "No noise was found in channel "
                + (fit.getKey() + 1)
                + ", so it is unchanged. To smooth it anyway, give sigma.");
      }
    }
    if (settings.weight().isPresent()
        && settings.strength() != 1
        && recipe.gammaKind != GammaKind.AUTO) {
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
