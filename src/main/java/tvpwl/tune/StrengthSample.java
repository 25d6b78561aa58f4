package tvpwl.tune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;

/**
 * A bounded set of boxes, each within one block, on which weights are tried.
 *
 * <p>Copies of a plane add nothing to it, so they get the weight of that plane alone.
 */
final class StrengthSample {
  /** A box's sides when it spans one, two, three and four axes. Long rows are solved faster. */
  private static final int[][] SIDES = {{4096}, {128, 24}, {64, 16, 10}, {48, 12, 6, 6}};

  /** Pixels this near a cut do not count, since they lack their neighbours. */
  private static final int[] MARGIN = {2, 2, 1, 1};

  private static final int LEAST_PIXELS = 50_000;
  private static final int MOST_PIXELS = 250_000;
  private static final int MOST_BOXES = 48;

  /** Steps by these shares of each axis fill a volume evenly. */
  private static final double[] STEPS = {0.618034, 0, 0.414214, 0.732051};

  final List<Box> boxes = new ArrayList<>();
  final List<float[][]> fields = new ArrayList<>();
  private final Grid grid;

  /** Correlated noise has fewer independent pixels, and so needs a larger sample. */
  private final long leastPixels;

  StrengthSample(Source channel, Box block, double correlation, Workers workers) {
    grid = channel.grid();
    leastPixels = correlation > 0.3 ? 2 * LEAST_PIXELS : LEAST_PIXELS;
    read(channel, block, workers);
    Box distinct = block;
    for (int axis = Grid.Z; axis < Grid.AXES; axis++) {
      if (block.size(axis) > 1 && repeatsAlong(axis)) {
        distinct = distinct.with(axis, 0, 1);
      }
    }
    if (distinct.pixels() < block.pixels()) {
      read(channel, distinct, workers);
    }
  }

  /** The part of a box that counts, as seen from its first corner. */
  Box core(Box box) {
    Box core = box;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      if (box.size(axis) > 4 * MARGIN[axis]) {
        int from = box.min(axis) + (box.min(axis) > 0 ? MARGIN[axis] : 0);
        int to = box.end(axis) - (box.end(axis) < grid.size(axis) ? MARGIN[axis] : 0);
        core = core.with(axis, from, to - from);
      }
    }
    return core.relativeTo(box);
  }

  private void read(Source channel, Box block, Workers workers) {
    List<Box> wanted = place(block);
    float[][][] read = new float[wanted.size()][][];
    workers.forEach(read.length, i -> read[i] = channel.read(wanted.get(i)));
    boxes.clear();
    fields.clear();
    Set<List<Integer>> seen = new HashSet<>();
    for (int i = 0; i < read.length; i++) {
      Box box = wanted.get(i);
      if (seen.add(Arrays.asList(box.min(Grid.X), box.min(Grid.Y), Arrays.deepHashCode(read[i])))) {
        boxes.add(box);
        fields.add(read[i]);
      }
    }
  }

  private boolean repeatsAlong(int axis) {
    for (int i = 0; i < boxes.size(); i++) {
      Grid part = grid.resized(boxes.get(i));
      float[][] field = fields.get(i);
      for (int row = 0; row < field.length; row++) {
        if (part.position(row, axis) > 0
            && !Arrays.equals(field[row], field[row - part.rowStride(axis)])) {
          return false;
        }
      }
    }
    return true;
  }

  private List<Box> place(Box block) {
    long budget = Math.max(leastPixels, Math.min(MOST_PIXELS, block.pixels() / 6));
    // A small block is taken whole, and then from as many planes as the budget allows.
    boolean whole = block.pixels() <= budget;
    Box shape = whole ? block : shape(block);
    long count = Math.max(1, Math.min(MOST_BOXES, budget / shape.pixels()));
    count = whole ? Math.min(count, grid.pixels() / block.pixels()) : count;
    List<Box> placed = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Box box = shape;
      for (int axis = 0; axis < Grid.AXES; axis++) {
        double share = axis == Grid.Y ? (i + 0.5) / count : (0.5 + i * STEPS[axis]) % 1;
        // The centre is what is spread evenly, or the borders would be left out.
        int size = shape.size(axis);
        int min = (int) Math.round(share * grid.size(axis) - size / 2.0);
        box = box.with(axis, Math.max(0, Math.min(grid.size(axis) - size, min)), size);
      }
      placed.add(box);
    }
    return placed;
  }

  /** What a short axis cannot take goes to the later ones. */
  private Box shape(Box block) {
    int[] sides = SIDES[grid.resized(block).dimensions() - 1];
    Box shape = block;
    int used = 0;
    double spare = 1;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      if (block.size(axis) > 1) {
        double wanted = spare * sides[used++];
        int size = (int) Math.min(block.size(axis), wanted);
        spare = wanted / size;
        shape = shape.with(axis, 0, size);
      }
    }
    return shape;
  }
}
