package tvpwl.grid;

import java.util.Arrays;

/** Operations on whole fields. */
public final class Fields {
  private Fields() {}

  public static float[][] copy(float[][] field) {
    return Arrays.stream(field).map(float[]::clone).toArray(float[][]::new);
  }

  /** A copy of the part {@code to} of a field that covers the box {@code from}. */
  public static float[][] crop(float[][] field, Box from, Box to) {
    float[][] rows = new float[to.size(Grid.Y) * to.size(Grid.Z) * to.size(Grid.T)][];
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

  /** The least and the greatest finite value; the first is the greater where there is none. */
  public static float[] range(float[][] field, Workers workers) {
    int run = 64;
    float[][] parts = new float[(field.length + run - 1) / run][];
    workers.forEach(
        parts.length, i -> parts[i] = range(field, i * run, Math.min(field.length, (i + 1) * run)));
    float[] range = {Float.MAX_VALUE, -Float.MAX_VALUE};
    for (float[] part : parts) {
      range[0] = Math.min(range[0], part[0]);
      range[1] = Math.max(range[1], part[1]);
    }
    return range;
  }

  private static float[] range(float[][] field, int from, int to) {
    float[] low = field[from].clone();
    float[] high = field[from].clone();
    for (int row = from + 1; row < to; row++) {
      widen(low, high, field[row]);
    }
    float[] range = {Float.MAX_VALUE, -Float.MAX_VALUE};
    for (int x = 0; x < low.length; x++) {
      if (Float.isFinite(low[x]) && Float.isFinite(high[x])) {
        include(range, low[x]);
        include(range, high[x]);
      } else {
        for (int row = from; row < to; row++) {
          include(range, field[row][x]);
        }
      }
    }
    return range;
  }

  private static void widen(float[] low, float[] high, float[] row) {
    for (int i = 0; i < row.length; i++) {
      low[i] = Math.min(low[i], row[i]);
      high[i] = Math.max(high[i], row[i]);
    }
  }

  private static void include(float[] range, float value) {
    if (Float.isFinite(value)) {
      range[0] = Math.min(range[0], value);
      range[1] = Math.max(range[1], value);
    }
  }
}
