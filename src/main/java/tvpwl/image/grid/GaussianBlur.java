package tvpwl.image.grid;

import java.util.Arrays;

/** A Gaussian that is round in space, with the border replicated and missing pixels left out. */
public final class GaussianBlur {
  private GaussianBlur() {}

  /** How many pixels a blur of this width, in x-pixels, reaches along an axis. */
  public static int reach(Grid grid, int axis, double width) {
    return (int) Math.min(4096, Math.round(4 * width / grid.spacing(axis)));
  }

  /**
   * The blurred field. A missing pixel takes the mean of the pixels in reach, or NaN without any.
   */
  public static float[][] apply(Grid grid, float[][] field, double width, Workers workers) {
    return apply(grid, field, width, Integer.MAX_VALUE, workers);
  }

  /** The same for a Gaussian that is cut off after so many pixels. */
  public static float[][] apply(
      Grid grid, float[][] field, double width, int cutOff, Workers workers) {
    if (Arrays.stream(field).noneMatch(Rows::mayLackPixels)) {
      return convolve(grid, field, width, cutOff, workers);
    }
    float[][] values = grid.newField();
    float[][] present = grid.newField();
    for (int row = 0; row < field.length; row++) {
      for (int x = 0; x < grid.width(); x++) {
        present[row][x] = Float.isFinite(field[row][x]) ? 1 : 0;
        values[row][x] = present[row][x] > 0 ? field[row][x] : 0;
      }
    }
    values = convolve(grid, values, width, cutOff, workers);
    present = convolve(grid, present, width, cutOff, workers);
    for (int row = 0; row < field.length; row++) {
      for (int x = 0; x < grid.width(); x++) {
        values[row][x] /= present[row][x];
      }
    }
    return values;
  }

  private static float[][] convolve(
      Grid grid, float[][] field, double width, int cutOff, Workers workers) {
    float[][] result = field;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int reach = Math.min(cutOff, reach(grid, axis, width));
      if (grid.size(axis) > 1 && reach > 0) {
        result = along(grid, result, axis, kernel(grid, axis, width, reach), workers);
      }
    }
    return result;
  }

  private static double[] kernel(Grid grid, int axis, double width, int reach) {
    double[] weights = new double[2 * reach + 1];
    Arrays.setAll(
        weights, i -> Math.exp(-0.5 * Math.pow((i - reach) * grid.spacing(axis) / width, 2)));
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  private static float[][] along(
      Grid grid, float[][] field, int axis, double[] kernel, Workers workers) {
    float[][] result = new float[field.length][];
    workers.forEachRow(
        field.length,
        row -> {
          float[] sum = new float[grid.width()];
          float[] scratch = new float[axis == Grid.X ? grid.width() : 0];
          for (int i = 0; i < kernel.length; i++) {
            int shift = i - kernel.length / 2;
            Rows.add(sum, shifted(grid, field, row, axis, shift, scratch), (float) kernel[i]);
          }
          result[row] = sum;
        });
    return result;
  }

  private static float[] shifted(
      Grid grid, float[][] field, int row, int axis, int shift, float[] scratch) {
    int last = grid.size(axis) - 1;
    if (axis != Grid.X) {
      int position = grid.position(row, axis);
      int step = Math.max(0, Math.min(last, position + shift)) - position;
      return field[row + step * grid.rowStride(axis)];
    }
    int ahead = Math.min(last, Math.max(0, shift));
    int behind = Math.min(last, Math.max(0, -shift));
    Arrays.fill(scratch, 0, behind, field[row][0]);
    System.arraycopy(field[row], ahead, scratch, behind, last + 1 - ahead - behind);
    Arrays.fill(scratch, last + 1 - ahead, last + 1, field[row][last]);
    return scratch;
  }
}
