package tvpwl.solver;

import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Stencil;

/** Starts an iteration from a solution on a coarser grid, a row of cells at a time. */
final class Prolongation {
  private final Coarsening cells;
  private final PrimalDual coarse;
  private final Iterate iterate;
  private final Stencil stencil;
  private final float scale;

  /** For each pixel of a row: its cell's value, and the flux on both its sides on each axis. */
  private final float[] image;

  private final float[][] ahead;
  private final float[][] behind;

  private Prolongation(Coarsening cells, PrimalDual coarse, Iterate iterate, float scale) {
    this.cells = cells;
    this.coarse = coarse;
    this.iterate = iterate;
    this.scale = scale;
    stencil = iterate.stencil;
    image = new float[stencil.grid().width()];
    ahead = new float[stencil.dimensions()][image.length];
    behind = new float[stencil.dimensions()][image.length];
  }

  /**
   * Sets p to the coarse flux, moves d by the coarse image less a field, and sets ū to match.
   *
   * @param scale takes all of these to the solver's unit
   */
  static void apply(
      Coarsening cells,
      PrimalDual coarse,
      float[][] less,
      float scale,
      Iterate iterate,
      Workers workers) {
    workers.forEachRun(
        cells.coarse().rows(),
        (from, to) -> {
          Prolongation prolongation = new Prolongation(cells, coarse, iterate, scale);
          for (int row = from; row < to; row++) {
            prolongation.refine(row, less);
          }
        });
  }

  private void refine(int cellRow, float[][] less) {
    int[] rows = cells.rowsOf(cellRow);
    cells.replicate(image, coarse.image[cellRow]);
    for (int k = 0; k < ahead.length; k++) {
      int axis = stencil.axis(k);
      if (axis == Grid.X) {
        cells.flux(ahead[k], coarse.flux[axis], axis, rows[0], 0);
      } else {
        cells.replicate(ahead[k], coarse.flux[axis][cellRow]);
        cells.replicate(behind[k], cells.behind(coarse.flux[axis], axis, cellRow));
      }
    }
    for (int row : rows) {
      start(row, less[row]);
    }
  }

  private void start(int row, float[] less) {
    float[] d = iterate.primal[0][row];
    Rows.addDifference(d, image, less, scale);
    Rows.clamp(d, d, -Iterate.LIMIT, Iterate.LIMIT);
    stencil.fillMissing(d, row, 0);
    Rows.combine(iterate.ahead[0][row], iterate.data[row], d, 1);
    for (int k = 0; k < ahead.length; k++) {
      float[] p = iterate.dual[k][row];
      float share = stencil.axis(k) == Grid.X ? 1 : cells.share(row, stencil.axis(k));
      Rows.affine(p, ahead[k], scale * share, 0);
      Rows.add(p, behind[k], scale * (1 - share));
      stencil.clearCut(p, row, k, Stencil.AHEAD);
    }
  }
}
