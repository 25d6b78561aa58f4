package tvpwl;

import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.solver.Convergence;

/** How the solve of one block went: a plane, or a volume where the axes include z or t. */
public final class BlockReport {
  private final int channel;
  private final Box block;
  private final double sigma;
  private final int tiles;
  private final Convergence convergence;

  @Internal
  public BlockReport(int channel, Box block, double sigma, int tiles, Convergence convergence) {
    this.channel = channel;
    this.block = block;
    this.sigma = sigma;
    this.tiles = tiles;
    this.convergence = convergence;
  }

  /** The block's channel, from 0. */
  public int channel() {
    return channel;
  }

  /** The block's first slice, from 0. */
  public int slice() {
    return block.min(Grid.Z);
  }

  /** The block's first frame, from 0. */
  public int frame() {
    return block.min(Grid.T);
  }

  /** The noise's standard deviation, given or estimated. */
  public double sigma() {
    return sigma;
  }

  /**
   * The weight α, or its mean where it is a map. For the discrepancy fit, the weight at which the
   * penalised form gives the same result.
   */
  public double weight() {
    return convergence.weight;
  }

  /** The number of iterations; for a tiled block, the most that a tile took. */
  public int iterations() {
    return convergence.iterations;
  }

  public boolean converged() {
    return convergence.converged;
  }

  /** The paper's primal-dual residual, in the image's units. */
  public double residual() {
    return convergence.residual;
  }

  /** J(u), without the weight. */
  public double regulariserValue() {
    return convergence.regulariserValue;
  }

  /** The number of tiles: 1 where the block fitted in memory. */
  public int tiles() {
    return tiles;
  }
}
