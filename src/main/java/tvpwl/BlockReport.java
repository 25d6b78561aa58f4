package tvpwl;

import tvpwl.solver.Summary;

/** How the solve of one block went: a plane, or a volume where the axes include z or t. */
public final class BlockReport {
  private final int channel;
  private final int slice;
  private final int frame;
  private final double sigma;
  private final int tiles;
  private final Summary summary;

  BlockReport(int channel, int slice, int frame, double sigma, int tiles, Summary summary) {
    this.channel = channel;
    this.slice = slice;
    this.frame = frame;
    this.sigma = sigma;
    this.tiles = tiles;
    this.summary = summary;
  }

  /** The block's channel, from 0. */
  public int channel() {
    return channel;
  }

  /** The block's first slice, from 0. */
  public int slice() {
    return slice;
  }

  /** The block's first frame, from 0. */
  public int frame() {
    return frame;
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
    return summary.weight;
  }

  /** The number of iterations; for a tiled block, the most that a tile took. */
  public int iterations() {
    return summary.iterations;
  }

  public boolean converged() {
    return summary.converged;
  }

  /** The paper's primal-dual residual, in the image's units. */
  public double residual() {
    return summary.residual;
  }

  /** J(u), without the weight. */
  public double regulariserValue() {
    return summary.regulariserValue;
  }

  /** The number of tiles: 1 where the block fitted in memory. */
  public int tiles() {
    return tiles;
  }
}
