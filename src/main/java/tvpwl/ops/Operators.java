package tvpwl.ops;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import tvpwl.auto.tune.Slope;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Calculus;
import tvpwl.wording.Limits;

/**
 * The finite differences and regularisers that the denoisers use, on images of one to four
 * dimensions. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Operators operators = new Operators(0.1, 0.1, 0.3);
 * Img<FloatType> slopes = operators.gradient(stack); // x, y, z and the component
 * double variation = operators.tv(stack);
 * }</pre>
 *
 * <p>A vector field has one more dimension than its image, the last, with a component for each of
 * the others. A matrix field has two more. A dimension of length 1 drops out: its components are 0
 * in a result, and are not read. A pixel with a NaN or infinite value is missing: no difference
 * reaches it, and its results are 0. Results are new images that start at 0, in single precision,
 * and the arguments are never changed.
 */
public final class Operators {
  private final double[] voxelSize;

  /**
   * The voxel's side on each dimension, in any one unit, or none for cubes. Slopes are in intensity
   * for each pixel of the first dimension, as γ is.
   */
  public Operators(double... voxelSize) {
    this.voxelSize = Space.checkedVoxelSize(voxelSize);
  }

  /** ∇u by forward differences, which are 0 at the far border. */
  public Img<FloatType> gradient(RandomAccessibleInterval<? extends RealType<?>> image) {
    Space space = new Space(image, 0, voxelSize);
    return space.vector(Calculus.gradient(space.grid, space.readScalar(image)));
  }

  /** div p, which is exactly minus the adjoint of {@link #gradient}. */
  public Img<FloatType> divergence(RandomAccessibleInterval<? extends RealType<?>> vectors) {
    Space space = new Space(vectors, 1, voxelSize);
    return space.scalar(Calculus.divergence(space.grid, space.readVector(vectors)));
  }

  /** TGV²'s Ew, the matrix (∂ₗwₖ + ∂ₖwₗ)/2 of backward differences. */
  public Img<FloatType> symmetrisedGradient(
      RandomAccessibleInterval<? extends RealType<?>> vectors) {
    Space space = new Space(vectors, 1, voxelSize);
    return space.matrix(Calculus.symmetrisedGradient(space.grid, space.readVector(vectors)));
  }

  /** Eᵀq, the adjoint of {@link #symmetrisedGradient}. The matrices need not be symmetric. */
  public Img<FloatType> symmetrisedGradientAdjoint(
      RandomAccessibleInterval<? extends RealType<?>> matrices) {
    Space space = new Space(matrices, 2, voxelSize);
    return space.vector(
        Calculus.symmetrisedGradientAdjoint(space.grid, space.readMatrix(matrices)));
  }

  /** ∇ as an operator, whose adjoint is −div. */
  public LinearOperator gradient() {
    return LinearOperator.of(
        this::gradient,
        vectors -> {
          Img<FloatType> image = divergence(vectors);
          image.forEach(pixel -> pixel.mul(-1f));
          return image;
        });
  }

  /** E as an operator, from vector fields to matrix fields. */
  public LinearOperator symmetrisedGradient() {
    return LinearOperator.of(this::symmetrisedGradient, this::symmetrisedGradientAdjoint);
  }

  /** The total variation, Σ |∇u|. */
  public double tv(RandomAccessibleInterval<? extends RealType<?>> image) {
    return tvpwl(image, 0);
  }

  /** Σ max(|∇u| − γ, 0), with one γ for all pixels. */
  public double tvpwl(RandomAccessibleInterval<? extends RealType<?>> image, double gamma) {
    Space space = new Space(image, 0, voxelSize);
    return sum(jumps(space, image, Fields.uniform(space.grid, Limits.notNegative("gamma", gamma))));
  }

  /** The sum of {@link #jumps}. */
  public double tvpwl(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> gamma) {
    Space space = new Space(image, 0, voxelSize);
    return sum(jumps(space, image, space.readGamma(gamma)));
  }

  /** The jump part, max(|∇u| − γ, 0), for a map γ of the image's size. */
  public Img<FloatType> jumps(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> gamma) {
    Space space = new Space(image, 0, voxelSize);
    return space.scalar(jumps(space, image, space.readGamma(gamma)));
  }

  private static float[][] jumps(
      Space space, RandomAccessibleInterval<? extends RealType<?>> image, float[][] gamma) {
    return Slope.excess(space.grid, space.readScalar(image), gamma, Workers.SERIAL);
  }

  private static double sum(float[][] field) {
    return Arrays.stream(field).mapToDouble(row -> Rows.sum(row, 0, row.length)).sum();
  }
}
