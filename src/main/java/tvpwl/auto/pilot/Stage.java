package tvpwl.auto.pilot;

import tvpwl.auto.pilot.fourier.WindowLayout;

/** The pilot's passes, in their order. */
enum Stage {
  BROAD(32, 1, 8),
  MIDDLE(16, 0, 2),
  FINE(8, 1, 4);

  /** Of a window, in pixels. */
  final int side;

  /** How many windows away its filter looks. */
  final int margin;

  private final int planes;

  Stage(int side, int margin, int planes) {
    this.planes = planes;
    this.side = side;
    this.margin = margin;
  }

  /** The planes that are transformed together, on each of so many axes besides x and y. */
  int planes(int axes) {
    return axes == 1 ? planes : this == BROAD ? 4 : 2;
  }

  /** The last pass always runs, as each of its two steps has a rule of its own. */
  boolean isOn() {
    return this == FINE
        || (this == BROAD ? PilotHeuristics.BROAD_PASS : PilotHeuristics.MIDDLE_PASS).isOn();
  }

  /** Whether it reads the data as well as the estimate so far. */
  boolean readsResidual() {
    return this == FINE;
  }

  WindowFilter filter(WindowLayout layout) {
    return this == BROAD
        ? new BroadFilter(layout)
        : this == MIDDLE ? new MiddleFilter(layout) : new FineFilter(layout);
  }
}
