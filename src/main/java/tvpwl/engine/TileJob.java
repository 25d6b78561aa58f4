package tvpwl.engine;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Rows;
import tvpwl.grid.Workers;
import tvpwl.solver.Convergence;
import tvpwl.solver.Fidelity;
import tvpwl.solver.Minimiser;
import tvpwl.solver.Solver;

/** One box in memory: a whole block, or a core with the halo that gives it context. */
final class TileJob {
  private final ChannelPlan plan;
  private final Box core;
  private final Workers workers;
  private final Grid grid;
  private final Prior prior;

  private final Screened input;
  private final Patch raw;
  private final Patch data;

  TileJob(ChannelPlan plan, Box tile, Box core, Workers workers) {
    this.plan = plan;
    this.core = core;
    this.workers = workers;
    grid = plan.grid(tile);
    // Any other prior is made first, so that its scratch and the input are not held together.
    Prior plain = plan.priors.isCentred() ? null : plan.priors.on(tile, workers);
    input = plan.screen.screen(tile, workers);
    raw = input.raw;
    data = input.data;
    prior = plain != null ? plain : plan.priors.centredOn(data, workers);
  }

  /**
   * Solves to a share of the user's tolerance.
   *
   * @param weight if present, solves the penalised form with this α in place of the plan's form
   */
  Minimiser solve(
      OptionalDouble weight, double toleranceShare, Progress progress, @Nullable History history) {
    double unit = plan.unit(data, workers);
    if (unit == 0 || plan.level == 0) {
      return new Minimiser(Fields.copy(data.field), Convergence.NOTHING);
    }
    Solver solver =
        new Solver(unit, toleranceShare * plan.tolerance, plan.maxIterations, workers)
            .withProgress(progress);
    if (history != null) {
      solver = solver.withHistory(history.listener(plan.isConstrained ? plan.level : unit));
    }
    Fidelity fidelity =
        weight.isPresent()
            ? Fidelity.penalised(weight.getAsDouble())
            : plan.fidelity(data, workers);
    Minimiser minimiser =
        solver.solve(grid, data.field, prior.model, fidelity, core.relativeTo(data.box));
    fidelity.release(workers.recycler());
    return minimiser;
  }

  void writeGamma(Sink sink) {
    write(sink, Output.GAMMA, prior.gamma);
  }

  /** Checks the result, writes every output, and gives up the tile's fields. */
  void write(Sink sink, float[][] u, Tally tally) {
    Patch result = new Patch(raw.box, u);
    tally.outliers += input.outliersIn(core);
    if (plan.promised.sigma() > 0) {
      tally.check.add(data, result, core, plan.promised);
    }
    writeGamma(sink);
    if (sink.wants(Output.JUMPS)) {
      write(sink, Output.JUMPS, prior.jumps(grid, result, workers));
    }
    input.restore(u, plan.removesOutliers);
    write(sink, Output.RESULT, result);
    if (sink.wants(Output.REMOVED)) {
      workers.forEachRow(u.length, row -> Rows.difference(u[row], raw.field[row], u[row], 1));
      write(sink, Output.REMOVED, result);
    }
    workers.recycler().give(raw.field, u);
    prior.release(workers.recycler());
  }

  private void write(Sink sink, Output output, Patch values) {
    sink.write(output, values, core, raw, plan.noise.sigma(), workers);
  }
}
