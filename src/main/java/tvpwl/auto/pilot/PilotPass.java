package tvpwl.auto.pilot;

import java.util.List;
import tvpwl.auto.pilot.fourier.Windows;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Cells;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Subdivision;

/** The geometry of one of the pilot's passes. Its boxes count from the block's corner. */
final class PilotPass {
  /** Wide enough for long vectors, and narrow enough for a row of windows to stay in the cache. */
  private static final int PANEL_WIDTH = 1100;

  /** The rows of all planes in a panel. */
  private static final int PANEL_ROWS = 1024;

  private static final int TALLEST_PANEL = 256;

  /** Panels repeat the work of their neighbours' windows, so they are not cut smaller than this. */
  private static final int LEAST_PANEL = 64;

  final Stage stage;
  final Box block;
  final AxisGrouping alongZ;
  final AxisGrouping alongT;

  /** Where the pass's result is wanted. */
  final Box box;

  /** The cosine of frequency k at a group's plane i is at [k][i]. Both count along z first. */
  final float[][] cosines;

  PilotPass(Stage stage, Box block, boolean usesZ, boolean usesT, Box box) {
    this.stage = stage;
    this.block = block;
    this.box = box;
    int length = stage.planes(usesZ && usesT ? 2 : 1);
    alongZ = new AxisGrouping(block, Grid.Z, usesZ ? length : 1);
    alongT = new AxisGrouping(block, Grid.T, usesT ? length : 1);
    int slices = alongZ.length;
    cosines = new float[planes()][planes()];
    for (int k = 0; k < cosines.length; k++) {
      for (int i = 0; i < cosines.length; i++) {
        cosines[k][i] =
            (float)
                (alongZ.cosines[k % slices][i % slices] * alongT.cosines[k / slices][i / slices]);
      }
    }
  }

  /** The number of planes in a group. */
  int planes() {
    return alongZ.length * alongT.length;
  }

  Windows windows(Box core) {
    return new Windows(stage.side, stage.margin, core);
  }

  /** The pixels that the result depends on. */
  Box support() {
    Box windows = windows(box).support;
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      // A window past the border shows pixels that may lie beyond all the others.
      int from = Math.min(windows.min(axis), 2 * block.size(axis) - windows.end(axis));
      int to = Math.max(windows.end(axis), -windows.min(axis));
      windows = windows.with(axis, from, to - from);
    }
    return alongT.cover(alongZ.cover(windows.intersection(block)));
  }

  /** Cuts the box into panels that suit the cache, and into enough for the threads if it can. */
  List<Box> panels(int threads) {
    return Cells.evenly(box, counts(threads));
  }

  /** A rectangle as large as the support of any panel. */
  Box largestSupport(int threads) {
    int[] counts = counts(threads);
    Box largest = box;
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      // An unaligned start gives the most windows.
      int start = counts[axis] == 1 ? box.min(axis) : -1;
      largest = largest.with(axis, start, Subdivision.pieces(box.size(axis), counts[axis]));
    }
    return windows(largest).support;
  }

  /** The most memory that the threads hold while they work on the panels. */
  long scratch(int threads) {
    int panels = panels(threads).size();
    return Math.min(threads, panels) * PilotPanel.bytes(stage, largestSupport(threads), planes());
  }

  private int[] counts(int threads) {
    int height = Math.max(LEAST_PANEL, Math.min(TALLEST_PANEL, PANEL_ROWS / planes()));
    int[] counts = {
      Subdivision.pieces(box.size(Grid.X), PANEL_WIDTH),
      Subdivision.pieces(box.size(Grid.Y), height),
      1,
      1
    };
    for (int axis = Grid.Y; axis < Grid.AXES; axis++) {
      int least = axis == Grid.Y ? LEAST_PANEL : LEAST_PANEL / 4;
      // A whole number of panels for each thread, so that none waits for the last.
      while (box.size(axis) / (counts[axis] + 1) >= least && isUneven(counts, threads)) {
        counts[axis]++;
      }
    }
    return counts;
  }

  private static boolean isUneven(int[] counts, int threads) {
    long panels = (long) counts[0] * counts[1] * counts[2] * counts[3];
    return panels < 4L * threads && panels % threads != 0;
  }
}
