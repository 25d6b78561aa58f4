package tvpwl.pilot;

import java.util.Arrays;
import tvpwl.grid.Rows;

/** Continues an image smoothly into its missing pixels, so that a window sees no edge there. */
final class Gaps {
  /** Together they reach across the largest window. */
  private static final int[] RADII = {2, 12, 17};

  /** How far the filling goes, and so how far away the pixels are that a value depends on. */
  static final int REACH = 1 + 31;

  /** The planes of scratch that {@link #fillWithin} holds. */
  static final int SCRATCH = 2;

  /** A pixel that has this many of its eight neighbours is a speck, and takes their mean. */
  private static final int NEIGHBOURS_OF_A_SPECK = 6;

  private Gaps() {}

  /** Gives each NaN the mean of the values around it, in rounds that reach ever further. */
  static void fillWithin(float[][] plane) {
    if (fillSpecks(plane)) {
      return;
    }
    float[][] values = new float[plane.length][plane[0].length];
    float[][] present = new float[plane.length][plane[0].length];
    boolean lacks = true;
    for (int round = 0; lacks && round < RADII.length; round++) {
      lacks = fillWithin(plane, RADII[round], values, present);
    }
  }

  /** Gives each NaN the mean of the other rows at its place, where any of them has a value. */
  static void fillAcross(float[][] rows, int width) {
    for (int i = 0; rows.length > 1 && i < rows.length; i++) {
      float[] row = rows[i];
      for (int x = 0; x < width; x++) {
        if (Float.isNaN(row[x])) {
          row[x] = meanAcross(rows, x);
        }
      }
    }
  }

  static void fillWithZeros(float[] row) {
    if (Rows.mayLackPixels(row)) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Float.isNaN(row[x]) ? 0 : row[x];
      }
    }
  }

  private static float meanAcross(float[][] rows, int x) {
    float sum = 0;
    int count = 0;
    for (float[] row : rows) {
      if (!Float.isNaN(row[x])) {
        sum += row[x];
        count++;
      }
    }
    return sum / count;
  }

  /** Whether that has filled all. */
  private static boolean fillSpecks(float[][] plane) {
    int width = plane[0].length;
    float[][] near = new float[3][width];
    Arrays.fill(near[1], Float.NaN);
    System.arraycopy(plane[0], 0, near[2], 0, width);
    boolean complete = true;
    for (int y = 0; y < plane.length; y++) {
      float[] next = near[0];
      near[0] = near[1];
      near[1] = near[2];
      near[2] = next;
      if (y + 1 < plane.length) {
        System.arraycopy(plane[y + 1], 0, next, 0, width);
      } else {
        Arrays.fill(next, Float.NaN);
      }
      for (int x = 0; x < width; x++) {
        if (Float.isNaN(near[1][x])) {
          plane[y][x] = speck(near, x);
          complete &= !Float.isNaN(plane[y][x]);
        }
      }
    }
    return complete;
  }

  /** NaN for a pixel that is no speck. */
  private static float speck(float[][] near, int x) {
    float sum = 0;
    int count = 0;
    for (float[] row : near) {
      for (int at = Math.max(0, x - 1); at <= Math.min(row.length - 1, x + 1); at++) {
        if (!Float.isNaN(row[at])) {
          sum += row[at];
          count++;
        }
      }
    }
    return count >= NEIGHBOURS_OF_A_SPECK ? sum / count : Float.NaN;
  }

  /** One round. It tells whether pixels are still missing. */
  private static boolean fillWithin(
      float[][] plane, int radius, float[][] values, float[][] present) {
    int width = plane[0].length;
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < width; x++) {
        if (!Float.isNaN(plane[y][x])) {
          values[y][x] = plane[y][x];
          present[y][x] = 1;
        }
      }
    }
    float[] ones = new float[2 * radius + 1];
    Arrays.fill(ones, 1);
    float[] sums = new float[width];
    float[] counts = new float[width];
    boolean lacks = false;
    for (int y = 0; y < plane.length; y++) {
      if (Rows.mayLackPixels(plane[y])) {
        int top = Math.max(0, y - radius);
        int height = Math.min(plane.length, y + radius + 1) - top;
        Formula.weightedSum(sums, values, top, ones, height);
        Formula.weightedSum(counts, present, top, ones, height);
        lacks |= fillRow(plane[y], sums, counts, radius);
      }
    }
    return lacks;
  }

  private static boolean fillRow(float[] row, float[] sums, float[] counts, int radius) {
    boolean lacks = false;
    // Counts are whole numbers, so their running sum is exact.
    float count = (float) Rows.sum(counts, 0, Math.min(row.length, radius));
    for (int x = 0; x < row.length; x++) {
      count += x + radius < row.length ? counts[x + radius] : 0;
      count -= x > radius ? counts[x - radius - 1] : 0;
      if (Float.isNaN(row[x]) && count > 0) {
        int to = Math.min(row.length, x + radius + 1);
        row[x] = (float) (Rows.sum(sums, Math.max(0, x - radius), to) / count);
      }
      lacks |= Float.isNaN(row[x]);
    }
    return lacks;
  }
}
