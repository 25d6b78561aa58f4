package tvpwl.scoreboard;

import java.util.List;
import tvpwl.scoreboard.RulesTest.Need;

/** The capture that needs each of the pilot's rules. */
final class PilotNeeds {
  private PilotNeeds() {}

  static List<Need> all() {
    return List.of(
        Need.ofGain("Pilot.BROAD_PASS", "cells-3", 0, 2),
        Need.ofGain("Pilot.EMPTY_AREA_PRIOR", "ramp-3", 0, 1.5),
        Need.ofGain("Pilot.SMOOTH_MEANS", "ramp-3", 0, 0.5),
        // The figure is the percentage of light that leaks into the dark half, negated.
        new Need("Pilot.SCARCE_PHOTONS", "photon-counts-0.05", 0, score -> -score.measured(), 10),
        Need.ofGain("Pilot.MIDDLE_PASS", "spots-peak-30", 0, 1),
        Need.ofGain("Pilot.RESTORE_RESIDUAL", "spots-peak-10", 0, 1.5),
        Need.ofGain("Pilot.DROP_RIPPLES", "discs-30", 0, 1),
        Need.ofGain("Pilot.POWER_FLOORS", "puncta-5", 0, 3),
        Need.ofGain("Pilot.DIFFUSION", "discs-30", 0, 0.5),
        Need.ofGain("Pilot.DIFFUSION_GRAIN", "clipped-and-correlated", 0, 0.05),
        Need.ofGain("Pilot.MISSED_PHOTONS", "single-photons-kept", 0, 0.3),
        Need.ofGain("Pilot.GROUP_MARGIN", "stack-spots", 0, 0.25),
        Need.ofGain("Pilot.CHANGE_MARGIN", "stack-spots", 0, 0.07),
        Need.ofGain("Pilot.COPIED_PLANES", "stack-of-copies", 0, 3),
        Need.ofGain("Pilot.MIRRORED_NOISE", "ramp-3", 0, 0.2),
        Need.ofGain("Pilot.LESS_NOISE_IN_GAPS", "masked-offset-100", 0, 0.15),
        Need.ofGain("Pilot.ISOLATED_GAPS", "missing-pixels", 0, 0.07));
  }
}
