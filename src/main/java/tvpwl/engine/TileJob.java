package tvpwl.engine;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tvpwl.Outputs;
import tvpwl.Settings;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Range;
import tvpwl.grid.Rows;
import tvpwl.grid.Workers;
import tvpwl.noise.EventCheck;
import tvpwl.plan.ChannelPlan;
import tvpwl.plan.MaskedBox;
import tvpwl.solver.Convergence;
import tvpwl.solver.Fidelity;
import tvpwl.solver.History;
import tvpwl.solver.Minimiser;
import tvpwl.solver.Model;
import tvpwl.solver.Solver;
import tvpwl.tune.Slope;

/** One box in memory: a whole block, or a core with the halo that gives it context. */
final class TileJob {
  private final ChannelPlan plan;
  private final Box core;
  private final Workers workers;
  private final Grid grid;
  private final Model model;
  private final MaskedBox input;

  /** The pilot is that of the tile if it is already made, and otherwise null. */
  TileJob(ChannelPlan plan, Box tile, Box core, float @Nullable [][] pilot, Workers workers) {
    this.plan = plan;
    this.core = core;
    this.workers = workers;
    grid = plan.grid(tile);
    // Any other model is made first, so that its scratch and the input are not held together.
    double strength = plan.problem.settings.strength();
    Model made = null;
    if (pilot != null) {
      made = plan.models.centredOn(tile, pilot, workers);
    } else if (!plan.models.isCentred()) {
      made = plan.models.on(tile, strength, workers);
    }
    input = plan.masked.read(tile, workers);
    model = made != null ? made : plan.models.centredOn(input.data, workers);
  }

  /**
   * Solves to a share of the user's tolerance.
   *
   * @param weight if present, solves the penalised form with this α in place of the plan's form
   */
  Minimiser solve(
      OptionalDouble weight, double toleranceShare, Progress progress, @Nullable History history) {
    Patch data = input.data;
    double unit = plan.unit(data, workers);
    if (unit == 0 || plan.level == 0) {
      return new Minimiser(Fields.copy(data.field), Convergence.NOTHING);
    }
    if (history != null) {
      history.setLevel(plan.problem.isConstrained() ? plan.level : unit);
    }
    Settings settings = plan.problem.settings;
    Solver solver =
        new Solver(unit, toleranceShare * settings.tolerance(), settings.maxIterations(), workers)
            .watchedBy(progress, history);
    Fidelity fidelity =
        weight.isPresent()
            ? Fidelity.penalised(weight.getAsDouble())
            : plan.fidelity(data, model, workers);
    Minimiser minimiser =
        solver.solve(grid, data.field, model, fidelity, core.relativeTo(data.box));
    fidelity.release(workers.recycler());
    return minimiser;
  }

  void writeGamma(Sink sink) {
    write(sink, Outputs.Kind.GAMMA, model.gamma(grid));
  }

  /** Adds the core to a block's checks within planes. */
  void check(float[][] u, Checks checks) {
    Patch result = new Patch(input.raw.box, u);
    if (plan.expectedNoise.sigma() > 0) {
      checks.residual.add(input.data, result, core, plan.noise, plan.expectedNoise);
    }
    if (plan.noise.sigma() > 0) {
      double greyLevel = plan.masked.survey.masker.greyLevel();
      checks.grain.add(input.data, result, core, plan.noise, plan.expectedNoise, greyLevel);
    }
    input.tallyOutliers(core, checks.outliers);
    checks.outliers.addSoundPixels(Range.of(input.data.field, workers));
  }

  /** One frame of the core, for the check along time. */
  EventCheck.Frame frame(float[][] u, int t) {
    return new EventCheck.Frame(input.data, new Patch(input.raw.box, u), core.with(Grid.T, t, 1));
  }

  /** Writes every output, and gives up the tile's fields. */
  void write(Sink sink, float[][] u) {
    float[][] raw = input.raw.field;
    writeGamma(sink);
    if (sink.wants(Outputs.Kind.JUMPS)) {
      write(
          sink,
          Outputs.Kind.JUMPS,
          Slope.excess(grid, model.penalisedPart(u), model.gamma(grid), workers));
    }
    input.restore(u, plan.problem.removesOutliers());
    write(sink, Outputs.Kind.RESULT, u);
    if (sink.wants(Outputs.Kind.REMOVED)) {
      workers.forEachRow(u.length, row -> Rows.difference(u[row], raw[row], u[row], 1));
      write(sink, Outputs.Kind.REMOVED, u);
    }
    workers.recycler().give(raw, u);
    model.release(workers.recycler());
  }

  private void write(Sink sink, Outputs.Kind output, float[][] values) {
    sink.write(
        output, new Patch(input.raw.box, values), core, input.raw, plan.noise.sigma(), workers);
  }
}
