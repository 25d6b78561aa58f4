package tvpwl.pilot;

import java.util.Arrays;
import tvpwl.grid.Rows;

/** Continues an image smoothly into its missing pixels, so that a window sees no edge there. */
final class Gaps {
  private static final int[] RADII = {3, 5, 7, 7};

  /** How far the filling goes, and so how far away the pixels are that a value depends on. */
  static final int REACH = Arrays.stream(RADII).sum();

  /** The planes of scratch that {@link #fillWithin} holds. */
  static final int SCRATCH = 2;

  private Gaps() {}

  /** Gives each NaN the mean of the values around it, in rounds that reach ever further. */
  static void fillWithin(float[][] plane) {
    for (int radius : RADII) {
      if (Arrays.stream(plane).anyMatch(Rows::mayLackPixels)) {
        fillWithin(plane, radius);
      }
    }
  }

  /** Gives each NaN the mean of the other planes at its place, or 0 where none has a value. */
  static void fillAcross(float[][][] planes) {
    for (int y = 0; y < planes[0].length; y++) {
      for (float[][] plane : planes) {
        if (Rows.mayLackPixels(plane[y])) {
          for (int x = 0; x < plane[y].length; x++) {
            if (Float.isNaN(plane[y][x])) {
              plane[y][x] = meanAcross(planes, x, y);
            }
          }
        }
      }
    }
  }

  private static float meanAcross(float[][][] planes, int x, int y) {
    double sum = 0;
    int count = 0;
    for (float[][] plane : planes) {
      if (!Float.isNaN(plane[y][x])) {
        sum += plane[y][x];
        count++;
      }
    }
    return (float) (sum / Math.max(count, 1));
  }

  private static void fillWithin(float[][] plane, int radius) {
    int width = plane[0].length;
    float[][] values = new float[plane.length][width];
    float[][] present = new float[plane.length][width];
    for (int y = 0; y < plane.length; y++) {
      for (int x = 0; x < width; x++) {
        if (!Float.isNaN(plane[y][x])) {
          values[y][x] = plane[y][x];
          present[y][x] = 1;
        }
      }
    }
    for (int y = 0; y < plane.length; y++) {
      if (Rows.mayLackPixels(plane[y])) {
        fillRow(plane[y], columnSums(values, y, radius), columnSums(present, y, radius), radius);
      }
    }
  }

  private static float[] columnSums(float[][] plane, int y, int radius) {
    float[] sums = new float[plane[y].length];
    for (int near = Math.max(0, y - radius);
        near <= Math.min(plane.length - 1, y + radius);
        near++) {
      Rows.add(sums, plane[near], 1);
    }
    return sums;
  }

  private static void fillRow(float[] row, float[] sums, float[] counts, int radius) {
    for (int x = 0; x < row.length; x++) {
      if (Float.isNaN(row[x])) {
        int from = Math.max(0, x - radius);
        int to = Math.min(row.length, x + radius + 1);
        // 0/0 leaves the pixel missing.
        row[x] = (float) (Rows.sum(sums, from, to) / Rows.sum(counts, from, to));
      }
    }
  }
}
