package tvpwl.engine;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tvpwl.Outputs;
import tvpwl.Settings;
import tvpwl.auto.noise.EventCheck;
import tvpwl.auto.tune.Slope;
import tvpwl.engine.setup.ChannelSetup;
import tvpwl.engine.setup.MaskedBox;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Range;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;
import tvpwl.solver.Convergence;
import tvpwl.solver.Fidelity;
import tvpwl.solver.History;
import tvpwl.solver.Minimiser;
import tvpwl.solver.Model;
import tvpwl.solver.Solver;

/** One box in memory: a whole block, or a core with the halo that gives it context. */
final class TileSolve {
  /** In a channel with more pixels, the kept detail is measured in a sample: a quarter at least. */
  private static final int DETAIL_PIXELS = 1 << 22;

  private static final int MOST_DETAIL_STRIDE = 4;

  private final ChannelSetup setup;
  private final Box core;
  private final Workers workers;
  private final Grid grid;
  private final Model model;
  private final MaskedBox input;

  /** The pilot is that of the tile if it is already made, and otherwise null. */
  TileSolve(ChannelSetup setup, Box tile, Box core, float @Nullable [][] pilot, Workers workers) {
    this.setup = setup;
    this.core = core;
    this.workers = workers;
    grid = setup.grid(tile);
    // Any other model is made first, so that its scratch and the input are not held together.
    double strength = setup.problem.settings.strength();
    Model made = setup.models.isCentred() ? null : setup.models.on(tile, strength, workers);
    input = setup.masked.read(tile, workers);
    model = made != null ? made : setup.models.centredOn(input.data, pilot, workers);
  }

  /**
   * Solves to a share of the user's tolerance.
   *
   * @param weight if present, solves the penalised form with this α in place of the channel's form
   */
  Minimiser solve(
      OptionalDouble weight, double toleranceShare, Progress progress, @Nullable History history) {
    Patch data = input.data;
    double unit = setup.unit(data, workers);
    if (unit == 0 || setup.level == 0) {
      return new Minimiser(Fields.copy(data.field), Convergence.NOTHING);
    }
    if (history != null) {
      history.setLevel(setup.problem.isConstrained() ? setup.level : unit);
    }
    Settings settings = setup.problem.settings;
    Solver solver =
        new Solver(unit, toleranceShare * settings.tolerance(), settings.maxIterations(), workers)
            .watchedBy(progress, history);
    Fidelity fidelity =
        weight.isPresent()
            ? Fidelity.penalised(weight.getAsDouble())
            : setup.fidelity(data, model, workers);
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
    if (setup.expectedNoise.sigma() > 0) {
      checks.residual.add(input.data, result, core, setup.noise, setup.expectedNoise);
      long stride = Math.min(MOST_DETAIL_STRIDE, 1 + setup.masked.grid().pixels() / DETAIL_PIXELS);
      checks.detail.add(input.data, result, core, setup.expectedNoise, (int) stride, workers);
    }
    if (setup.noise.sigma() > 0) {
      double greyLevel = setup.masked.survey.masker.greyLevel();
      checks.grain.add(input.data, result, core, setup.noise, setup.expectedNoise, greyLevel);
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
    input.restore(u, setup.problem.removesOutliers());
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
        output, new Patch(input.raw.box, values), core, input.raw, setup.noise.sigma(), workers);
  }
}
