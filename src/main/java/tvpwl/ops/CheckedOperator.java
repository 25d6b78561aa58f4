package tvpwl.ops;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.imglib2.Cursor;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Util;
import net.imglib2.view.Views;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/** Checks a caller's operator A and data f, and applies A to the solver's rows of floats. */
final class CheckedOperator {
  /** ⟨Au, v⟩ and ⟨u, Aᵀv⟩ may differ by this share of their usual size, for rounding. */
  private static final double ROUNDING = 1e-4;

  /** The adjoint is tried on so many random pairs, as one pair may agree by chance. */
  private static final int TRIALS = 3;

  /** Power iteration comes up to ‖A‖² from below, so its result is raised by this factor. */
  private static final double MARGIN = 1.05;

  /** The pixels of u. */
  final Space space;

  /** A little over ‖A‖². */
  final double normSquared;

  private final LinearOperator operator;
  private final RandomAccessibleInterval<FloatType> f;
  private final Interval domain;
  private final Workers workers;
  private final Random random = new Random(1);

  CheckedOperator(
      LinearOperator operator,
      RandomAccessibleInterval<? extends RealType<?>> data,
      double[] voxelSize,
      Workers workers) {
    this.operator = operator;
    this.workers = workers;
    f = finiteCopy(data, "f");
    domain = new FinalInterval(call(operator::adjoint, f, "adjoint(f)"));
    space = new Space(domain, 0, voxelSize);
    requireAdjoint();
    normSquared = MARGIN * powerIteration();
  }

  /** A float copy on the same interval. The name is for the error. */
  static RandomAccessibleInterval<FloatType> finiteCopy(
      RandomAccessibleInterval<? extends RealType<?>> image, String name) {
    RandomAccessibleInterval<FloatType> copy = blank(image);
    Cursor<? extends RealType<?>> from = Views.flatIterable(image).cursor();
    for (FloatType pixel : Views.flatIterable(copy)) {
      pixel.set(from.next().getRealFloat());
      if (!Float.isFinite(pixel.get())) {
        String place = Arrays.toString(from.positionAsLongArray());
        throw new IllegalArgumentException(
            name + " must be finite, but is " + pixel + " at " + place);
      }
    }
    return copy;
  }

  private static RandomAccessibleInterval<FloatType> blank(Interval interval) {
    Img<FloatType> image =
        Util.getArrayOrCellImgFactory(interval, new FloatType())
            .create(interval.dimensionsAsLongArray());
    return Space.movedTo(interval, image);
  }

  /** Calls the operator on a copy, which it may overwrite, and checks and copies the result. */
  private RandomAccessibleInterval<FloatType> call(
      UnaryOperator<RandomAccessibleInterval<FloatType>> method,
      RandomAccessibleInterval<FloatType> argument,
      String name) {
    workers.checkCancelled();
    try {
      return finiteCopy(method.apply(finiteCopy(argument, name)), name);
    } catch (IndexOutOfBoundsException e) {
      String failure = name + " failed on an image of the size " + size(argument);
      throw new IllegalArgumentException(failure + "; check that f has the size of A's results", e);
    }
  }

  private RandomAccessibleInterval<FloatType> apply(RandomAccessibleInterval<FloatType> u) {
    return sized(call(operator::apply, u, "apply(u)"), f, "apply(u) must have the size of f");
  }

  private RandomAccessibleInterval<FloatType> adjoint(RandomAccessibleInterval<FloatType> v) {
    return sized(
        call(operator::adjoint, v, "adjoint(v)"),
        domain,
        "adjoint(v) must have one size for all v");
  }

  private static RandomAccessibleInterval<FloatType> sized(
      RandomAccessibleInterval<FloatType> image, Interval wanted, String rule) {
    if (!size(image).equals(size(wanted))) {
      throw new IllegalArgumentException(rule + ", " + size(wanted) + ", not " + size(image));
    }
    return image;
  }

  private static String size(Interval interval) {
    return Arrays.toString(interval.dimensionsAsLongArray());
  }

  private RandomAccessibleInterval<FloatType> noise(Interval interval) {
    RandomAccessibleInterval<FloatType> image = blank(interval);
    Views.flatIterable(image).forEach(pixel -> pixel.setReal(2 * random.nextFloat() - 1));
    return image;
  }

