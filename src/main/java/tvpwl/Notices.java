package tvpwl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the user should be told after a run. */
final class Notices {
  private Notices() {}

  static List<String> of(
      Run run, Map<Integer, Tuning> tuning, List<BlockReport> blocks, boolean denoised) {
    Settings settings = run.settings;
    List<String> notices = new ArrayList<>(run.layout.notices());
    if (denoised && !settings.weight().isPresent()) {
      tuning.forEach(
          (channel, found) -> {
            if (found.noise().sigma() == 0) {
              notices.add(
                  "No noise was found in channel "
                      + (channel + 1)
                      + ", so it is unchanged. To smooth it anyway, give sigma.");
            }
          });
    }
    if (settings.weight().isPresent()
        && settings.strength() != 1
        && settings.gammaInUse().kind() != Gamma.Kind.AUTO) {
      notices.add("The strength has no effect, because a weight is given.");
    }
    long stopped = blocks.stream().filter(block -> !block.converged()).count();
    if (stopped > 0) {
      notices.add(
          "Warning: "
              + (blocks.size() == 1 ? "the solver" : stopped + " of " + blocks.size() + " blocks")
              + " reached max_iterations ("
              + settings.maxIterations()
              + ") and did not converge. Raise max_iterations or tolerance.");
    }
    int tiles = blocks.stream().mapToInt(BlockReport::tiles).max().orElse(1);
    if (tiles > 1) {
      notices.add("To fit in memory, a block was solved in " + tiles + " overlapping tiles.");
    }
    return notices;
  }
}
