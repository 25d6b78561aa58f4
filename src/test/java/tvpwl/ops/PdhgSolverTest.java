package tvpwl.ops;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.testing.Picture;

class PdhgSolverTest {
  private static final double SIGMA = 12;
  private static final Picture PLANE = read("plane.tif");
  private static final LinearOperator BLUR = symmetric(u -> smoothed(smoothed(u, 1, 0), 0, 1));
  private static final Picture KNOWN = read("plane-known.tif");
  private static final LinearOperator MASK = symmetric(u -> u.with(KNOWN, (a, b) -> a * b));
  private static final PdhgSolver TV = new PdhgSolver(Regulariser.tv());

  private static Picture read(String name) {
    return Picture.read(Path.of("src/test/resources/exact", name));
  }

  private static Regulariser regulariser(String method, String gamma) {
    return method.equals("tvpwl")
        ? Regulariser.tvpwl(read(gamma).img())
        : method.equals("tv") ? Regulariser.tv() : Regulariser.tgv(1.25);
  }

  private static Picture picture(RandomAccessibleInterval<FloatType> image) {
    RandomAccessibleInterval<FloatType> moved = Views.zeroMin(image);
    return Picture.of(
        (int) image.dimension(0),
        (int) image.dimension(1),
        1,
        (x, y, z) -> moved.getAt(x, y).get());
  }

  private static LinearOperator operator(
      UnaryOperator<Picture> apply, UnaryOperator<Picture> adjoint) {
    return LinearOperator.of(
        u -> apply.apply(picture(u)).img(), v -> adjoint.apply(picture(v)).img());
  }

  private static LinearOperator symmetric(UnaryOperator<Picture> both) {
    return operator(both, both);
  }

  /** The kernel (1, 4, 1)/6 along one axis, with the border pixel repeated. */
  private static Picture smoothed(Picture u, int dx, int dy) {
    return Picture.of(
        u.width(),
        u.height(),
        1,
        (x, y, z) ->
            (u.at(Math.max(0, x - dx), Math.max(0, y - dy), 0)
                    + 4 * u.at(x, y, 0)
                    + u.at(Math.min(u.width() - 1, x + dx), Math.min(u.height() - 1, y + dy), 0))
                / 6);
  }

