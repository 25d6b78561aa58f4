package tvpwl.noise;

import tvpwl.grid.Box;
import tvpwl.grid.Grid;

/** A few planes that are spread evenly over a channel, from its first to its last. */
public final class PlaneSample {
  private PlaneSample() {}

  /** The number of planes in the channel. */
  public static long count(Grid grid) {
    return (long) grid.size(Grid.Z) * grid.size(Grid.T);
  }

  /** A rectangle, moved to one of so many planes. */
  public static Box at(Box rectangle, Grid grid, int index, int planes) {
    long plane = planes == 1 ? count(grid) / 2 : index * (count(grid) - 1) / (planes - 1);
    return rectangle
        .with(Grid.Z, (int) (plane % grid.size(Grid.Z)), 1)
        .with(Grid.T, (int) (plane / grid.size(Grid.Z)), 1);
  }

  /** The key of the plane that a box starts in. */
  public static Long key(Box box) {
    return (long) box.min(Grid.T) << 32 | box.min(Grid.Z);
  }
}
