package tvpwl.estimate;

import java.util.Arrays;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Rows;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.solver.Fidelity;
import tvpwl.solver.Model;
import tvpwl.solver.Solver;

/** The image behind the paper's γ: what a very strong TV removes, smoothed. */
public final class OverTv {
  private final Source channel;
  private final double lambda;
  private final double rho;
  private final double unit;
  private final double tolerance;
  private final int maxIterations;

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
    this.tolerance = tolerance * 8;
    this.maxIterations = maxIterations;
  }

  /** The most memory that {@link #removed} takes. */
  public long bytes(Box block, Box box) {
    Box wide = context(block, box);
    return 5 * wide.pixels() * (1 + Model.tv().fields(channel.grid().resized(wide).dimensions()));
  }

  /** The smoothed f − û on a box of one block, with NaN at missing pixels. */
  public float[][] removed(Box block, Box box, Workers workers) {
    Box wide = context(block, box);
    Grid grid = channel.grid().resized(wide);
    float[][] f = channel.read(wide);
    Solver solver = new Solver(unit, tolerance, maxIterations, workers);
    float[][] u = solver.solve(grid, f, Model.tv(), Fidelity.penalised(lambda)).image;
    workers.forEachRow(f.length, row -> Rows.add(f[row], u[row], -1));
    return Fields.crop(GaussianBlur.apply(grid, f, rho, workers), wide, box);
  }

  private Box context(Box block, Box box) {
    int[] halo = new int[Grid.AXES];
    Arrays.setAll(halo, axis -> GaussianBlur.reach(channel.grid(), axis, rho + 4));
    return box.grown(halo).intersection(block);
  }
}
