package tvpwl.solver;

import java.util.Arrays;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Subdivision;
import tvpwl.image.grid.Workers;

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
      size[axis] = Subdivision.pieces(fine.size(axis), factor[axis]);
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
    return mean(rows, new float[fine.width()]);
  }

  private float[] mean(float[][] rows, float[] sums) {
    Arrays.fill(sums, 0);
    for (float[] row : rows) {
      Rows.add(sums, row, 1f / rows.length);
    }
    float[] means = cellMeans(sums);
    if (Rows.mayLackPixels(means)) {
      for (int cell = 0; cell < means.length; cell++) {
        int from = cell * factor[Grid.X];
        if (!Float.isFinite(means[cell])) {
          means[cell] = meanOfPresent(rows, from, Math.min(sums.length, from + factor[Grid.X]));
        }
      }
    }
    return means;
  }

  private float[] cellMeans(float[] row) {
    float[] means = new float[coarse.width()];
    int step = factor[Grid.X];
    for (int offset = 0; offset < step; offset++) {
      addEvery(means, row, offset, step);
    }
    int last = means.length - 1;
    means[last] *= (float) step / (row.length - last * step);
    Rows.affine(means, means, 1f / step, 0);
    return means;
  }

  private static void addEvery(float[] sums, float[] row, int offset, int step) {
    for (int x = offset, cell = 0; x < row.length; x += step, cell++) {
      sums[cell] += row[x];
    }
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

  /** The fine rows that a row of cells covers. */
  int[] rowsOf(int coarseRow) {
    Box box = pixelsOf(coarseRow);
    Grid local = fine.resized(box);
    int[] rows = new int[local.rows()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] =
          fine.row(
              box.min(Grid.Y) + local.position(i, Grid.Y),
              box.min(Grid.Z) + local.position(i, Grid.Z),
              box.min(Grid.T) + local.position(i, Grid.T));
    }
    return rows;
  }

  /** The means of a field on the fine grid. */
  float[][] restrict(float[][] field, Workers workers) {
    float[][] means = new float[coarse.rows()][];
    workers.forEachRun(
        means.length,
        (from, to) -> {
          float[] scratch = new float[fine.width()];
          for (int row = from; row < to; row++) {
            int[] covered = rowsOf(row);
            float[][] rows = new float[covered.length][];
            for (int i = 0; i < rows.length; i++) {
              rows[i] = field[covered[i]];
            }
            means[row] = mean(rows, scratch);
          }
        });
    return means;
  }

  /** out = the value of each pixel's cell, along a row. */
  void replicate(float[] out, float[] cells) {
    for (int offset = 0; offset < factor[Grid.X]; offset++) {
      setEvery(out, cells, offset, factor[Grid.X]);
    }
  }

  private static void setEvery(float[] row, float[] cells, int offset, int step) {
    for (int x = offset, cell = 0; x < row.length; x += step, cell++) {
      row[x] = cells[cell];
    }
  }

  /** The flux behind a row of cells along y, z or t, from the flux ahead of each. */
  float[] behind(float[][] flux, int axis, int coarseRow) {
    return coarse.position(coarseRow, axis) == 0
        ? new float[coarse.width()]
        : flux[coarseRow - coarse.rowStride(axis)];
  }

  /** How far through its cell a fine row ends, along y, z or t. */
  float share(int row, int axis) {
    return (fine.position(row, axis) % factor[axis] + 1f) / factor[axis];
  }

  /**
   * out = the flux ahead of each pixel along an axis, from the flux ahead of each cell. It is
   * linear along the axis, which keeps the divergence. The row's pixels start at {@code left}.
   */
  public void flux(float[] out, float[][] cells, int axis, int row, int left) {
    int coarseRow = coarseRow(row);
    float[] ahead = cells[coarseRow];
    int step = factor[Grid.X];
    float[] behind = axis == Grid.X ? ahead : behind(cells, axis, coarseRow);
    float share = axis == Grid.X ? 1f / step : share(row, axis);
    int cell = left / step;
    int offset = left % step;
    for (int i = 0; i < out.length; i++) {
      if (axis == Grid.X) {
        float before = cell > 0 ? ahead[cell - 1] : 0;
        out[i] = before + (offset + 1) * share * (ahead[cell] - before);
      } else {
        out[i] = share * ahead[cell] + (1 - share) * behind[cell];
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
