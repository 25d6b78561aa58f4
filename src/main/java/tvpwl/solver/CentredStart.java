package tvpwl.solver;

import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.solver.regulariser.Stencil;

/**
 * Starts the centred form at its pilot, which is near the minimiser.
 *
 * <p>The dual must then satisfy div p = u − f, which is minus the noise that the pilot removed.
 * Information travels one pixel in an iteration, so the low frequencies of p come from a coarser
 * grid, and a few small steps find the rest.
 */
final class CentredStart {
  /**
   * The iterations of the trial. In them u moves about as far as it then lies from the minimiser,
   * so the trial is passed where that is within the tolerance.
   */
  static final int TRIAL = 12;

  /**
   * A move of up to twice the tolerance earns a second trial. What is left after that is up to
   * twice its move.
   */
  static final double SECOND_CHANCE = 2;

  static final double SECOND_MOVE = 0.5;

  /** τ in the trial. The dual converges as fast for any τ, but its errors move u in proportion. */
  private static final double TRIAL_STEP = 0.008;

  /** τ after a failed trial. */
  private static final double LATER_STEP = 0.1;

  /** Below this α/σ the minimiser is nearer the data than the pilot. */
  private static final double LEAST_WEIGHT = 0.4;

  /** The side of a coarse cell, in the shortest spacing. */
  private static final double CELL = 4;

  private CentredStart() {}

  /** Whether the iteration starts at the pilot, and not at the data. */
  static boolean isNear(Fidelity fidelity, double unit) {
    return !fidelity.isConstrained() && fidelity.typical() >= LEAST_WEIGHT * unit;
  }

  /** Goes on with steps of a usual size, after a start that has failed its trial. */
  static void leaveTrial(Pdhg pdhg) {
    pdhg.steps.skipTo(LATER_STEP * pdhg.iterate.stencil.finestSpacing());
  }

  /** Turns a new iteration for the data f into one for the centred form. */
  static void apply(Pdhg pdhg, Solver solver, float[][] f, Centre centre, Fidelity fidelity) {
    Iterate iterate = pdhg.iterate;
    Stencil stencil = iterate.stencil;
    float perUnit = (float) (1 / solver.unit);
    double weight = fidelity.typical() / solver.unit;
    boolean isWarm = isNear(fidelity, solver.unit);
    Bounds bounds = new Bounds(stencil, f, solver.unit, solver.workers, !fidelity.isConstrained());
    iterate.bounds = bounds;
    solver.workers.forEachRow(
        f.length,
        row -> {
          float[] data = iterate.data[row];
          centre.shift(data, f[row], row, perUnit);
          Rows.clamp(data, data, -Iterate.LIMIT, Iterate.LIMIT);
          stencil.fillMissing(data, row, 0);
          float[] ahead = iterate.ahead[0][row];
          if (isWarm) {
            float[] d = iterate.primal[0][row];
            Rows.difference(d, centre.pilot[row], f[row], perUnit);
            // For now the row of ū holds f − clamp(p).
            Rows.affine(ahead, d, -1, 0);
            bounds.addExcess(ahead, d, row);
            stencil.fillMissing(ahead, row, Float.NaN);
          } else {
            System.arraycopy(data, 0, ahead, 0, data.length);
          }
        });
    if (isWarm) {
      addCoarseSolution(iterate, solver, Math.min(weight, Iterate.LIMIT));
      pdhg.steps.skipTo(TRIAL_STEP * stencil.finestSpacing());
    }
  }

  /** For κ = 1 the problem is TV of what the pilot removed, and that is solved on the cells. */
  private static void addCoarseSolution(Iterate iterate, Solver solver, double weight) {
    Stencil stencil = iterate.stencil;
    Grid grid = stencil.grid();
    Coarsening cells = new Coarsening(grid, CELL * stencil.finestSpacing());
    // A cell has about 1/CELL of the noise of a pixel. The stop rule overrates what is left here.
    Solver coarser =
        new Solver(
            1 / CELL,
            CELL * Math.max(1e-3, 3 * solver.tolerance),
            solver.maxIterations,
            solver.workers);
    PrimalDual coarse =
        coarser.solveTv(cells.coarse(), cells.restrict(iterate.ahead[0], solver.workers), weight);
    Prolongation.apply(cells, coarse, Fields.uniform(grid, 0), 1, iterate, solver.workers);
  }
}