  private static double dot(
      RandomAccessibleInterval<FloatType> one, RandomAccessibleInterval<FloatType> other) {
    Cursor<FloatType> second = Views.flatIterable(other).cursor();
    double sum = 0;
    for (FloatType pixel : Views.flatIterable(one)) {
      sum += pixel.getRealDouble() * second.next().get();
    }
    return sum;
  }

  private void requireAdjoint() {
    double gaps = 0;
    double usual = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      RandomAccessibleInterval<FloatType> u = noise(domain);
      RandomAccessibleInterval<FloatType> v = noise(f);
      RandomAccessibleInterval<FloatType> forward = apply(u);
      RandomAccessibleInterval<FloatType> back = adjoint(v);
      gaps += Math.pow(dot(forward, v) - dot(u, back), 2);
      // A product with random values of about 1 is about as large as the other image's norm.
      usual += dot(forward, forward) + dot(back, back);
    }
    if (gaps > ROUNDING * ROUNDING * usual) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "adjoint is not the adjoint of apply: for random images, <apply(u), v> and <u, adjoint(v)> differ by %.2g %%."
                  + " Check that both are linear, that a kernel is flipped, and how each treats the border",
              100 * Math.sqrt(gaps / usual)));
    }
  }

  /** ‖A‖². The top eigenvector has 1/N of a random start's power, so the steps grow with log N. */
  private double powerIteration() {
    RandomAccessibleInterval<FloatType> u = noise(domain);
    double largest = 0;
    for (int step = 0; step < 10 + 3 * Math.log((double) space.grid.pixels()); step++) {
      float scale = (float) (1 / Math.sqrt(dot(u, u)));
      Views.flatIterable(u).forEach(pixel -> pixel.mul(scale));
      u = adjoint(apply(u));
      largest = Math.sqrt(dot(u, u));
      if (largest == 0) {
        throw new IllegalArgumentException("apply(u) is 0 for every u, so f says nothing about u");
      }
    }
    return largest;
  }

  RandomAccessibleInterval<FloatType> image(float[][] field) {
    return Space.movedTo(domain, space.scalar(field));
  }

  /** AᵀAu/‖A‖². Each iteration calls this, so the images in between are not copied. */
  float[][] normal(float[][] u) {
    float[][] field = scaled(operator.adjoint(Space.movedTo(f, operator.apply(image(u)))));
    if (Fields.present(field) < space.grid.pixels()) {
      throw new IllegalArgumentException(
          "The operator gave values that are not finite during the solve; check that it is linear");
    }
    return field;
  }

  /** The image over ‖A‖². */
  private float[][] scaled(RandomAccessibleInterval<FloatType> image) {
    float[][] field = space.readScalar(image);
    Arrays.stream(field).forEach(row -> Rows.affine(row, row, (float) (1 / normSquared), 0));
    return field;
  }

  /** Au − f. */
  private RandomAccessibleInterval<FloatType> misfit(float[][] u) {
    RandomAccessibleInterval<FloatType> misfit = apply(image(u));
    Cursor<FloatType> data = Views.flatIterable(f).cursor();
    Views.flatIterable(misfit).forEach(pixel -> pixel.sub(data.next()));
    return Space.movedTo(f, misfit);
  }

  /** Aᵀ(Au − f)/‖A‖². */
  float[][] gradient(float[][] u) {
    return scaled(adjoint(misfit(u)));
  }

  /** ‖Au − f‖. */
  double distance(float[][] u) {
    RandomAccessibleInterval<FloatType> misfit = misfit(u);
    return Math.sqrt(dot(misfit, misfit));
  }

  /** One gradient step from the constant that fits f best, so hidden pixels do not start at 0. */
  float[][] start() {
    RandomAccessibleInterval<FloatType> ofOnes = apply(image(Fields.uniform(space.grid, 1)));
    double power = dot(ofOnes, ofOnes);
    boolean seesLevel = power > ROUNDING * normSquared * space.grid.pixels();
    double level = seesLevel ? dot(ofOnes, f) / power : 0;
    float[][] start = gradient(Fields.uniform(space.grid, level));
    Arrays.stream(start).forEach(row -> Rows.affine(row, row, -1, (float) level));
    return start;
  }
}
