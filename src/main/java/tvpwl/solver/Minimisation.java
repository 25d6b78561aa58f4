package tvpwl.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Range;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Regulariser;
import tvpwl.solver.regulariser.Stencil;

/** One call of the {@link Solver}: starts the iteration, stops it, and hands over its result. */
final class Minimisation {
  /** A constraint that is still inactive after this many iterations may stay so. */
  private static final int PATIENCE = 100;

  /** A constraint whose multiplier is below this is inactive, even if u touches it. */
  private static final double SLACK = 0.005;

  private final Solver solver;
  private final Workers workers;
  private final Grid grid;
  private final float[][] f;
  private final Box core;
  private final Stencil stencil;
  private final Model model;
  private final long corePixels;

  Minimisation(Solver solver, Grid grid, float[][] f, Model model, Box core) {
    this.solver = solver;
    this.grid = grid;
    this.f = f;
    this.core = core;
    workers = solver.workers;
    stencil = new Stencil(grid, f, workers);
    this.model = model;
    corePixels = stencil.present(core);
  }

  float[][] iterate(Fidelity fidelity, int count) {
    Pdhg pdhg = start(fidelity);
    pdhg.advance(count);
    pdhg.iterate.release(workers.recycler());
    return image(pdhg);
  }

  PrimalDual solveTv(Fidelity fidelity) {
    Pdhg pdhg = warmStart(fidelity);
    if (corePixels > 0) {
      approach(pdhg, null, solver.maxIterations, Integer.MAX_VALUE);
    }
    float[][][] flux = new float[Grid.AXES][][];
    Arrays.fill(flux, Fields.uniform(grid, 0));
    for (int k = 0; k < stencil.dimensions(); k++) {
      flux[stencil.axis(k)] = pdhg.iterate.dual[k];
      for (float[] p : pdhg.iterate.dual[k]) {
        Rows.affine(p, p, (float) solver.unit, 0);
      }
    }
    return new PrimalDual(image(pdhg), flux);
  }

  Minimiser converge(Fidelity fidelity) {
    if (corePixels == 0) {
      return new Minimiser(Fields.copy(f), Convergence.NOTHING);
    }
    if (!fidelity.isConstrained()) {
      return run(fidelity, 0, Integer.MAX_VALUE);
    }
    Minimiser minimiser = run(fidelity, 0, model.isFirstOrder() ? PATIENCE : Integer.MAX_VALUE);
    if (SLACK * minimiser.convergence.weight < fidelity.level() || isSpent(minimiser)) {
      return minimiser;
    }
    // The constraint is inactive. If J reaches 0 inside the ball, take the minimiser nearest f.
    int spent = minimiser.convergence.iterations;
    minimiser = run(Fidelity.penalised(Double.POSITIVE_INFINITY), spent, Integer.MAX_VALUE);
    boolean inside =
        minimiser.convergence.distance <= fidelity.level() * Math.sqrt((double) corePixels);
    if (inside || isSpent(minimiser)) {
      return minimiser;
    }
    return run(fidelity, minimiser.convergence.iterations, Integer.MAX_VALUE);
  }

  private boolean isSpent(Minimiser minimiser) {
    return minimiser.convergence.iterations >= solver.maxIterations;
  }

  private Pdhg start(Fidelity fidelity) {
    Regulariser regulariser = model.bind(stencil, f, solver.unit, fidelity.typical() / solver.unit);
    Iterate iterate = new Iterate(stencil, regulariser, f, solver.unit, workers);
    return new Pdhg(iterate, fidelity, solver.unit, workers);
  }

  private Pdhg warmStart(Fidelity fidelity) {
    Pdhg pdhg = start(fidelity);
    Centre centre = model.centre;
    if (centre != null) {
      CentredStart.apply(pdhg, solver, f, centre, fidelity);
    } else if (fidelity.operator == null && WarmStart.pays(grid, model, fidelity, solver.unit)) {
      WarmStart.apply(pdhg, solver, f, fidelity);
    }
    return pdhg;
  }

  private Minimiser run(Fidelity fidelity, int spent, int patience) {
    Pdhg pdhg = warmStart(fidelity);
    Diagnostics diagnostics = new Diagnostics(pdhg, core);
    Diagnostics recorder = solver.history == null ? null : diagnostics;
    int limit = solver.maxIterations - spent - 1;
    boolean converged =
        (startsAtPilot(fidelity) && staysAtStart(pdhg, recorder, limit))
            || approach(pdhg, recorder, limit, patience);
    pdhg.steps.settle();
    double residual = measure(pdhg, diagnostics);
    Convergence convergence =
        new Convergence(
            spent + pdhg.iterations(),
            converged,
            weight(pdhg, fidelity),
            residual,
            diagnostics.regulariserValue() * solver.unit,
            diagnostics.distance() * solver.unit,
            corePixels);
    pdhg.iterate.release(workers.recycler());
    return new Minimiser(image(pdhg), convergence);
  }

