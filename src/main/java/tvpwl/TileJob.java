package tvpwl;

import tvpwl.Outputs.Kind;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Rows;
import tvpwl.grid.Workers;
import tvpwl.image.ChannelSource;
import tvpwl.noise.LocalSigma;
import tvpwl.noise.Noise;
import tvpwl.solver.Fidelity;
import tvpwl.solver.Solution;
import tvpwl.solver.Solver;
import tvpwl.solver.Summary;
import tvpwl.tune.Slope;

/** One box in memory: a whole block, or a core with the halo that gives it context. */
final class TileJob {
  /**
   * Where there is next to no noise, the tolerance is taken of this share of the largest change.
   */
  private static final double LEAST_UNIT = 0.01;

  private final Channel channel;
  private final Box tile;
  private final Box core;
  private final Workers workers;
  private final Grid grid;
  private final float[][] gamma;
  private final float[][] raw;

  TileJob(Channel channel, Box tile, Box core, Workers workers) {
    this.channel = channel;
    this.tile = tile;
    this.core = core;
    this.workers = workers;
    grid = channel.source.grid().resized(tile);
    gamma = channel.gamma.field(tile, workers);
    raw = channel.source.readRaw(tile, workers.recycler());
  }

  /** The most memory that a tile takes. */
  static long bytes(Channel channel, Box tile) {
    int fields = 1 + channel.gamma.fields();
    if (channel.sink.wants(Kind.RESULT)) {
      int dimensions = channel.source.grid().resized(tile).dimensions();
      fields += channel.gamma.model(new float[0][]).fields(dimensions);
      fields += channel.followsSignal() ? 1 : 0;
    }
    return Math.max(channel.gamma.bytes(tile), Memory.bytes(tile, fields));
  }

  /** The fidelity that the settings ask for. */
  Fidelity fidelity() {
    Settings settings = channel.run.settings;
    Noise noise = channel.tuning.noise().noise();
    if (settings.fit() == Fit.DISCREPANCY) {
      return Fidelity.discrepancy(channel.level());
    }
    if (!channel.followsSignal()) {
      return Fidelity.penalised(channel.level());
    }
    float[][] sigma =
        LocalSigma.map(grid, ChannelSource.withInfinitiesMissing(raw), noise, workers);
    return Fidelity.penalised(channel.level() / noise.sigma(), sigma);
  }

  /** Solves to a share of the user's tolerance. */
  Solution solve(Fidelity fidelity, double toleranceShare, Progress progress, boolean record) {
    double unit = unit();
    if (unit == 0 || channel.level() == 0) {
      return new Solution(Fields.copy(raw), Summary.NOTHING);
    }
    Settings settings = channel.run.settings;
    Solver solver =
        new Solver(unit, toleranceShare * settings.tolerance(), settings.maxIterations(), workers)
            .withProgress(progress);
    if (record) {
      double level = settings.fit() == Fit.DISCREPANCY ? channel.level() : unit;
      solver =
          solver.withHistory(
              (residual, rms, pixels) ->
                  channel.run.record(residual, (level - rms) * Math.sqrt((double) pixels)));
    }
    return solver.solve(grid, raw, channel.gamma.model(gamma), fidelity, core.relativeTo(tile));
  }

  /** σ, as long as that is a sensible yardstick. */
  private double unit() {
    double sigma = channel.tuning.noise().sigma();
    if (sigma >= LEAST_UNIT * channel.level() || channel.run.settings.sigma().isPresent()) {
      return sigma;
    }
    float[] range = Fields.range(raw, workers);
    double span = Math.max(0, (double) range[1] - range[0]);
    return Math.max(sigma, LEAST_UNIT * Math.min(channel.level(), span));
  }

  void writeGamma() {
    channel.sink.write(Kind.GAMMA, tile, core, raw, row -> gamma[row]);
  }

  /** Writes every output, and gives up the tile's fields. */
  void write(float[][] u) {
    Sink sink = channel.sink;
    sink.write(Kind.RESULT, tile, core, raw, row -> u[row]);
    sink.write(Kind.REMOVED, tile, core, raw, row -> difference(raw[row], u[row]));
    writeGamma();
    if (sink.wants(Kind.JUMPS)) {
      float[][] slope = Slope.forward(grid, u, workers);
      sink.write(Kind.JUMPS, tile, core, raw, row -> excess(slope[row], gamma[row]));
    }
    workers.recycler().give(raw, u);
  }

  private static float[] difference(float[] f, float[] u) {
    float[] removed = new float[f.length];
    Rows.difference(removed, f, u, 1);
    return removed;
  }

  private static float[] excess(float[] slope, float[] gamma) {
    Rows.add(slope, gamma, -1);
    Rows.clamp(slope, slope, 0, Float.MAX_VALUE);
    return slope;
  }
}
