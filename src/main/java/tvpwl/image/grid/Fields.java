package tvpwl.image.grid;

import java.util.Arrays;

/** Operations on whole fields. */
public final class Fields {
  /** A row's array header, its padding and the reference to the row. */
  private static final int ROW_BYTES = 24;

  private Fields() {}

  public static float[][] copy(float[][] field) {
    return Arrays.stream(field).map(float[]::clone).toArray(float[][]::new);
  }

  /** A copy of the box {@code to} of a field that covers the box {@code from}. */
  public static float[][] crop(float[][] field, Box from, Box to) {
    float[][] rows = new float[to.size(Grid.Y) * to.planes()][];
    int left = to.min(Grid.X) - from.min(Grid.X);
    for (int t = to.min(Grid.T); t < to.end(Grid.T); t++) {
      for (int z = to.min(Grid.Z); z < to.end(Grid.Z); z++) {
        for (int y = to.min(Grid.Y); y < to.end(Grid.Y); y++) {
          rows[to.row(y, z, t)] =
              Arrays.copyOfRange(field[from.row(y, z, t)], left, left + to.size(Grid.X));
        }
      }
    }
    return rows;
  }

  /** A read-only field of one value, whose rows are all the same array. */
  public static float[][] uniform(Grid grid, double value) {
    float[] row = new float[grid.width()];
    Arrays.fill(row, (float) value);
    float[][] field = new float[grid.rows()][];
    Arrays.fill(field, row);
    return field;
  }

  /** The memory of a field over a box. */
  public static long bytes(Box box) {
    return bytes(box.size(Grid.X), box.pixels() / box.size(Grid.X));
  }

  /** The memory of so many rows. */
  public static long bytes(int width, long rows) {
    return (4L * width + ROW_BYTES) * rows;
  }

  /** The mean of some columns of these rows, without the missing pixels; NaN if all are missing. */
  public static double mean(float[][] rows, int from, int to) {
    double sum = 0;
    int count = 0;
    for (float[] row : rows) {
      for (int x = from; x < to; x++) {
        sum += Float.isNaN(row[x]) ? 0 : row[x];
        count += Float.isNaN(row[x]) ? 0 : 1;
      }
    }
    return sum / count;
  }

  /** The number of pixels that are not missing. */
  public static long present(float[][] field) {
    long count = 0;
    for (float[] row : field) {
      count += row.length;
      if (Rows.mayLackPixels(row)) {
        for (float value : row) {
          count -= Float.isNaN(value) ? 1 : 0;
        }
      }
    }
    return count;
  }
}
