package tvpwl.solver;

import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Recycler;
import tvpwl.solver.regulariser.FirstOrder;
import tvpwl.solver.regulariser.Regulariser;
import tvpwl.solver.regulariser.SecondOrder;
import tvpwl.solver.regulariser.Stencil;

/** Which regulariser to use, with its parameters in the image's units. */
public final class Model {
  /** TGV²'s β; 0 for a model of first order. */
  private final double beta;

  /** γ, unless there is a map. */
  private final double constant;

  private final float @Nullable [][] map;

  /** Null unless this is the centred form. */
  final @Nullable Centre centre;

  private Model(double beta, double constant, float @Nullable [][] map, @Nullable Centre centre) {
    this.beta = beta;
    this.constant = constant;
    this.map = map;
    this.centre = centre;
  }

  public static Model tv() {
    return tvpwl(0);
  }

  /** TVpwL with one γ for all pixels. */
  public static Model tvpwl(double gamma) {
    return new Model(0, gamma, null, null);
  }

  /** TVpwL with a field γ, which is finite and not negative. */
  public static Model tvpwl(float[][] gamma) {
    return new Model(0, 0, gamma, null);
  }

  /** TVpwL whose free slopes are centred on those of a pilot. */
  public static Model centred(Centre centre) {
    return new Model(0, 0, centre.gamma, centre);
  }

  /** TGV², for a positive β. */
  public static Model tgv(double beta) {
    return new Model(beta, 0, null, null);
  }

  public boolean isFirstOrder() {
    return beta == 0;
  }

  /** Whether γ differs from pixel to pixel. */
  public boolean hasMap() {
    return map != null;
  }

  boolean isTv() {
    return isFirstOrder() && constant == 0 && map == null;
  }

  /** The number of fields that a solve allocates, on this many axes. */
  public int fields(int dimensions) {
    return isFirstOrder()
        ? Iterate.fields(1, dimensions)
        : Iterate.fields(1 + dimensions, SecondOrder.dualComponents(dimensions));
  }

  /** γ as a read-only field, which is 0 for TV and TGV². */
  public float[][] gamma(Grid grid) {
    return map != null ? map : Fields.uniform(grid, constant);
  }

  /** The image whose slopes are held against γ: u, or in the centred form a new field u − κp. */
  public float[][] penalisedPart(float[][] u) {
    return centre == null ? u : centre.subtractedFrom(u);
  }

  /** Gives up the fields that the centred form took over. */
  public void release(Recycler recycler) {
    if (centre != null) {
      recycler.give(centre.pilot, centre.gamma);
    }
  }

  /** The weight is the typical α, in the unit. */
  Regulariser bind(Stencil stencil, float[][] f, double unit, double weight) {
    return isFirstOrder()
        ? new FirstOrder(stencil, gamma(stencil.grid()), isTv() ? 0 : (float) (1 / unit))
        : new SecondOrder(stencil, beta, weight, SecondOrder.meanSlope(stencil, f) / unit);
  }
}
