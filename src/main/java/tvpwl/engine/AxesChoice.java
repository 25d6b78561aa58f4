package tvpwl.engine;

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

  /** Whether to tell a user who smoothed each slice by itself that z would help. */
  static boolean advisesZ(List<SliceLikeness> channels) {
    boolean clearly = false;
    for (SliceLikeness channel : channels) {
      clearly |= channel.isClearlyAlike();
    }
    return clearly && of(channels) == Axes.XYZ;
  }
}
