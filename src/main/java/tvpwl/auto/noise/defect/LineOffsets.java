package tvpwl.auto.noise.defect;

import java.util.function.Function;
import tvpwl.auto.noise.Quantile;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;

/**
 * The offsets of a plane's columns or rows.
 *
 * <p>The typical step from each line to the next adds up to a profile. That holds the offsets,
 * which are unrelated from line to line, and the structures that run all the way along, which are
 * few and smooth. The offsets are what denoising the profile removes.
 */
final class LineOffsets {
  /** Longer lines are read in this many pieces of this length. */
  private static final int PIECES = 4;

  private static final int PIECE = 128;

  /** Shorter lines, or fewer, cannot be told from the image. */
  private static final int LEAST = 8;

  private LineOffsets() {}

  /**
   * The offsets of the lines that lie side by side on an axis: x for columns, y for rows. Over the
   * pixels that are not missing, they sum to 0.
   */
  static float[] of(Function<Box, float[][]> source, Box plane, int axis) {
    float[] offsets = new float[plane.size(axis)];
    if (isTooSmall(plane)) {
      return offsets;
    }
    float[][] lines = read(source, plane, axis);
    double[] found = ProfileNoise.of(profile(lines, 0, lines[0].length));
    double sum = 0;
    double pixels = 0;
    for (int i = 0; i < lines.length; i++) {
      long present = Fields.present(new float[][] {lines[i]});
      sum += present * found[i];
      pixels += present;
    }
    for (int i = 0; pixels > 0 && i < lines.length; i++) {
      offsets[i] = (float) (found[i] - sum / pixels);
    }
    return offsets;
  }

  /** The standard deviation of the offsets, as far as the lines' two halves agree on them. */
  static double sigma(Function<Box, float[][]> source, Box plane, int axis) {
    if (isTooSmall(plane)) {
      return 0;
    }
    float[][] lines = read(source, plane, axis);
    double[] shared = profile(lines, 0, lines[0].length / 2);
    double[] apart = profile(lines, lines[0].length / 2, lines[0].length);
    for (int i = 0; i < shared.length; i++) {
      shared[i] = (shared[i] + apart[i]) / 2;
      apart[i] -= shared[i];
    }
    double all = ProfileNoise.sigma(shared);
    double chance = ProfileNoise.sigma(apart);
    boolean clear = all > DefectHeuristics.CLEAR_RATIO.get() * chance;
    return clear ? Math.sqrt(all * all - chance * chance) : 0;
  }

  private static boolean isTooSmall(Box plane) {
    return Math.min(plane.size(Grid.X), plane.size(Grid.Y)) < LEAST;
  }

  private static double[] profile(float[][] lines, int from, int to) {
    double[] profile = new double[lines.length];
    float[] steps = new float[to - from];
    for (int i = 1; i < lines.length; i++) {
      int count = 0;
      for (int j = from; j < to; j++) {
        steps[count] = lines[i][j] - lines[i - 1][j];
        count += Float.isFinite(steps[count]) ? 1 : 0;
      }
      profile[i] = profile[i - 1] + (count < LEAST ? 0 : interquartileMean(steps, count));
    }
    return profile;
  }

  private static float[][] read(Function<Box, float[][]> source, Box plane, int axis) {
    int length = plane.size(1 - axis);
    int kept = Math.min(length, PIECES * PIECE);
    int piece = kept < length ? PIECE : length;
    float[][] lines = new float[plane.size(axis)][kept];
    for (int first = 0; first < kept; first += piece) {
      int start = (int) ((long) (first / piece) * (length - piece) / (PIECES - 1));
      float[][] rows = source.apply(plane.with(1 - axis, start, piece));
      for (int y = 0; y < rows.length; y++) {
        if (axis == Grid.Y) {
          System.arraycopy(rows[y], 0, lines[y], first, rows[y].length);
        } else {
          for (int x = 0; x < lines.length; x++) {
            lines[x][first + y] = rows[y][x];
          }
        }
      }
    }
    return lines;
  }

  /** The mean of the middle half of the first so many steps. */
  private static double interquartileMean(float[] steps, int count) {
    int quarter = count / 4;
    Quantile.select(steps, 0, count, quarter);
    Quantile.select(steps, quarter, count, count - 1 - quarter);
    double sum = 0;
    for (int i = quarter; i < count - quarter; i++) {
      sum += steps[i];
    }
    return sum / (count - 2 * quarter);
  }
}
