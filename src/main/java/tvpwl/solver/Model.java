package tvpwl.solver;

import org.jspecify.annotations.Nullable;
import tvpwl.grid.Fields;

/** Which regulariser to use, with its parameters in the image's units. */
public abstract class Model {
  private Model() {}

  /** The weight is the typical α, in the unit. */
  abstract Regulariser bind(Stencil stencil, float[][] f, double unit, double weight);

  /** The number of fields that a solve allocates, on this many axes. */
  public abstract int fields(int dimensions);

  public boolean isFirstOrder() {
    return this instanceof FirstOrderModel;
  }

  boolean isTv() {
    return false;
  }

  /** Null unless this is the centred form. */
  @Nullable Centre centre() {
    return null;
  }

  public static Model tv() {
    return tvpwl(0);
  }

  /** TVpwL with one γ for all pixels. */
  public static Model tvpwl(double gamma) {
    return new FirstOrderModel() {
      @Override
      Regulariser bind(Stencil stencil, float[][] f, double unit, double weight) {
        float factor = isTv() ? 0 : (float) (1 / unit);
        return new FirstOrder(stencil, Fields.uniform(stencil.grid(), gamma), factor);
      }

      @Override
      boolean isTv() {
        return gamma == 0;
      }
    };
  }

  /** TVpwL with a field γ, which is finite and not negative. */
  public static Model tvpwl(float[][] gamma) {
    return new FirstOrderModel() {
      @Override
      Regulariser bind(Stencil stencil, float[][] f, double unit, double weight) {
        return new FirstOrder(stencil, gamma, (float) (1 / unit));
      }
    };
  }

  /** TVpwL whose free slopes are centred on those of a pilot. */
  public static Model centred(Centre centre) {
    return new FirstOrderModel() {
      @Override
      Regulariser bind(Stencil stencil, float[][] f, double unit, double weight) {
        return new FirstOrder(stencil, centre.gamma, (float) (1 / unit));
      }

      @Override
      Centre centre() {
        return centre;
      }
    };
  }

  public static Model tgv(double beta) {
    return new Model() {
      @Override
      Regulariser bind(Stencil stencil, float[][] f, double unit, double weight) {
        return new SecondOrder(stencil, beta, weight, SecondOrder.meanSlope(stencil, f) / unit);
      }

      @Override
      public int fields(int dimensions) {
        return Iterate.fields(1 + dimensions, SecondOrder.dualParts(dimensions));
      }
    };
  }

  private abstract static class FirstOrderModel extends Model {
    @Override
    public int fields(int dimensions) {
      return Iterate.fields(1, dimensions);
    }
  }
}
