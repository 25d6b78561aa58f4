package tvpwl.engine;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.EventCheck;
import tvpwl.auto.noise.TimeCorrelation;
import tvpwl.auto.pilot.movie.MoviePilot;
import tvpwl.engine.setup.ChannelSetup;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Workers;
import tvpwl.solver.Convergence;
import tvpwl.solver.History;
import tvpwl.solver.Minimiser;

/** One tile through the frames of a movie, which are solved one by one as their pilot is made. */
final class MovieSolve {
  /** Memory is planned for this many threads, so that the tiles are the same for any number. */
  private static final int PLANNED_THREADS = 2;

  private final ChannelSetup setup;
  private final Sink sink;
  private final Box tile;
  private final Box core;
  private final Workers workers;
  private final MoviePilot pilot;

  /** The tile and its core span the frames to solve. As many threads run as the memory holds. */
  MovieSolve(
      ChannelSetup setup, Sink sink, Box block, Box tile, Box core, long memory, Workers workers) {
    this.setup = setup;
    this.sink = sink;
    this.tile = tile;
    this.core = core;
    long threads = (memory - MoviePilot.bytes(block, tile)) / bytesForAThread(setup, block, tile);
    this.workers =
        workers
            .withThreads((int) Math.max(1, Math.min(workers.threads(), threads)))
            .withRecycler(Recycler.own(setup.grid(tile.with(Grid.T, 0, 1))));
    TimeCorrelation alongTime = setup.timeCorrelation(workers);
    double strength = setup.problem.settings.strength();
    pilot = new MoviePilot(setup.masked, block, tile, setup.noise, alongTime, strength);
  }

  /** The most memory that a tile takes, whatever its frames are. */
  static long bytes(ChannelSetup setup, Box block, Box tile) {
    return MoviePilot.bytes(block, tile) + PLANNED_THREADS * bytesForAThread(setup, block, tile);
  }

  private static long bytesForAThread(ChannelSetup setup, Box block, Box tile) {
    return MoviePilot.bytesForAThread(block, tile) + setup.solverBytes(tile.with(Grid.T, 0, 1));
  }

  /** Solves and writes all frames, to a share of the tolerance. A history records the first. */
  Convergence run(
      double toleranceShare, Checks checks, Progress progress, @Nullable History history) {
    Convergence sum = Convergence.NOTHING;
    int start = core.min(Grid.T);
    for (int from = start; from < core.end(Grid.T); from += MoviePilot.BATCH) {
      int first = from;
      Solved[] frames = new Solved[Math.min(MoviePilot.BATCH, core.end(Grid.T) - from)];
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
        checks.events.add(frame.binned, setup.expectedNoise);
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
      TileSolve solve = new TileSolve(setup, box, core.with(Grid.T, t, 1), pilot.take(box), within);
      Minimiser minimiser = solve.solve(OptionalDouble.empty(), toleranceShare, progress, history);
      convergence = minimiser.convergence;
      solve.check(minimiser.image, checks);
      binned = solve.frame(minimiser.image, t);
      solve.write(sink, minimiser.image);
    }
  }
}
