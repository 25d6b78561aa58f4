package tvpwl.pilot;

import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;

/** A field with the box that it covers. */
final class Patch {
  final Box box;
  final float[][] field;

  Patch(Box box, float[][] field) {
    this.box = box;
    this.field = field;
  }

  /** The memory of a field over a box. */
  static long bytes(Box box) {
    return bytes(box.size(Grid.X), box.pixels() / box.size(Grid.X));
  }

  /** The memory of so many rows, each with its header, padding and reference. */
  static long bytes(int width, long rows) {
    return (4L * width + 28) * rows;
  }

  float[] row(int y, int z, int t) {
    return field[box.row(y, z, t)];
  }

  /** A copy of a part. */
  Patch crop(Box part) {
    return new Patch(part, Fields.crop(field, box, part));
  }

  /**
   * Fills a plane that covers a rectangle, mirroring at the borders of a block that starts at 0.
   */
  void copyMirrored(Box rectangle, Box block, float[][] plane) {
    int width = block.size(Grid.X);
    int left = rectangle.min(Grid.X);
    int from = Math.max(0, left);
    int to = Math.min(width, rectangle.end(Grid.X));
    int first = box.min(Grid.X);
    for (int y = 0; y < plane.length; y++) {
      int shown = Windows.mirror(rectangle.min(Grid.Y) + y, block.size(Grid.Y));
      float[] row = row(shown, rectangle.min(Grid.Z), rectangle.min(Grid.T));
      System.arraycopy(row, from - first, plane[y], from - left, to - from);
      for (int x = left; x < from; x++) {
        plane[y][x - left] = row[Windows.mirror(x, width) - first];
      }
      for (int x = to; x < rectangle.end(Grid.X); x++) {
        plane[y][x - left] = row[Windows.mirror(x, width) - first];
      }
    }
  }
}
