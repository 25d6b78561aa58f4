package tvpwl.solver;

import java.util.Arrays;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Rows;
import tvpwl.grid.Spread;

/**
 * Moves fields between a grid and a coarser one whose cells are boxes of its pixels.
 *
 * <p>Both keep their spacing in the same unit, so one α gives the same model on both.
 */
public final class Coarsening {
  private final Grid fine;
  private final Grid coarse;
  private final int[] factor = new int[Grid.AXES];

  /** Cells are about this long, in the unit of the spacing, where the pixels are shorter. */
  public Coarsening(Grid fine, double cell) {
    this.fine = fine;
    int[] size = new int[Grid.AXES];
    double[] spacing = new double[Grid.AXES];
    for (int axis = 0; axis < Grid.AXES; axis++) {
      long wanted = Math.max(1, Math.round(cell / fine.spacing(axis)));
      factor[axis] = (int) Math.min(fine.size(axis), wanted);
      size[axis] = Spread.parts(fine.size(axis), factor[axis]);
      spacing[axis] = fine.spacing(axis) * factor[axis];
    }
    coarse = new Grid(size, spacing);
  }

  public Grid coarse() {
    return coarse;
  }

  /** The pixels that a row of cells covers. */
  public Box pixelsOf(int coarseRow) {
    Box box = fine.box();
    for (int axis = Grid.Y; axis < Grid.AXES; axis++) {
      box = box.with(axis, coarse.position(coarseRow, axis) * factor[axis], factor[axis]);
    }
    return box.intersection(fine.box());
  }

  /**
   * A row of cells from the rows that it covers: the mean of each, or NaN where all are missing.
   */
  public float[] mean(float[][] rows) {
    float[] sums = new float[fine.width()];
    Arrays.stream(rows).forEach(row -> Rows.add(sums, row, 1f / rows.length));
    float[] means = new float[coarse.width()];
    for (int cell = 0; cell < means.length; cell++) {
      int from = cell * factor[Grid.X];
      int to = Math.min(sums.length, from + factor[Grid.X]);
      means[cell] = (float) (Rows.sum(sums, from, to) / (to - from));
      if (!Float.isFinite(means[cell])) {
        means[cell] = meanOfPresent(rows, from, to);
      }
    }
    return means;
  }

  private static float meanOfPresent(float[][] rows, int from, int to) {
    double sum = 0;
    int count = 0;
    for (float[] row : rows) {
      for (int x = from; x < to; x++) {
        sum += Float.isFinite(row[x]) ? row[x] : 0;
        count += Float.isFinite(row[x]) ? 1 : 0;
      }
    }
    return (float) (sum / count);
  }

  /** The means of a field on the fine grid. */
  float[][] restrict(float[][] field) {
    float[][] means = new float[coarse.rows()][];
    for (int row = 0; row < means.length; row++) {
      Box box = pixelsOf(row);
      float[][] rows = new float[fine.resized(box).rows()][];
      int count = 0;
      for (int t = box.min(Grid.T); t < box.end(Grid.T); t++) {
        for (int z = box.min(Grid.Z); z < box.end(Grid.Z); z++) {
          System.arraycopy(field, fine.row(box.min(Grid.Y), z, t), rows, count, box.size(Grid.Y));
          count += box.size(Grid.Y);
        }
      }
      means[row] = mean(rows);
    }
    return means;
  }

  /** out = the value of each pixel's cell, along a fine row. */
  void spread(float[] out, float[][] cells, int row) {
    float[] values = cells[coarseRow(row)];
    int step = factor[Grid.X];
    for (int offset = 0; offset < step; offset++) {
      for (int x = offset, cell = 0; x < out.length; x += step, cell++) {
        out[x] = values[cell];
      }
    }
  }

  /**
   * out = the flux ahead of each pixel along an axis, from the flux ahead of each cell. It is
   * linear along the axis, which keeps the divergence. The row's pixels start at {@code left}.
   */
  public void flux(float[] out, float[][] cells, int axis, int row, int left) {
    int coarseRow = coarseRow(row);
    float[] ahead = cells[coarseRow];
    int step = factor[Grid.X];
    int position = axis == Grid.X ? 0 : fine.position(row, axis);
    boolean first = position < factor[axis];
    float[] behind = first ? ahead : cells[coarseRow - coarse.rowStride(axis)];
    float share = (position % factor[axis] + 1f) / factor[axis];
    int cell = left / step;
    int offset = left % step;
    for (int i = 0; i < out.length; i++) {
      if (axis == Grid.X) {
        float before = cell > 0 ? ahead[cell - 1] : 0;
        out[i] = before + (offset + 1f) / step * (ahead[cell] - before);
      } else {
        out[i] = share * ahead[cell] + (first ? 0 : (1 - share) * behind[cell]);
      }
      if (++offset == step) {
        offset = 0;
        cell++;
      }
    }
  }

  private int coarseRow(int row) {
    return coarse.row(
        fine.position(row, Grid.Y) / factor[Grid.Y],
        fine.position(row, Grid.Z) / factor[Grid.Z],
        fine.position(row, Grid.T) / factor[Grid.T]);
  }
}
