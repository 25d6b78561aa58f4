package tvpwl.ops;

import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import tvpwl.solver.Model;
import tvpwl.wording.Limits;

/** The term J(u) that a {@link PdhgSolver} weighs against the data. Immutable. */
public final class Regulariser {
  final Function<Space, Model> model;

  private Regulariser(Function<Space, Model> model) {
    this.model = model;
  }

  /** The total variation, Σ |∇u|. */
  public static Regulariser tv() {
    return tvpwl(0);
  }

  /** TVpwL, Σ max(|∇u| − γ, 0), with one γ for all pixels. */
  public static Regulariser tvpwl(double gamma) {
    Limits.notNegative("gamma", gamma);
    return new Regulariser(space -> Model.tvpwl(gamma));
  }

  /** TVpwL with a map γ of the size of u. The map is read at each solve. */
  public static Regulariser tvpwl(RandomAccessibleInterval<? extends RealType<?>> gamma) {
    return new Regulariser(space -> Model.tvpwl(space.readGamma(gamma)));
  }

  /** TGV², the least Σ |∇u − w| + β Σ |Ew| over vector fields w. The paper has β = 1.25. */
  public static Regulariser tgv(double beta) {
    Limits.between("beta", beta, 0.001, 1000);
    return new Regulariser(space -> Model.tgv(beta));
  }
}
