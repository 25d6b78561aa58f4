package tvpwl.solver;

import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Workers;

/** Minimises a model on one block in memory. Immutable; the data are never changed. */
public final class Solver {
  final double unit;
  final double tolerance;
  final int maxIterations;
  final Workers workers;
  final DoubleConsumer progress;
  final @Nullable History history;

  /** The tolerance is a fraction of the unit, which is positive and near the noise's σ. */
  public Solver(double unit, double tolerance, int maxIterations, Workers workers) {
    this(unit, tolerance, maxIterations, workers, fraction -> {}, null);
  }

  private Solver(
      double unit,
      double tolerance,
      int maxIterations,
      Workers workers,
      DoubleConsumer progress,
      @Nullable History history) {
    this.unit = unit;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.workers = workers;
    this.progress = progress;
    this.history = history;
  }

  /**
   * The same solver, reporting on its iterations.
   *
   * @param listener is told a forecast of the share that is done, which may fall again
   * @param record takes every iteration, which is several times slower and gives the same result
   */
  public Solver watchedBy(DoubleConsumer listener, @Nullable History record) {
    return new Solver(unit, tolerance, maxIterations, workers, listener, record);
  }

  /** Solves on the whole grid, and takes the reported sums over the core alone. */
  public Minimiser solve(Grid grid, float[][] f, Model model, Fidelity fidelity, Box core) {
    return new Minimisation(this, grid, f, model, core).converge(fidelity);
  }

  /** Penalised TV with its dual variable, and with no figures. */
  public PrimalDual solveTv(Grid grid, float[][] f, double alpha) {
    return new Minimisation(this, grid, f, Model.tv(), grid.box())
        .solveTv(Fidelity.penalised(alpha));
  }

  /** The image after exactly this many iterations, which is a smooth function of the data. */
  public float[][] iterate(Grid grid, float[][] f, Model model, Fidelity fidelity, int count) {
    return new Minimisation(this, grid, f, model, grid.box()).iterate(fidelity, count);
  }
}
