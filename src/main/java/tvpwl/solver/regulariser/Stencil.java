package tvpwl.solver.regulariser;

import java.util.Arrays;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/**
 * Finite differences on rows, with borders and missing pixels.
 *
 * <p>An edge joins a pixel to the next along an axis, and is cut where either is missing. Cuts are
 * patched into a copy of the neighbouring row, so the kernels know nothing of them. Axes of length
 * 1 drop out, and {@code k} counts those that remain.
 */
public final class Stencil {
  public static final int AHEAD = 1;
  static final int BEHIND = -1;

  private static final int[] NONE = {};

  private final Grid grid;
  private final int[] axes;
  private final float[] reciprocals;
  private final int[] strides;
  private final float[] zeros;

  /** For each row, a bit for each axis and side on which it has no neighbouring row. */
  private final byte[] borders;

  /** For each row, the x of its missing pixels. */
  private final int[][] missing;

  /** The differences on a field's grid, in which NaN and infinite pixels are missing. */
  public Stencil(Grid grid, float[][] field, Workers workers) {
    this.grid = grid;
    axes = axesOf(grid);
    reciprocals = new float[axes.length];
    strides = new int[axes.length];
    for (int k = 0; k < axes.length; k++) {
      reciprocals[k] = (float) (1 / grid.spacing(axes[k]));
      strides[k] = grid.rowStride(axes[k]);
    }
    borders = new byte[grid.rows()];
    zeros = new float[grid.width()];
    missing = new int[grid.rows()][];
    workers.forEachRow(
        grid.rows(),
        row -> {
          missing[row] = findMissing(field[row]);
          borders[row] = findBorders(row);
        });
  }

