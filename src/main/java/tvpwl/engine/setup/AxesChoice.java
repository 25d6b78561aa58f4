package tvpwl.engine.setup;

import tvpwl.Axes;
import tvpwl.auto.pilot.SliceLikeness;

/** Whether z is worth using. A run has the same axes for all its channels. */
final class AxesChoice {
  private boolean helps;
  private boolean helpsClearly;
  private boolean harms;

  void add(SliceLikeness channel) {
    helps |= channel.isAlike();
    helpsClearly |= channel.isClearlyAlike();
    harms |= channel.isUnlike();
  }

  /** Takes z where it helps one channel and harms none. */
  Axes axes() {
    return helps && !harms ? Axes.XYZ : Axes.XY;
  }

  /** Whether to tell a user who smoothed each slice by itself that z would help. */
  boolean advisesZ() {
    return helpsClearly && axes().hasZ();
  }
}
