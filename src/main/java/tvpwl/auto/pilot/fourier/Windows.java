package tvpwl.auto.pilot.fourier;

import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;

/**
 * The square windows that touch a rectangle of a plane, and a margin of further ones. They start at
 * multiples of half their side, counted from the block's corner, so a pixel lies in the same four
 * windows whichever rectangle is asked for. Past its border the block is mirrored.
 */
public final class Windows {
  public final int side;
  final int stride;

  /** The pixels that the windows cover. */
  public final Box support;

  /** The margin is a number of windows. */
  public Windows(int side, int margin, Box core) {
    this.side = side;
    stride = side / 2;
    Box covered = core;
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      int from = Math.floorDiv(core.min(axis), stride) - 1 - margin;
      int to = Math.floorDiv(core.end(axis) - 1, stride) + 2 + margin;
      covered = covered.with(axis, from * stride, (to - from) * stride);
    }
    support = covered;
  }

  /** The pixel of an axis of this length that shows at any position. */
  public static int mirror(int position, int length) {
    long folded = Math.floorMod(position, 2L * length);
    return (int) (folded < length ? folded : 2L * length - 1 - folded);
  }

  public int count(int axis) {
    return support.size(axis) / stride - 1;
  }

  /** Where a window begins on an axis, which may be past the block's border. */
  public int start(int axis, int index) {
    return support.min(axis) + index * stride;
  }

  /** Copies row y of the support from a plane of a patch, in a block that starts at 0. */
  public void copyRow(float[] out, Patch patch, Box block, int y, int z, int t) {
    int width = block.size(Grid.X);
    int left = support.min(Grid.X);
    int from = Math.max(0, left);
    int to = Math.min(width, support.end(Grid.X));
    int first = patch.box.min(Grid.X);
    float[] row = patch.row(mirror(support.min(Grid.Y) + y, block.size(Grid.Y)), z, t);
    System.arraycopy(row, from - first, out, from - left, to - from);
    for (int x = left; x < from; x++) {
      out[x - left] = row[(x >= -width ? -1 - x : mirror(x, width)) - first];
    }
    for (int x = to; x < support.end(Grid.X); x++) {
      out[x - left] = row[(x - width < width ? 2 * width - 1 - x : mirror(x, width)) - first];
    }
  }
}