  /** The axes in use. A single pixel keeps x, on which its one edge is cut. */
  public static int[] axesOf(Grid grid) {
    int[] axes = new int[grid.dimensions()];
    int count = 0;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      if (grid.size(axis) > 1) {
        axes[count++] = axis;
      }
    }
    return axes;
  }

  private byte findBorders(int row) {
    int bits = 0;
    for (int k = 0; k < axes.length; k++) {
      if (axes[k] != Grid.X) {
        int position = grid.position(row, axes[k]);
        bits |= position == 0 ? bit(k, BEHIND) : 0;
        bits |= position == grid.size(axes[k]) - 1 ? bit(k, AHEAD) : 0;
      }
    }
    return (byte) bits;
  }

  private static int bit(int k, int side) {
    return (side > 0 ? 2 : 1) << (2 * k);
  }

  private static int[] findMissing(float[] values) {
    if (!Rows.mayLackPixels(values)) {
      return NONE;
    }
    int[] places = new int[values.length];
    int count = 0;
    for (int x = 0; x < values.length; x++) {
      if (!Float.isFinite(values[x])) {
        places[count++] = x;
      }
    }
    return Arrays.copyOf(places, count);
  }

  public Grid grid() {
    return grid;
  }

  /** The number of axes in use. */
  public int dimensions() {
    return axes.length;
  }

  /** The k-th axis in use. */
  public int axis(int k) {
    return axes[k];
  }

  /** 1/h on the k-th axis in use. */
  float reciprocalSpacing(int k) {
    return reciprocals[k];
  }

  /** An upper bound on ‖∇‖². */
  double normSquared() {
    double sum = 0;
    for (int axis : axes) {
      sum += 4 / (grid.spacing(axis) * grid.spacing(axis));
    }
    return sum;
  }

  /** How many times finer than x the finest spacing in use is, and at least 1. */
  public double anisotropy() {
    return Math.max(1, grid.spacing(Grid.X) / finestSpacing());
  }

  /** The shortest spacing of the axes in use. */
  public double finestSpacing() {
    double finest = Double.POSITIVE_INFINITY;
    for (int axis : axes) {
      finest = Math.min(finest, grid.spacing(axis));
    }
    return finest;
  }

  /** A shared row of zeros, never to be written. */
  public float[] zeros() {
    return zeros;
  }

  public int[] missing(int row) {
    return missing[row];
  }

  /** Gives a row's missing pixels one value. */
  public void fillMissing(float[] values, int row, float value) {
    for (int x : missing[row]) {
      values[x] = value;
    }
  }

  /** The number of pixels that are not missing. */
  public long present() {
    return present(grid.box());
  }

  /** The number of pixels in a box that are not missing. */
  public long present(Box box) {
    long count = box.pixels();
    for (int row = 0; row < missing.length; row++) {
      if (missing[row].length > 0 && grid.isRowIn(row, box)) {
        for (int x : missing[row]) {
          count -= x >= box.min(Grid.X) && x < box.end(Grid.X) ? 1 : 0;
        }
      }
    }
    return count;
  }

  /** Each pixel's neighbour along k, or the pixel itself where that edge is cut. */
  float[] neighbourOrSelf(float[][] field, int row, int k, int side, float[] scratch) {
    return neighbour(field, row, k, side, field[row], scratch);
  }

  /** Each pixel's neighbour along k, or 0 where that edge is cut. */
  float[] neighbourOrZero(float[][] field, int row, int k, int side, float[] scratch) {
    return neighbour(field, row, k, side, zeros, scratch);
  }

  /** Whether any edge of a row along k, to that side, is cut. */
  boolean hasCut(int row, int k, int side) {
    return axes[k] == Grid.X
        || !hasNeighbourRow(row, k, side)
        || missing[row].length > 0
        || missing[row + side * strides[k]].length > 0;
  }

  /** Sets to 0 the values whose edge along k, to that side, is cut. */
  public void clearCut(float[] values, int row, int k, int side) {
    if (axes[k] != Grid.X && !hasNeighbourRow(row, k, side)) {
      Arrays.fill(values, 0);
    } else {
      patch(values, row, k, side, zeros);
    }
  }

  /**
   * A field of factor·|∇field|, with 0 at a missing pixel. The differences are forward ones, or
   * central ones that turn one-sided at a cut.
   */
  public float[][] gradientNorms(float[][] field, float factor, boolean central, Workers workers) {
    float[][] norms = workers.recycler().take(grid);
    workers.forEachRun(
        norms.length,
        (from, to) -> {
          float[][] scratch = new float[2][grid.width()];
          for (int row = from; row < to; row++) {
            float[] norm = Recycler.zeroRow(norms, row, grid.width());
            gradientNorm(norm, field, row, factor, central, scratch);
          }
        });
    return norms;
  }

  /** One row of that field, into a row of zeros. The scratch has two rows. */
  void gradientNorm(
      float[] norm, float[][] field, int row, float factor, boolean central, float[][] scratch) {
    float[] slope = scratch[0];
    float[] other = scratch[1];
    // The slopes are in the image's units, where their squares may not fit a float.
    double[] squares = new double[norm.length];
    for (int k = 0; k < axes.length; k++) {
      float[] next = neighbourOrSelf(field, row, k, AHEAD, slope);
      float[] last = central ? neighbourOrSelf(field, row, k, BEHIND, other) : field[row];
      Rows.difference(slope, next, last, factor * reciprocalSpacing(k));
      if (central) {
        // Halve it where both edges exist.
        Rows.affine(other, slope, 0.5f, 0);
        clearCut(other, row, k, AHEAD);
        clearCut(other, row, k, BEHIND);
        Rows.add(slope, other, -1);
      }
      for (int x = 0; x < norm.length; x++) {
        squares[x] += (double) slope[x] * slope[x];
      }
    }
    for (int x = 0; x < norm.length; x++) {
      norm[x] = (float) Math.sqrt(squares[x]);
    }
    Rows.clamp(norm, norm, 0, Float.MAX_VALUE);
    fillMissing(norm, row, 0);
  }

  private float[] neighbour(
      float[][] field, int row, int k, int side, float[] fill, float[] scratch) {
    int width = zeros.length;
    if (axes[k] == Grid.X) {
      System.arraycopy(field[row], side > 0 ? 1 : 0, scratch, side > 0 ? 0 : 1, width - 1);
    } else {
      if (!hasNeighbourRow(row, k, side)) {
        return fill;
      }
      float[] other = field[row + side * strides[k]];
      if (!hasCut(row, k, side)) {
        return other;
      }
      System.arraycopy(other, 0, scratch, 0, width);
    }
    patch(scratch, row, k, side, fill);
    return scratch;
  }

  private boolean hasNeighbourRow(int row, int k, int side) {
    return (borders[row] & bit(k, side)) == 0;
  }

  private void patch(float[] values, int row, int k, int side, float[] fill) {
    int[] beside = NONE;
    if (axes[k] == Grid.X) {
      int border = side > 0 ? values.length - 1 : 0;
      values[border] = fill[border];
    } else {
      beside = missing[row + side * strides[k]];
    }
    // Most rows never get to these loops, so the compiler leaves them out of every caller.
    if (missing[row].length + beside.length > 0) {
      patch(values, missing[row], 0, fill);
      patch(values, axes[k] == Grid.X ? missing[row] : beside, axes[k] == Grid.X ? -side : 0, fill);
    }
  }

  private static void patch(float[] values, int[] places, int shift, float[] fill) {
    for (int place : places) {
      int x = place + shift;
      if (x >= 0 && x < values.length) {
        values[x] = fill[x];
      }
    }
  }
}
