package tvpwl.scoreboard;

import java.util.List;
import tvpwl.scoreboard.RulesTest.Need;

/** The captures that need the rules for masks, hot pixels and stripes. */
final class DefectNeeds {
  private DefectNeeds() {}

  static List<Need> all() {
    return List.of(
        Need.ofGain("Defect.ROUNDED_NOISE", "noise-under-a-level", 0, 0.15),
        Need.ofGain("Defect.DARK_BACKGROUND", "photons-on-white", 0, 2),
        Need.ofGain("Defect.CLIPPED_NOISE", "clipped-ground", 0, 0.3),
        Need.ofGain("Defect.THIN_MASKS", "mosaic-seams", 0, 1),
        Need.ofGain("Defect.ENLARGED_PIXELS", "enlarged-nearest-4.0", 0, 1),
        fewerOutliers("Defect.FLANKS", "sharpest-spots-kept", 10),
        fewerOutliers("Defect.LINES", "thin-lines-kept", 1000),
        fewerOutliers("Defect.TEXTURE", "fine-patch-kept", 5),
        Need.ofGain("Defect.CLUSTERS", "hot-pixels-removed", 0, 1),
        Need.ofGain("Defect.REPEATING_STRIPES", "bad-column-removed", 0, 0.2),
        Need.ofGain("Defect.PARENT_SCALE", "straight-fibres-kept", 1, 0.2),
        Need.ofGain("Defect.SINGLE_LINES", "bad-column-removed", 0, 2));
  }

  /** In a capture with no hot pixel, at least so many fewer are reported. */
  private static Need fewerOutliers(String rule, String kind, int least) {
    return new Need(rule, kind, 0, score -> -score.hotPixels(), least);
  }
}
