package tvpwl;

import tvpwl.engine.BlockLog;
import tvpwl.grid.Grid;

/** How the solve of one block went: a plane, or a volume where the axes include z or t. */
public final class BlockReport {
  private final BlockLog log;

  BlockReport(BlockLog log) {
    this.log = log;
  }

  /** The block's channel, from 0. */
  public int channel() {
    return log.channel;
  }

  /** The block's first slice, from 0. */
  public int slice() {
    return log.block.min(Grid.Z);
  }

  /** The block's first frame, from 0. */
  public int frame() {
    return log.block.min(Grid.T);
  }

  /** The noise's standard deviation, given or estimated. */
  public double sigma() {
    return log.sigma;
  }

  /**
   * The weight α, or its mean where it is a map. For the discrepancy fit, the weight at which the
   * penalised form gives the same result.
   */
  public double weight() {
    return log.convergence.weight;
  }

  /** The number of iterations; for a tiled block, the most that a tile took. */
  public int iterations() {
    return log.convergence.iterations;
  }

  public boolean converged() {
    return log.convergence.converged;
  }

  /** The paper's primal-dual residual, in the image's units. */
  public double residual() {
    return log.convergence.residual;
  }

  /** J(u), without the weight. */
  public double regulariserValue() {
    return log.convergence.regulariserValue;
  }

  /** The number of tiles: 1 where the block fitted in memory. */
  public int tiles() {
    return log.tiles;
  }
}
