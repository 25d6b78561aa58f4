package tvpwl.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Source;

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

  /** For each line. Over the pixels that are not missing, they sum to 0. */
  final float[] offsets;

  /** Their standard deviation, with the little that the noise adds. */
  final double sigma;

  private LineOffsets(float[] offsets, double sigma) {
    this.offsets = offsets;
    this.sigma = sigma;
  }

  /** The offsets of the lines that lie side by side on an axis: x for columns, y for rows. */
  static LineOffsets of(Source source, Box plane, int axis) {
    int count = plane.size(axis);
    if (count < LEAST || plane.size(1 - axis) < LEAST) {
      return new LineOffsets(new float[count], 0);
    }
    float[][] lines = read(source, plane, axis);
    double[] profile = new double[count];
    int[] present = new int[count];
    float[] steps = new float[lines[0].length];
    for (int i = 0; i < count; i++) {
      for (float value : lines[i]) {
        present[i] += Float.isNaN(value) ? 0 : 1;
      }
      profile[i] = i == 0 ? 0 : profile[i - 1] + typicalStep(lines[i - 1], lines[i], steps);
    }
    double[] found = ProfileNoise.of(profile);
    double sum = 0;
    double pixels = 0;
    for (int i = 0; i < count; i++) {
      sum += present[i] * found[i];
      pixels += present[i];
    }
    float[] offsets = new float[count];
    for (int i = 0; pixels > 0 && i < count; i++) {
      offsets[i] = (float) (found[i] - sum / pixels);
    }
    return new LineOffsets(offsets, ProfileNoise.sigma(profile));
  }

  private static float[][] read(Source source, Box plane, int axis) {
    int length = plane.size(1 - axis);
    int kept = Math.min(length, PIECES * PIECE);
    List<Box> pieces = new ArrayList<>();
    for (int i = 0; kept < length && i < PIECES; i++) {
      pieces.add(plane.with(1 - axis, (int) ((long) i * (length - PIECE) / (PIECES - 1)), PIECE));
    }
    float[][] lines = new float[plane.size(axis)][kept];
    int first = 0;
    for (Box piece : pieces.isEmpty() ? Arrays.asList(plane) : pieces) {
      float[][] rows = source.read(piece);
      for (int y = 0; y < rows.length; y++) {
        if (axis == Grid.Y) {
          System.arraycopy(rows[y], 0, lines[y], first, rows[y].length);
        } else {
          for (int x = 0; x < lines.length; x++) {
            lines[x][first + y] = rows[y][x];
          }
        }
      }
      first += piece.size(1 - axis);
    }
    return lines;
  }

  /** The mean of the middle half of the steps between two lines; 0 where there are too few. */
  private static double typicalStep(float[] from, float[] to, float[] steps) {
    int count = 0;
    for (int i = 0; i < from.length; i++) {
      steps[count] = to[i] - from[i];
      count += Float.isFinite(steps[count]) ? 1 : 0;
    }
    if (count < LEAST) {
      return 0;
    }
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
