package tvpwl.pilot;

import java.util.Arrays;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Rows;

/**
 * The square windows that touch a rectangle of a plane. They start at multiples of a quarter of
 * their side, counted from the block's corner, so a pixel lies in the same 16 windows whichever
 * rectangle is asked for. Past its border the block is mirrored.
 */
final class Windows {
  /** The windows over a pixel, along one axis. */
  static final int OVERLAP = 4;

  final int side;
  final int stride;

  /** The pixels that the windows were asked for. */
  final Box core;

  /** The pixels that they cover. */
  final Box support;

  final int columns;
  final int rows;

  Windows(int side, Box core) {
    this.side = side;
    this.core = core;
    stride = side / OVERLAP;
    columns = touching(Grid.X);
    rows = touching(Grid.Y);
    int extra = side - stride;
    support =
        core.with(Grid.X, first(Grid.X), columns * stride + extra)
            .with(Grid.Y, first(Grid.Y), rows * stride + extra);
  }

  /** The pixel of an axis of this length that shows at any position. */
  static int mirror(int position, int length) {
    long folded = Math.floorMod(position, 2L * length);
    return (int) (folded < length ? folded : 2L * length - 1 - folded);
  }

  int count(int axis) {
    return axis == Grid.X ? columns : rows;
  }

  /** The length of an array that holds one row of windows, one frequency along x after another. */
  int lanes() {
    return side / 2 * columns;
  }

  /** Copies an array's first value for each column to all the other frequencies. */
  void repeat(float[] lanes) {
    for (int k = 1; k < side / 2; k++) {
      System.arraycopy(lanes, 0, lanes, k * columns, columns);
    }
  }

  /** The mean of each window, by row and column, of a plane that covers the support. */
  float[][] means(float[][] plane) {
    float[][] means = new float[rows][columns];
    float[] sums = new float[plane[0].length];
    for (int row = 0; row < rows; row++) {
      Arrays.fill(sums, 0);
      for (int i = 0; i < side; i++) {
        Rows.add(sums, plane[row * stride + i], 1f / (side * side));
      }
      for (int column = 0; column < columns; column++) {
        float sum = 0;
        for (int i = 0; i < side; i++) {
          sum += sums[column * stride + i];
        }
        means[row][column] = sum;
      }
    }
    return means;
  }

  private int first(int axis) {
    return (Math.floorDiv(core.min(axis), stride) - (OVERLAP - 1)) * stride;
  }

  private int touching(int axis) {
    return Math.floorDiv(core.end(axis) - 1, stride) - first(axis) / stride + 1;
  }

  /**
   * Fills a plane that covers a rectangle, mirroring at the borders of a block that starts at 0.
   */
  static void copyMirrored(Patch patch, Box rectangle, Box block, float[][] plane) {
    int width = block.size(Grid.X);
    int left = rectangle.min(Grid.X);
    int from = Math.max(0, left);
    int to = Math.min(width, rectangle.end(Grid.X));
    int first = patch.box.min(Grid.X);
    for (int y = 0; y < plane.length; y++) {
      int shown = mirror(rectangle.min(Grid.Y) + y, block.size(Grid.Y));
      float[] row = patch.row(shown, rectangle.min(Grid.Z), rectangle.min(Grid.T));
      System.arraycopy(row, from - first, plane[y], from - left, to - from);
      for (int x = left; x < from; x++) {
        plane[y][x - left] = row[mirror(x, width) - first];
      }
      for (int x = to; x < rectangle.end(Grid.X); x++) {
        plane[y][x - left] = row[mirror(x, width) - first];
      }
    }
  }
}
