package tvpwl.auto.tune;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.GaussianBlur;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;
import tvpwl.solver.Coarsening;
import tvpwl.solver.Model;
import tvpwl.solver.Solver;

/**
 * The image behind the paper's γ: what a very strong TV removes, smoothed.
 *
 * <p>Such a TV ties together pixels that are further apart than any halo. So a piece of a block is
 * solved with the flux across its border taken from a coarse solution of the whole block.
 */
public final class OverTv {
  /**
   * A block of up to this many pixels is solved whole, and a larger one's overview is no larger.
   */
  private static final int OVERVIEW_PIXELS = 1 << 17;

  /**
   * The slope of the smoothed error is about an eighth of the error, and γ should be the smaller.
   */
  private static final double TOLERANCE_FACTOR = 4;

  private final Source channel;
  private final double lambda;
  private final double rho;
  private final double unit;
  private final double tolerance;
  private final int maxIterations;
  private @Nullable Overview last;

  /** The tolerance is that of the solve which will use γ, as a fraction of σ. */
  public OverTv(
      Source channel,
      double lambda,
      double rho,
      double sigma,
      double tolerance,
      int maxIterations) {
    this.channel = channel;
    this.lambda = lambda;
    this.rho = rho;
    this.unit = Math.max(sigma, lambda / 1000);
    this.tolerance = tolerance * Math.max(1, TOLERANCE_FACTOR * Math.min(1, rho / 2));
    this.maxIterations = maxIterations;
  }

  /** The most memory that {@link #removed} takes. */
  public long bytes(Box block, Box box) {
    Grid grid = channel.grid().resized(context(block, box));
    int fields = 2 + Model.tv().fields(grid.dimensions());
    long overview = grid.pixels() < block.pixels() ? 4L * OVERVIEW_PIXELS * Grid.AXES : 0;
    return overview + fields * Fields.bytes(grid.box());
  }

  /** The smoothed f − û on a box of one block, with NaN at missing pixels. */
  public float[][] removed(Box block, Box box, Workers workers) {
    Box wide = context(block, box);
    Grid grid = channel.grid().resized(wide);
    Overview overview = wide.contains(block) ? null : overview(block, workers);
    float[][] f = channel.read(wide);
    if (overview != null) {
      overview.addInflow(f, wide, 1);
    }
    float[][] u = solver(workers).solveTv(grid, f, lambda).image;
    if (overview != null) {
      overview.addInflow(f, wide, -1);
    }
    workers.forEachRow(f.length, row -> Rows.difference(u[row], f[row], u[row], 1));
    float[][] blurred = GaussianBlur.apply(grid, u, rho, workers);
    // The product with 0 leaves NaN at the missing pixels.
    workers.forEachRow(f.length, row -> Rows.add(blurred[row], f[row], 0));
    return Fields.crop(blurred, wide, box);
  }

  private Solver solver(Workers workers) {
    return new Solver(unit, tolerance, maxIterations, workers);
  }

  private Box context(Box block, Box box) {
    if (block.pixels() <= OVERVIEW_PIXELS) {
      return block;
    }
    Grid grid = channel.grid();
    Grid coarse = levels(block).coarse();
    int[] halo = new int[Grid.AXES];
    Arrays.setAll(
        halo,
        axis ->
            GaussianBlur.reach(grid, axis, rho)
                + (int) Math.ceil(coarse.spacing(axis) / grid.spacing(axis)));
    return box.grown(halo).intersection(block);
  }

  private Coarsening levels(Box block) {
    Grid grid = channel.grid().resized(block);
    double cell = 1;
    while (new Coarsening(grid, cell).coarse().pixels() > OVERVIEW_PIXELS) {
      cell = Math.ceil(1.1 * cell);
    }
    return new Coarsening(grid, cell);
  }

  private synchronized Overview overview(Box block, Workers workers) {
    if (last == null || !last.block.contains(block)) {
      last = new Overview(block, workers);
    }
    return last;
  }

  /** The flux of a whole block, on a coarse grid. */
  private final class Overview {
    private final Box block;
    private final Grid grid;
    private final Coarsening levels;
    private final float[][][] flux;

    Overview(Box block, Workers workers) {
      this.block = block;
      grid = channel.grid().resized(block);
      levels = levels(block);
      float[][] means = new float[levels.coarse().rows()][];
      Arrays.setAll(means, row -> levels.mean(channel.read(levels.pixelsOf(row).within(block))));
      flux = solver(workers).solveTv(levels.coarse(), means, lambda).flux;
    }

    /** Adds to the pixels on a box's border what flows in from the rest of the block, times ±1. */
    void addInflow(float[][] f, Box box, int sign) {
      Box piece = box.relativeTo(block);
      Grid local = grid.resized(piece);
      for (int row = 0; row < f.length; row++) {
        int inBlock =
            grid.row(
                piece.min(Grid.Y) + local.position(row, Grid.Y),
                piece.min(Grid.Z) + local.position(row, Grid.Z),
                piece.min(Grid.T) + local.position(row, Grid.T));
        addAtEnds(f[row], inBlock, piece, sign);
        for (int axis = Grid.Y; axis < Grid.AXES; axis++) {
          int position = grid.position(inBlock, axis);
          if (position == piece.min(axis) && position > 0) {
            addAcross(f[row], axis, inBlock - grid.rowStride(axis), piece, -sign);
          }
          if (position == piece.end(axis) - 1 && position < grid.size(axis) - 1) {
            addAcross(f[row], axis, inBlock, piece, sign);
          }
        }
      }
    }

    private void addAtEnds(float[] values, int row, Box piece, int sign) {
      float[] edge = new float[1];
      if (piece.min(Grid.X) > 0) {
        levels.flux(edge, flux[Grid.X], Grid.X, row, piece.min(Grid.X) - 1);
        values[0] -= sign * edge[0];
      }
      if (piece.end(Grid.X) < grid.width()) {
        levels.flux(edge, flux[Grid.X], Grid.X, row, piece.end(Grid.X) - 1);
        values[values.length - 1] += sign * edge[0];
      }
    }

    private void addAcross(float[] values, int axis, int row, Box piece, int sign) {
      float[] edges = new float[values.length];
      levels.flux(edges, flux[axis], axis, row, piece.min(Grid.X));
      Rows.add(values, edges, (float) (sign / grid.spacing(axis)));
    }
  }
}