  private boolean startsAtPilot(Fidelity fidelity) {
    return model.centre != null && CentredStart.isNear(fidelity, solver.unit);
  }

  /**
   * Tries the start at the pilot with small steps. If it fails, the steps go on at a usual size.
   */
  private boolean staysAtStart(Pdhg pdhg, @Nullable Diagnostics recorder, int limit) {
    int length = 2 * (int) Math.ceil(CentredStart.TRIAL / 2.0 * stencil.anisotropy());
    if (length <= limit) {
      Snapshot snapshot = new Snapshot(pdhg.iterate, workers);
      snapshot.move();
      advance(pdhg, recorder, length);
      double move = snapshot.move() / solver.tolerance;
      if (move <= 1) {
        return true;
      }
      if (move <= CentredStart.SECOND_CHANCE && 2 * length <= limit) {
        advance(pdhg, recorder, length);
        if (snapshot.move() <= CentredStart.SECOND_MOVE * solver.tolerance) {
          return true;
        }
      }
    }
    CentredStart.leaveTrial(pdhg);
    return false;
  }

  /** A recorder measures every iteration. */
  private void advance(Pdhg pdhg, @Nullable Diagnostics recorder, int count) {
    if (recorder == null) {
      pdhg.advance(count);
    }
    for (int i = 0; recorder != null && i < count; i++) {
      measure(pdhg, recorder);
    }
  }

  /**
   * Iterates until the stop rule is met, which it returns, or to the limit, or until a constraint
   * is still inactive after {@code patience} iterations.
   */
  private boolean approach(Pdhg pdhg, @Nullable Diagnostics recorder, int limit, int patience) {
    StopRule rule = new StopRule(pdhg.iterate, solver.tolerance, pdhg.steps, workers);
    int before = pdhg.iterations();
    while (!rule.isMet() && pdhg.iterations() < limit) {
      if (pdhg.iterations() >= patience && pdhg.multiplier() <= SLACK) {
        return false;
      }
      int check = before + rule.nextCheck();
      while (pdhg.iterations() < Math.min(check, limit)) {
        advance(pdhg, recorder, Math.min(64, Math.min(check, limit) - pdhg.iterations()));
        double expected = Math.min(limit, Math.min(before + rule.forecast(), 4.0 * check + 30));
        solver.progress.accept(pdhg.iterations() / Math.max(check, expected + 1));
      }
      if (check <= limit) {
        rule.check(check - before);
      }
    }
    return rule.isMet();
  }

  /** Runs one more iteration, and gives the paper's residual in the image's units. */
  private double measure(Pdhg pdhg, Diagnostics diagnostics) {
    diagnostics.advance();
    // The paper's discrepancy form bounds p by 1, and its penalised form by α.
    double dualUnit = pdhg.isConstrained() ? 1 / pdhg.level() : solver.unit;
    double residual =
        (diagnostics.primalResidual() * dualUnit + diagnostics.dualResidual() * solver.unit)
            / corePixels;
    if (solver.history != null) {
      double rms = diagnostics.distance() * solver.unit / Math.sqrt((double) corePixels);
      solver.history.add(residual, rms, corePixels);
    }
    return residual;
  }

  private double weight(Pdhg pdhg, Fidelity fidelity) {
    float[][] map = fidelity.map();
    if (map == null) {
      return fidelity.level() / pdhg.multiplier();
    }
    double sum = 0;
    for (int row = 0; row < map.length; row++) {
      sum += grid.isRowIn(row, core) ? Rows.sum(map[row], core.min(Grid.X), core.end(Grid.X)) : 0;
    }
    return fidelity.level() * sum / core.pixels();
  }

  /** u = f + unit·d, in the rows of d. */
  private float[][] image(Pdhg pdhg) {
    Iterate iterate = pdhg.iterate;
    float[][] u = iterate.primal[0];
    Bounds bounds = iterate.bounds;
    if (bounds != null) {
      bounds.keepMean(u, workers);
    }
    // The minimiser lies in this range, so the clamp can only bring an iterate nearer to it.
    Range range =
        bounds != null ? bounds.range : pdhg.keepsRange() ? Range.of(f, workers) : Range.FINITE;
    workers.forEachRow(
        u.length,
        row -> {
          Rows.combine(u[row], f[row], u[row], (float) solver.unit);
          Rows.clamp(u[row], u[row], range.min(), range.max());
          // Where a sum of values near the largest float has overflowed, the data stay.
          for (int x = Rows.mayLackPixels(u[row]) ? 0 : u[row].length; x < u[row].length; x++) {
            u[row][x] = Float.isNaN(u[row][x]) ? f[row][x] : u[row][x];
          }
          for (int x : stencil.missing(row)) {
            u[row][x] = f[row][x];
          }
        });
    return u;
  }
}
