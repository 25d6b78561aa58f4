package tvpwl.io.ngff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Subdivision;

/** The size of one level of a pyramid. Arrays go by the axes of {@link Grid}. */
final class Level {
  /** Levels are added until a plane has no longer side. */
  private static final int TOP_SIDE = 128;

  /** The largest step of another pyramid that is followed. */
  private static final int LARGEST_STEP = 8;

  /** With more halvings, a level's factor would overflow. */
  private static final int MOST_LEVELS = 30;

  final int[] size;

  /** How many pixels of the level before, and of the full resolution, one pixel spans. */
  final int[] step;

  final int[] factor;

  private Level(int[] size, int[] step, int[] factor) {
    this.size = size;
    this.step = step;
    this.factor = factor;
  }

  private static List<Level> start(Shape shape) {
    int[] one = {1, 1, 1, 1};
    List<Level> levels = new ArrayList<>();
    levels.add(new Level(shape.box().sizes(), one, one));
    return levels;
  }

  private Level next(int[] by) {
    int[] smaller = new int[Grid.AXES];
    int[] total = new int[Grid.AXES];
    Arrays.setAll(smaller, axis -> Subdivision.pieces(size[axis], by[axis]));
    Arrays.setAll(total, axis -> factor[axis] * by[axis]);
    return new Level(smaller, by, total);
  }

  /**
   * Halves x and y, and z wherever that leaves a voxel no deeper than wide. The spacing is in
   * x-pixels. The count is the number of levels, or 0 for as many as the size calls for.
   */
  static List<Level> halving(Shape shape, double zSpacing, int count) {
    List<Level> levels = start(shape);
    Level last = levels.get(0);
    while (count > 0
        ? levels.size() < Math.min(count, MOST_LEVELS)
        : Math.max(last.size[Grid.X], last.size[Grid.Y]) > TOP_SIDE) {
      boolean halvesZ =
          last.size[Grid.Z] > 1 && zSpacing * last.factor[Grid.Z] <= 1.001 * last.factor[Grid.X];
      last = last.next(new int[] {2, 2, halvesZ ? 2 : 1, 1});
      levels.add(last);
    }
    return levels;
  }

  /** The levels of an input, which its labels share; none unless its steps are whole numbers. */
  static List<Level> like(NgffImage image, Shape shape) {
    List<Level> levels = start(shape);
    for (int index = 1; index < image.levels.size(); index++) {
      double[] finer = image.transform(image.levels.get(index - 1), "scale");
      double[] coarser = image.transform(image.levels.get(index), "scale");
      int[] size = image.dimensions.sizes(image.array(index).spec.shape);
      Level last = levels.get(index - 1);
      int[] step = new int[Grid.AXES];
      for (int axis = 0; axis < Grid.AXES; axis++) {
        int d = image.dimensions.of(axis);
        step[axis] = d < 0 ? 1 : (int) Math.rint(coarser[d] / finer[d]);
        // Some writers round an odd size up, and some down.
        if (step[axis] < 1
            || step[axis] > (axis == Grid.T ? 1 : LARGEST_STEP)
            || Math.abs((double) last.size[axis] / step[axis] - size[axis]) >= 1) {
          return new ArrayList<>();
        }
      }
      levels.add(new Level(Arrays.copyOf(size, Grid.AXES), step, last.next(step).factor));
    }
    return levels;
  }

  /** The pixels of this level that cover a box of the full resolution, which may be none. */
  Box covering(Box full) {
    return full.coarsened(factor).intersection(Grid.of(size).box());
  }

  Shape shape(int channels) {
    return new Shape(size[Grid.X], size[Grid.Y], channels, size[Grid.Z], size[Grid.T]);
  }
}
