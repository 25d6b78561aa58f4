package tvpwl.solver;

/** A minimiser, which has the data's own value at each missing pixel, and how its solve went. */
public final class Minimiser {
  public final float[][] image;
  public final Convergence convergence;

  public Minimiser(float[][] image, Convergence convergence) {
    this.image = image;
    this.convergence = convergence;
  }
}
