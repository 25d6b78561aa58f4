package tvpwl.scoreboard;

import java.util.List;
import tvpwl.scoreboard.RulesTest.Need;

/** The capture that needs each rule of the noise estimate. */
final class NoiseNeeds {
  private NoiseNeeds() {}

  static List<Need> all() {
    return List.of(
        Need.ofGain("Noise.SKIP_CLIPPED_BLOCKS", "clipped-and-correlated", 0, 3),
        Need.ofGain("Noise.SMALL_BLOCKS", "masked-to-specks", 0, 4),
        Need.ofGain("Noise.KEEP_PHOTONS", "single-photons-kept", 0, 1),
        Need.ofGain("Noise.DISCOUNT_TEXTURE", "sharp-tissue-2000", 3, 0.4),
        Need.ofGain("Noise.DISCOUNT_SPOTS", "puncta-50", 0, 10),
        Need.ofGain("Noise.FILTER_BY_ROUNDING", "enlarged-lanczos-3.0", 0, 5),
        Need.ofGain("Noise.FILTER_BY_NOTCH", "disc-filtered-tissue", 0, 4),
        Need.ofGain("Noise.FILTER_BY_PLATEAU", "correlated-over-white", 0, 0.8),
        Need.ofGain("Noise.PLATEAU_ONLY", "disc-filtered-tissue", 2, 0.5),
        Need.ofGain("Noise.EVEN_POWER_ONLY", "disc-filtered-tissue", 1, 0.5),
        Need.ofGain("Noise.SECOND_SPECTRUM", "enlarged-linear-3.0", 3, 0.1),
        Need.ofGain("Noise.NARROWER_BANDS", "puncta-2000", 0, 2),
        Need.ofGain("Noise.IGNORE_SLOPES", "clipped-both-ends", 0, 1),
        Need.ofGain("Noise.COARSE_NOISE", "correlated-discs", 0, 0.2),
        Need.ofGain("Noise.WIDE_BINS", "single-photons-kept", 2, 0.2),
        Need.ofGain("Noise.EDGES_BOUND", "correlated-discs", 0, 4),
        Need.ofGain("Noise.REJECT_FAR_BINS", "clipped-both-ends", 0, 0.2),
        Need.ofGain("Noise.GAIN_TEST", "sharp-spots-kept", 0, 0.3),
        Need.ofGain("Noise.BEND", "tone-curve", 3, 0.1),
        Need.ofGain("Noise.BEND_UP_IF_FLAT", "correlated-discs", 0, 4),
        Need.ofGain("Noise.FACTOR_BY_PLACE", "flat-fielded", 0, 3),
        Need.ofGain("Noise.KEEP_STEPS", "mosaic-short-tile", 1, 0.3),
        Need.ofGain("Noise.SKIP_EDGES", "mosaic-of-discs", 0, 3),
        Need.ofGain("Noise.DISCOUNT_SLOPE", "textured-patch-0.5", 0, 3),
        Need.ofGain("Noise.NOISY_RIMS", "ratio", 0, 2),
        new Need("Noise.MODEL_PER_PLANE", "registered-movie", 0, score -> -score.notices(), 1));
  }
}