  @ParameterizedTest(name = "{5}")
  @CsvFileSource(resources = "/exact/inverse.csv", numLinesToSkip = 1)
  void reachesTheExactMinimum(
      String input,
      String operator,
      String method,
      double weight,
      String gamma,
      String expected,
      double objective) {
    Regulariser regulariser = regulariser(method, gamma);
    boolean blurs = operator.equals("blur");

    Solution solution =
        new PdhgSolver(regulariser)
            .withTolerance(blurs ? 1e-4 : 1e-3)
            .minimise(
                blurs ? BLUR : MASK,
                blurs ? read(input).img() : MASK.apply(read(input).img()),
                weight);

    assertTrue(solution.converged());
    assertEquals(objective, solution.objective(), 1e-4 * objective);
    if (blurs) {
      assertEquals(0, picture(solution.image()).distance(read(expected)), 1e-3 * SIGMA);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tv", "tvpwl", "tgv"})
  void denoisesWithAVoxelSizeAndWithOrWithoutAnOperator(String method) {
    Regulariser regulariser = regulariser(method, "volume-gamma.tif");
    String expected = "volume-" + method + "-penalised.tif";
    double weight = 9;
    Img<FloatType> f = read("volume.tif").img();
    PdhgSolver solver = new PdhgSolver(regulariser).withTolerance(2e-4).withVoxelSize(2, 2, 5);

    for (Solution solution :
        List.of(
            solver.minimise(f, weight),
            solver.minimise(LinearOperator.of(u -> u, v -> v), f, weight))) {
      assertEquals(
          0, Picture.of((Img<FloatType>) solution.image()).distance(read(expected)), 1e-3 * SIGMA);
    }
  }

  @ParameterizedTest
  @CsvSource({"1000,0", "1e-4,0", "1,30000"})
  void neitherTheOperatorsNormNorAnOffsetMatters(double gain, double offset) {
    LinearOperator scaled = symmetric(u -> picture(BLUR.apply(u.img())).map(value -> gain * value));
    Solution solution =
        TV.withTolerance(1e-3)
            .minimise(scaled, PLANE.map(value -> gain * (value + offset)).img(), 4 * gain * gain);

    assertTrue(solution.converged() && solution.iterations() < 500, "" + solution.iterations());
    assertEquals(
        0,
        picture(solution.image()).map(value -> value - offset).distance(read("plane-tv-blur.tif")),
        1e-3 * SIGMA);
  }

  @Test
  void theDataMayHaveAnotherSizeAndMoreDimensions() {
    LinearOperator gradient = new Operators().gradient();
    Picture found = picture(TV.minimise(gradient, gradient.apply(PLANE.img()), 0.01).image());

    Picture difference = found.with(PLANE, (a, b) -> a - b);
    assertEquals(
        0, difference.values().max().orElseThrow() - difference.values().min().orElseThrow(), 1);
  }

  @Test
  void theSymmetrisedGradientIsAnOperatorToo() {
    Operators operators = new Operators(1, 2);
    LinearOperator symmetrised = operators.symmetrisedGradient();
    RandomAccessibleInterval<FloatType> f = symmetrised.apply(operators.gradient(PLANE.img()));
    assertArrayEquals(
        new long[] {17, 13, 2},
        TV.withMaxIterations(5).minimise(symmetrised, f, 1).image().dimensionsAsLongArray());
  }

  @Test
  void anOperatorMayWorkInPlaceOnImagesThatDoNotStartAtZero() {
    UnaryOperator<RandomAccessibleInterval<FloatType>> halve =
        image -> {
          assertEquals(5, image.min(0));
          image.forEach(pixel -> pixel.mul(0.5f));
          return image;
        };
    Img<FloatType> f = PLANE.img();
    Solution solution = TV.minimise(LinearOperator.of(halve, halve), Views.translate(f, 5, -3), 0);

    assertEquals(-3, solution.image().min(1));
    assertEquals(0, picture(solution.image()).distance(PLANE.map(value -> 2 * value)), 0.01);
    assertArrayEquals(PLANE.pixels(), Picture.of(f).pixels());
  }

  private static void assertRefused(String words, LinearOperator operator, Picture f) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> TV.minimise(operator, f.img(), 4))
            .getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void aWrongAdjointSizeOrValueIsNamed() {
    Picture large = Picture.scene(256, 256, 1);
    UnaryOperator<Picture> same = u -> u;
    UnaryOperator<Picture> cut = u -> Picture.of(8, 8, 1, u::at);
    assertRefused("not the adjoint", operator(same, v -> v.map(value -> 1.01 * value)), PLANE);
    assertRefused("not the adjoint", symmetric(u -> u.map(value -> value + 1)), PLANE);
    assertRefused(
        "not the adjoint",
        operator(same, v -> Picture.of(256, 256, 1, (x, y, z) -> x == 0 ? 0 : v.at(x, y, z))),
        large);
    assertRefused("size of f, [17, 13], not [8, 8]", operator(cut, same), PLANE);
    assertRefused("f must be finite, but is NaN at [0, 0]", BLUR, PLANE.map(value -> Double.NaN));
    assertRefused("apply(u) must be finite", operator(u -> u.map(Math::log), same), PLANE);
    assertRefused("is 0 for every u", symmetric(u -> u.map(value -> 0)), PLANE);
    assertThrows(
        InvalidSettingException.class,
        () -> new PdhgSolver(Regulariser.tvpwl(large.img())).minimise(PLANE.img(), 4));
    assertThrows(InvalidSettingException.class, () -> TV.minimise(PLANE.img(), -1));
  }

  @Test
  void aSolveReportsItsProgressAndSaysIfItStoppedEarly() {
    List<Double> seen = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            seen.add(fraction);
          }
        };
    Solution early =
        TV.withTolerance(1e-9)
            .withMaxIterations(200)
            .withMonitor(monitor)
            .minimise(BLUR, PLANE.img(), 4);

    assertFalse(early.converged());
    assertEquals(200, early.iterations());
    assertEquals(seen.stream().sorted().toList(), seen);
    assertTrue(seen.stream().anyMatch(fraction -> fraction > 0 && fraction < 1), seen.toString());
    assertEquals(1, seen.get(seen.size() - 1), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 300}) // During the checks, and during the iteration.
  void aCancelledSolveEndsAtItsNextStep(int cancelAtCall) {
    AtomicInteger calls = new AtomicInteger();
    LinearOperator counted =
        LinearOperator.of(
            u -> {
              calls.incrementAndGet();
              return BLUR.apply(u);
            },
            BLUR::adjoint);
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return calls.get() >= cancelAtCall;
          }
        };
    PdhgSolver solver = TV.withTolerance(1e-9).withMonitor(monitor);

    assertThrows(CancellationException.class, () -> solver.minimise(counted, PLANE.img(), 0.1));
    assertEquals(cancelAtCall, calls.get(), 1);
  }
}
