package tvpwl.engine;

import java.util.Collections;
import java.util.List;
import tvpwl.Axes;
import tvpwl.pilot.SliceLikeness;

/** Whether z is worth using. A run has the same axes for all its channels. */
final class AxesChoice {
  private AxesChoice() {}

  /** Takes z where it helps one channel and harms none. */
  static Axes of(List<SliceLikeness> channels) {
    boolean helps = false;
    boolean harms = false;
    for (SliceLikeness channel : channels) {
      helps |= channel.isAlike();
      harms |= channel.isUnlike();
    }
    return helps && !harms ? Axes.XYZ : Axes.XY;
  }

  /** The notice of what the automatic choice came to. */
  static String account(Axes chosen) {
    return chosen.hasZ()
        ? "Neighbouring slices show the same things, so axes=xyz was used."
        : "Neighbouring slices would not help each other, so axes=xy was used.";
  }

  /** The notice, if any, for a run that smoothed each slice by itself. */
  static List<String> advice(List<SliceLikeness> channels) {
    boolean clearly = false;
    for (SliceLikeness channel : channels) {
      clearly |= channel.isClearlyAlike();
    }
    return clearly && of(channels) == Axes.XYZ
        ? Collections.singletonList(
            "Neighbouring slices show the same things, so axes=xyz would remove more noise.")
        : Collections.emptyList();
  }
}
