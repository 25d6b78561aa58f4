package tvpwl.ops;

import java.util.function.UnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A linear map A between images, with its adjoint Aᵀ: ⟨Au, v⟩ = ⟨u, Aᵀv⟩ for all u and v.
 *
 * <p>Au may have another size than u, and any number of dimensions. A {@link PdhgSolver} calls both
 * methods on its caller's thread, and on images with values of any sign. A method may return a
 * view, its argument, or an image that it fills again at its next call.
 */
public interface LinearOperator {
  /** Au. */
  RandomAccessibleInterval<FloatType> apply(RandomAccessibleInterval<FloatType> u);

  /** Aᵀv. */
  RandomAccessibleInterval<FloatType> adjoint(RandomAccessibleInterval<FloatType> v);

  /** The operator of two functions. A symmetric operator, such as a mask, has the same for both. */
  static LinearOperator of(
      UnaryOperator<RandomAccessibleInterval<FloatType>> apply,
      UnaryOperator<RandomAccessibleInterval<FloatType>> adjoint) {
    return new LinearOperator() {
      @Override
      public RandomAccessibleInterval<FloatType> apply(RandomAccessibleInterval<FloatType> u) {
        return apply.apply(u);
      }

      @Override
      public RandomAccessibleInterval<FloatType> adjoint(RandomAccessibleInterval<FloatType> v) {
        return adjoint.apply(v);
      }
    };
  }
}
