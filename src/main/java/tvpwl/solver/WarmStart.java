package tvpwl.solver;

import tvpwl.image.grid.Grid;
import tvpwl.solver.regulariser.Stencil;

/**
 * Starts a strong TV from its solution on a coarser grid.
 *
 * <p>Information travels one pixel in an iteration, and a strong TV flattens regions that are
 * hundreds wide. Starting from the coarse image and flux takes a tenth of the iterations.
 */
final class WarmStart {
  /** Below this α/σ a cold start is as fast. */
  private static final double LEAST_WEIGHT = 3;

  private static final int FEWEST_PIXELS = 256;

  private WarmStart() {}

  static boolean pays(Grid grid, Model model, Fidelity fidelity, double unit) {
    return model.isTv()
        && !fidelity.isConstrained()
        && fidelity.map() == null
        && fidelity.level() >= LEAST_WEIGHT * unit
        && grid.pixels() >= FEWEST_PIXELS;
  }

  /** Sets a new iteration's variables and step size. */
  static void apply(Pdhg pdhg, Solver solver, float[][] f, Fidelity fidelity) {
    Iterate iterate = pdhg.iterate;
    Stencil stencil = iterate.stencil;
    Grid grid = stencil.grid();
    double finest = stencil.finestSpacing();
    Coarsening levels = new Coarsening(grid, 2 * finest);
    float[][] means = levels.restrict(f, solver.workers);
    // The error of a coarse start is slow to remove on the finer grid.
    double tolerance = Math.max(1e-3, 0.5 * solver.tolerance);
    Solver coarser = new Solver(solver.unit, tolerance, solver.maxIterations, solver.workers);
    PrimalDual coarse = coarser.solveTv(levels.coarse(), means, fidelity.level());
    Prolongation.apply(levels, coarse, f, (float) (1 / solver.unit), iterate, solver.workers);
    pdhg.steps.skipTo(Math.min(0.15, Math.max(0.02, 0.6 / pdhg.level()) * finest));
  }
}
