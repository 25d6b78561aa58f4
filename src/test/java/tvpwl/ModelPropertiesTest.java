package tvpwl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import tvpwl.testing.Picture;

/** What the mathematics promises, on small images of any shape. */
class ModelPropertiesTest {
  private static final double SIGMA = 10;

  @Provide
  Arbitrary<Picture> pictures() {
    return Arbitraries.longs()
        .map(
            seed -> {
              Random random = new Random(seed);
              int depth = random.nextBoolean() ? 1 : 1 + random.nextInt(5);
              return Picture.scene(1 + random.nextInt(40), 1 + random.nextInt(24), depth)
                  .noisy(SIGMA, seed);
            });
  }

  private static Settings.Builder settings(Method method, Fit fit, double scale) {
    Settings.Builder settings =
        Settings.builder(method).axes(Axes.XYZ).sigma(SIGMA * scale).gamma(Gamma.constant(scale));
    return fit == Fit.DISCREPANCY ? settings.fit(fit) : settings.weight(8 * scale);
  }

  private static Picture slope(Picture picture) {
    Settings.Builder gradient =
        settings(Method.TVPWL, Fit.AUTO, 1)
            .gamma(Gamma.gradient())
            .differences(Differences.FORWARD);
    return Picture.of(
        new Denoiser(gradient.build()).estimateGamma(Input.of(picture.img())).image());
  }

  @Property(seed = "10", tries = 60)
  void firstOrderModelsStayInTheInputsRange(
      @ForAll("pictures") Picture f, @ForAll Fit fit, @ForAll boolean tv) {
    DoubleSummaryStatistics u =
        f.denoised(settings(tv ? Method.TV : Method.TVPWL, fit, 1)).values().summaryStatistics();

    assertTrue(u.getMin() >= f.values().min().orElseThrow());
    assertTrue(u.getMax() <= f.values().max().orElseThrow());
  }

  @Property(seed = "11", tries = 60)
  void theMeanIsKeptAlsoWithAWeightMap(
      @ForAll("pictures") Picture f, @ForAll Method method, @ForAll boolean map) {
    Settings.Builder settings =
        map
            ? Settings.builder(method).axes(Axes.XYZ).camera(new Camera(1, 0, 2))
            : settings(method, Fit.AUTO, 1);

    double mean = f.values().average().orElseThrow();
    assertEquals(mean, f.denoised(settings).values().average().orElseThrow(), 1e-4 * mean);
  }

  @Property(seed = "12", tries = 60)
  void scalingTheInputScalesTheResultInAsManyIterations(
      @ForAll("pictures") Picture f,
      @ForAll Method method,
      @ForAll Fit fit,
      @ForAll @IntRange(min = -12, max = 12) int exponent,
      @ForAll @DoubleRange(min = -3000, max = 3000) double offset) {
    double a = Math.pow(10, exponent);
    Result plain = new Denoiser(settings(method, fit, 1).build()).denoise(f.img());

    Result scaled =
        new Denoiser(settings(method, fit, a).build()).denoise(f.map(v -> a * (v + offset)).img());

    Picture back = Picture.of(scaled.image()).map(v -> v / a - offset);
    assertEquals(0, back.distance(Picture.of(plain.image())), 0.005 * SIGMA);
    int iterations = plain.report().iterations();
    assertEquals(iterations, scaled.report().iterations(), 5 + 0.3 * iterations);
  }

  @Property(seed = "13", tries = 60)
  void tvpwlLiesBetweenTvAndTvLessTheSumOfGamma(
      @ForAll("pictures") Picture f, @ForAll @DoubleRange(min = 0, max = 20) double gamma) {
    Settings settings = settings(Method.TVPWL, Fit.AUTO, 1).gamma(Gamma.constant(gamma)).build();

    Result result = new Denoiser(settings).denoise(f.img());

    Picture slope = slope(Picture.of(result.image()));
    double tv = slope.values().sum();
    double tvpwl = result.report().blocks().get(0).regulariserValue();
    double slack = 1e-3 * f.pixels().length;
    assertTrue(tv - gamma * f.pixels().length <= tvpwl + slack && tvpwl <= tv + slack);
    assertEquals(slope.values().map(s -> Math.max(0, s - gamma)).sum(), tvpwl, slack);
  }

  @Property(seed = "14", tries = 40)
  void anImageWithinItsGammaComesBackUnchanged(@ForAll("pictures") Picture f, @ForAll Fit fit) {
    Gamma gamma = Gamma.of(slope(f).map(s -> 1.001 * s + 0.001).img());

    assertArrayEquals(f.pixels(), f.denoised(settings(Method.TVPWL, fit, 1).gamma(gamma)).pixels());
  }

  @Property(seed = "15", tries = 30)
  void tvpwlWithoutGammaIsTv(@ForAll("pictures") Picture f) {
    Gamma zeros = Gamma.of(f.map(v -> 0).img());

    assertArrayEquals(
        f.denoised(settings(Method.TV, Fit.AUTO, 1)).pixels(),
        f.denoised(settings(Method.TVPWL, Fit.AUTO, 1).gamma(zeros)).pixels());
  }

  @Property(seed = "16", tries = 30)
  void tgvLeavesAnAffineImageAlone(
      @ForAll @DoubleRange(min = -5, max = 5) double alongX,
      @ForAll @DoubleRange(min = -5, max = 5) double alongZ) {
    Picture ramp = Picture.of(12, 9, 4, (x, y, z) -> alongX * x + 2 * y + alongZ * z);

    Picture u = ramp.denoised(settings(Method.TGV, Fit.AUTO, 1).tolerance(1e-4).zSpacing(2));

    assertEquals(0, u.distance(ramp), 0.001 * SIGMA);
  }

  @Property(seed = "17", tries = 40)
  void theDiscrepancyFormEqualsThePenalisedFormAtItsReportedWeight(
      @ForAll long seed, @ForAll Method method) {
    Picture f = Picture.scene(40, 32, 1).noisy(SIGMA, seed);
    Settings constrained = settings(method, Fit.DISCREPANCY, 1).tolerance(1e-3).build();

    Result result = new Denoiser(constrained).denoise(f.img());

    Picture u = Picture.of(result.image());
    double weight = result.report().blocks().get(0).weight();
    Picture penalised = f.denoised(settings(method, Fit.AUTO, 1).weight(weight).tolerance(1e-3));
    assertEquals(SIGMA, u.distance(f), 1e-3 * SIGMA);
    assertEquals(0, u.distance(penalised), 0.005 * SIGMA);
  }
}
