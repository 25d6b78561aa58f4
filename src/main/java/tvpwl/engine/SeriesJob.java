package tvpwl.engine;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Recycler;
import tvpwl.grid.Workers;
import tvpwl.noise.EventCheck;
import tvpwl.noise.TimeCorrelation;
import tvpwl.pilot.series.SeriesPilot;
import tvpwl.plan.ChannelPlan;
import tvpwl.solver.Convergence;
import tvpwl.solver.History;
import tvpwl.solver.Minimiser;

/** One tile through the frames of a series, which are solved one by one as their pilot is made. */
final class SeriesJob {
  /** Memory is planned for this many threads, so that the tiles are the same for any number. */
  private static final int PLANNED_THREADS = 2;

  private final ChannelPlan plan;
  private final Sink sink;
  private final Box tile;
  private final Box core;
  private final Workers workers;
  private final SeriesPilot pilot;

  /** The tile and its core span the frames to solve. As many threads run as the budget holds. */
  SeriesJob(
      ChannelPlan plan, Sink sink, Box block, Box tile, Box core, long budget, Workers workers) {
    this.plan = plan;
    this.sink = sink;
    this.tile = tile;
    this.core = core;
    long threads = (budget - SeriesPilot.bytes(block, tile)) / bytesForAThread(plan, block, tile);
    this.workers =
        workers
            .withThreads((int) Math.max(1, Math.min(workers.threads(), threads)))
            .withRecycler(Recycler.own(plan.grid(tile.with(Grid.T, 0, 1))));
    TimeCorrelation alongTime = TimeCorrelation.of(plan.masked, workers);
    double strength = plan.problem.settings.strength();
    pilot = new SeriesPilot(plan.masked, block, tile, plan.noise, alongTime, strength);
  }

  /** The most memory that a tile takes, whatever its frames are. */
  static long bytes(ChannelPlan plan, Box block, Box tile) {
    return SeriesPilot.bytes(block, tile) + PLANNED_THREADS * bytesForAThread(plan, block, tile);
  }

  private static long bytesForAThread(ChannelPlan plan, Box block, Box tile) {
    return SeriesPilot.bytesForAThread(block, tile) + plan.solverBytes(tile.with(Grid.T, 0, 1));
  }

  /** Solves and writes all frames, to a share of the tolerance. A history records the first. */
  Convergence run(
      double toleranceShare, Checks checks, Progress progress, @Nullable History history) {
    Convergence sum = Convergence.NOTHING;
    int start = core.min(Grid.T);
    for (int from = start; from < core.end(Grid.T); from += SeriesPilot.BATCH) {
      int first = from;
      Solved[] frames = new Solved[Math.min(SeriesPilot.BATCH, core.end(Grid.T) - from)];
      pilot.prepare(from, from + frames.length, workers);
      Workers within = workers.withThreads(Math.max(1, workers.threads() / frames.length));
      workers.forEach(
          frames.length,
          i ->
              frames[i] =
                  new Solved(
                      first + i,
                      toleranceShare,
                      within,
                      progress.part(0),
                      first + i == start ? history : null));
      // Sums are taken in the frames' order, so that the threads change nothing.
      for (Solved frame : frames) {
        sum = sum.plus(frame.convergence);
        checks.addFrame(frame.checks);
        checks.events.add(frame.binned, plan.expectedNoise);
      }
      progress.accept((double) (from + frames.length - start) / core.size(Grid.T));
    }
    return sum;
  }

  /** A frame that was solved and written, with what the checks need of it. */
  private final class Solved {
    final Convergence convergence;
    final Checks checks = new Checks();
    final EventCheck.Frame binned;

    Solved(
        int t,
        double toleranceShare,
        Workers within,
        Progress progress,
        @Nullable History history) {
      Box box = tile.with(Grid.T, t, 1);
      TileJob job = new TileJob(plan, box, core.with(Grid.T, t, 1), pilot.take(box), within);
      Minimiser minimiser = job.solve(OptionalDouble.empty(), toleranceShare, progress, history);
      convergence = minimiser.convergence;
      job.check(minimiser.image, checks);
      binned = job.frame(minimiser.image, t);
      job.write(sink, minimiser.image);
    }
  }
}
