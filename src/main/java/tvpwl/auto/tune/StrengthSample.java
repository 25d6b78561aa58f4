package tvpwl.auto.tune;

import java.util.Arrays;
import java.util.List;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Sampler;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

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

  List<Patch> patches;
  private final Grid grid;

  /** Correlated noise has fewer independent pixels, and so needs a larger sample. */
  private final long leastPixels;

  StrengthSample(Source channel, Box block, double correlation, Workers workers) {
    grid = channel.grid();
    leastPixels = correlation > 0.3 ? 2 * LEAST_PIXELS : LEAST_PIXELS;
    patches = read(channel, block, workers);
    Box distinct = block;
    for (int axis = Grid.Z; axis < Grid.AXES; axis++) {
      if (block.size(axis) > 1 && repeatsAlong(axis)) {
        distinct = distinct.with(axis, 0, 1);
      }
    }
    if (distinct.pixels() < block.pixels()) {
      patches = read(channel, distinct, workers);
    }
  }

  /** The piece of a box that counts, as seen from its first corner. */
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

  private List<Patch> read(Source channel, Box block, Workers workers) {
    long budget = Math.max(leastPixels, Math.min(MOST_PIXELS, block.pixels() / 6));
    // A small block is taken whole, and then from as many planes as the budget allows.
    Box shape = block.pixels() <= budget ? block : shape(block);
    int count = (int) Math.max(1, Math.min(MOST_BOXES, budget / shape.pixels()));
    List<Box> boxes = Sampler.boxes(grid, shape.sizes(), count, 0);
    return Sampler.distinct(Sampler.read(channel, boxes, workers));
  }

  private boolean repeatsAlong(int axis) {
    for (Patch patch : patches) {
      Grid local = grid.resized(patch.box);
      float[][] field = patch.field;
      for (int row = 0; row < field.length; row++) {
        if (local.position(row, axis) > 0
            && !Arrays.equals(field[row], field[row - local.rowStride(axis)])) {
          return false;
        }
      }
    }
    return true;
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
