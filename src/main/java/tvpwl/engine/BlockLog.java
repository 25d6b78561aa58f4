package tvpwl.engine;

import tvpwl.grid.Box;
import tvpwl.noise.ResidualCheck;
import tvpwl.solver.Convergence;

/** How the solve of one block went. The API shows it as a block's report. */
public final class BlockLog {
  public final int channel;
  public final Box block;
  public final double sigma;
  public final int tiles;
  public final Convergence convergence;

  /** The number of hot and dead pixels. */
  public final long outliers;

  final ResidualCheck check;

  BlockLog(int channel, Box block, double sigma, int tiles, Convergence convergence, Tally tally) {
    outliers = tally.outliers;
    check = tally.check;
    this.channel = channel;
    this.block = block;
    this.sigma = sigma;
    this.tiles = tiles;
    this.convergence = convergence;
  }
}
