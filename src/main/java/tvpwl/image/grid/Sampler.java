package tvpwl.image.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Draws a bounded, stratified sample of a channel, without random numbers.
 *
 * <p>Where the boxes lie in x and y depends on the plane's size alone. So after {@link #distinct},
 * a stack of identical planes gives the very sample that one plane gives.
 */
public final class Sampler {
  private Sampler() {}

  /**
   * At most so many boxes that do not overlap. The plane is cut into cells, and each cell is taken
   * as often as the count allows, every time from other planes. Where the cells are too many, an
   * even choice of cells is taken.
   *
   * @param sides the longest that a box may be on each axis
   * @param round from 0 on; each round gives other boxes, if there are any
   */
  public static List<Box> boxes(Grid grid, int[] sides, int count, int round) {
    Cells cells =
        Cells.evenly(
            grid.box(),
            Subdivision.pieces(grid.width(), sides[Grid.X]),
            Subdivision.pieces(grid.size(Grid.Y), sides[Grid.Y]));
    int slices = Math.min(sides[Grid.Z], grid.size(Grid.Z));
    int frames = Math.min(sides[Grid.T], grid.size(Grid.T));
    int runsAlongZ = grid.size(Grid.Z) / slices;
    long runs = (long) runsAlongZ * (grid.size(Grid.T) / frames);
    int taken = (int) Math.min(cells.count(), count);
    int layers = (int) Math.min(runs, count / taken);
    List<Box> boxes = new ArrayList<>();
    for (int layer = 0; layer < layers; layer++) {
      for (int i = 0; i < taken; i++) {
        long run = pick(layer, layers, runs, i + layer + round);
        Box box = cells.cell(pick(i, taken, cells.count(), i + round));
        boxes.add(
            box.with(Grid.Z, (int) (run % runsAlongZ) * slices, slices)
                .with(Grid.T, (int) (run / runsAlongZ) * frames, frames));
      }
    }
    return boxes;
  }

  /** One of all the choices, within one of so many equal strata. */
  private static long pick(int stratum, int strata, long all, int jitter) {
    long from = stratum * all / strata;
    long to = (stratum + 1) * all / strata;
    return from + (long) (Subdivision.golden(jitter) * (to - from));
  }

  /** A rectangle, moved to one of so many planes that lie evenly from the first to the last. */
  public static Box inPlane(Box rectangle, Grid grid, int index, int planes) {
    long all = planes(grid);
    long plane = planes == 1 ? all / 2 : index * (all - 1) / (planes - 1);
    return rectangle
        .with(Grid.Z, (int) (plane % grid.size(Grid.Z)), 1)
        .with(Grid.T, (int) (plane / grid.size(Grid.Z)), 1);
  }

  public static long planes(Grid grid) {
    return (long) grid.size(Grid.Z) * grid.size(Grid.T);
  }

  public static List<Patch> read(Source channel, List<Box> boxes, Workers workers) {
    Patch[] patches = new Patch[boxes.size()];
    workers.forEach(
        patches.length, i -> patches[i] = new Patch(boxes.get(i), channel.read(boxes.get(i))));
    return Arrays.asList(patches);
  }

  /** Without the patches that repeat an earlier one's pixels at the same x and y. */
  public static List<Patch> distinct(List<Patch> patches) {
    List<Patch> distinct = new ArrayList<>();
    Set<List<Integer>> seen = new HashSet<>();
    for (Patch patch : patches) {
      int pixels = Arrays.deepHashCode(patch.field);
      if (seen.add(Arrays.asList(patch.box.min(Grid.X), patch.box.min(Grid.Y), pixels))) {
        distinct.add(patch);
      }
    }
    return distinct;
  }
}
