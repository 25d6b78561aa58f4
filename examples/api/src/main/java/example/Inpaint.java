package example;

import java.io.IOException;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import tvpwl.ops.LinearOperator;
import tvpwl.ops.PdhgSolver;
import tvpwl.ops.Regulariser;
import tvpwl.ops.Solution;

/** Restores a noisy image that has lost half of its pixels. */
public final class Inpaint {
  private Inpaint() {}

  public static void main(String[] args) throws IOException {
    Random random = new Random(2);
    Img<FloatType> known = Scene.image((x, y) -> random.nextBoolean() ? 1 : 0);

    // A sets the lost pixels to 0, and is its own adjoint.
    UnaryOperator<RandomAccessibleInterval<FloatType>> hide =
        u -> Scene.image((x, y) -> u.getAt(x, y).get() * known.getAt(x, y).get());
    LinearOperator mask = LinearOperator.of(hide, hide);
    RandomAccessibleInterval<FloatType> f = mask.apply(Scene.withNoise(Scene.clean(), 3));

    double gamma = 1; // Slopes up to this cost nothing.
    double alpha = 3; // Larger is smoother.
    Solution solution =
        new PdhgSolver(Regulariser.tvpwl(gamma)).withTolerance(0.1).minimise(mask, f, alpha);

    Scene.report("inpaint", f, solution);
  }
}
