package tvpwl.estimate;

import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.solver.Fidelity;
import tvpwl.solver.Model;
import tvpwl.solver.Solver;

/** A fast estimate of the clean image, whose slope is the automatic γ. */
public final class Pilot {
  private Pilot() {}

  /** The most bytes that {@link #estimate} holds at once for a box, its result included. */
  public static long bytes(Box block, Box box, int threads) {
    return 4 * 9 * box.intersection(block).pixels();
  }

  /**
   * A new field with the estimate on a box of one block of the channel, and NaN at missing pixels.
   * It reads the context that it needs, and none outside the block. A pixel's value depends neither
   * on the box nor on the threads.
   *
   * @param noise a model whose σ is positive
   * @param strength scales the noise's standard deviation: larger is smoother
   */
  public static float[][] estimate(
      Source channel, Box block, Box box, Noise noise, double strength, Workers workers) {
    Grid grid = channel.grid().resized(box.intersection(block));
    Fidelity fidelity = Fidelity.penalised(0.7 * strength * noise.sigma());
    return new Solver(noise.sigma(), 1, 1, workers)
        .iterate(grid, channel.read(box), Model.tv(), fidelity, 10);
  }
}
