package tvpwl.auto.pilot;

import java.util.Arrays;
import tvpwl.auto.pilot.fourier.Sums;
import tvpwl.image.grid.Rows;

/** Continues an image smoothly into its missing pixels, so that a window sees no edge there. */
final class Gaps {
  /** Together they reach across the largest window. */
  private static final int[] RADII = {2, 12, 17};

  /** How far the filling goes, and so how far away the pixels are that a value depends on. */
  static final int REACH = 1 + 31;

  /** The planes of scratch that {@link #fillWithin} holds. */
  static final int SCRATCH = 2;

  /** More of the eight neighbours than the five that a pixel beside a straight gap has. */
  private static final int NEIGHBOURS_IF_ISOLATED = 6;

  private Gaps() {}

  /** Gives each NaN the mean of the values around it, in rounds that reach ever further. */
  static void fillWithin(float[][] plane) {
    if (PilotHeuristics.ISOLATED_GAPS.isOn() && fillIsolated(plane)) {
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
          row[x] = mean(rows, 0, rows.length - 1, x, 0, 1);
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

  /** The mean from row top to row bottom, within a radius of x; NaN if too few have a value. */
  private static float mean(float[][] rows, int top, int bottom, int x, int radius, int fewest) {
    float sum = 0;
    int count = 0;
    for (int y = Math.max(0, top); y <= Math.min(rows.length - 1, bottom); y++) {
      for (int at = Math.max(0, x - radius); at <= Math.min(rows[y].length - 1, x + radius); at++) {
        if (!Float.isNaN(rows[y][at])) {
          sum += rows[y][at];
          count++;
        }
      }
    }
    return count >= fewest ? sum / count : Float.NaN;
  }

  /** Whether that has filled all. */
  private static boolean fillIsolated(float[][] plane) {
    float[][] given = new float[plane.length][];
    Arrays.setAll(given, y -> Rows.mayLackPixels(plane[y]) ? plane[y].clone() : plane[y]);
    boolean complete = true;
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; given[y] != plane[y] && x < plane[y].length; x++) {
        if (Float.isNaN(given[y][x])) {
          plane[y][x] = mean(given, y - 1, y + 1, x, 1, NEIGHBOURS_IF_ISOLATED);
          complete &= !Float.isNaN(plane[y][x]);
        }
      }
    }
    return complete;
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
        Sums.weighted(sums, values, top, ones, height);
        Sums.weighted(counts, present, top, ones, height);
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
