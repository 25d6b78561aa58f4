package tvpwl.solver;

/** A minimiser of penalised TV with its dual variable, in the image's units: u = f + div p. */
public final class PrimalDual {
  public final float[][] image;

  /** For each of the grid's four axes, p on the edge ahead of each pixel. Read-only. */
  public final float[][][] flux;

  PrimalDual(float[][] image, float[][][] flux) {
    this.image = image;
    this.flux = flux;
  }
}
