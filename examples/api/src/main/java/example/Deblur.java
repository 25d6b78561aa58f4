package example;

import java.io.IOException;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import tvpwl.ops.LinearOperator;
import tvpwl.ops.PdhgSolver;
import tvpwl.ops.Regulariser;
import tvpwl.ops.Solution;

/** Restores a blurred, noisy image. */
public final class Deblur {
  private Deblur() {}

  public static void main(String[] args) throws IOException {
    // A symmetric kernel with a mirrored border is its own adjoint.
    LinearOperator blur = LinearOperator.of(Deblur::blur, Deblur::blur);
    RandomAccessibleInterval<FloatType> f = Scene.withNoise(blur.apply(Scene.clean()), 3);

    double gamma = 1; // Slopes up to this cost nothing.
    double alpha = 1; // Larger is smoother.
    Solution solution =
        new PdhgSolver(Regulariser.tvpwl(gamma)).withTolerance(0.1).minimise(blur, f, alpha);

    Scene.report("deblur", f, solution);
  }

  /** The mean of 5 × 5 pixels. */
  private static RandomAccessibleInterval<FloatType> blur(RandomAccessibleInterval<FloatType> u) {
    return meanAlong(1, meanAlong(0, u));
  }

  private static RandomAccessibleInterval<FloatType> meanAlong(
      int axis, RandomAccessibleInterval<FloatType> u) {
    RandomAccess<FloatType> pixel = Views.extendMirrorDouble(u).randomAccess();
    return Scene.image(
        (x, y) -> {
          pixel.setPosition(new int[] {x, y});
          pixel.move(-2, axis);
          double sum = 0;
          for (int i = 0; i < 5; i++, pixel.fwd(axis)) {
            sum += pixel.get().get();
          }
          return sum / 5;
        });
  }
}
