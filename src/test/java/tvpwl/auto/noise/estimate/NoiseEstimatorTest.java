package tvpwl.auto.noise.estimate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.testing.Automatic.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Camera;
import tvpwl.Method;
import tvpwl.NoiseModel;
import tvpwl.Settings;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.EmptyArea;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Rivals;
import tvpwl.testing.Specimen;

class NoiseEstimatorTest {
  private static final Detector CAMERA = new Detector(2.5, 100, 2);
  private static final Picture SCENE = Picture.scene(256, 256, 1);
  private static final Picture CELLS = Specimen.CELLS.draw(256, 256, 1);

  private static void assertWhiteGaussian(double sigma, double share, NoiseModel found) {
    assertEquals(sigma, found.sigma(), share * sigma);
    assertEquals(0, found.gain());
    assertEquals(0, found.correlation(1, 0));
    assertEquals(0, found.correlation(0, 1));
  }

  private static void assertCamera(Detector camera, Picture photons, NoiseModel found) {
    assertEquals(1, found.gain() / camera.gain(), 0.1, "gain");
    assertEquals(1, found.sigma() / camera.sigma(photons), 0.1, "sigma");
  }

  @ParameterizedTest
  @EnumSource(Specimen.class)
  void findsTheGainFromTwoToTwoThousandPhotons(Specimen specimen) {
    Picture scene = specimen.draw(512, 512, 1);
    for (double mean : new double[] {2, 20, 200, 2000}) {
      Picture photons = Detector.exposed(scene, mean);

      assertCamera(CAMERA, photons, noise(CAMERA.capture(photons, 1).map(Math::rint)));
    }
  }

  @Test
  void faintCorrelatedNoiseInWholeNumbersIsNoDrawing() {
    double peak = CELLS.values().max().orElseThrow();
    Picture clean = CELLS.map(v -> 3 + 40 * v / peak);
    Picture noisy = Detector.withBlurredNoise(clean, 0.6, 0.8, 0.8, 1).map(Math::rint);

    assertEquals(noisy.distance(clean), noise(noisy).sigma(), 0.15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 2})
  void zerosAmongPhotonCountsAreNotClipping(double mean) {
    Detector counter = new Detector(1, 0, 0);
    Picture photons = Detector.exposed(CELLS, mean);

    assertCamera(counter, photons, noise(counter.capture(photons, 2)));
  }

  @ParameterizedTest
  @EnumSource(Specimen.class)
  void gaussianNoiseHasNoGainAndNoCorrelation(Specimen specimen) {
    Picture clean = specimen.draw(256, 256, 1).map(value -> 200 * value);
    for (double sigma : new double[] {2, 25}) {
      assertWhiteGaussian(sigma, 0.03, noise(clean.noisy(sigma, 3)));
    }
  }

  @Test
  void anEvenTextureIsNotCorrelatedNoise() {
    Picture wall =
        Picture.of(
            256,
            256,
            1,
            (x, y, z) -> y % 7 == 0 ? 160 : (x + 9 * (y / 7)) % 23 == 0 ? 130 : 80 + y / 7 % 5);

    assertWhiteGaussian(20, 0.05, noise(wall.noisy(20, 4)));
  }

  @ParameterizedTest
  @CsvSource({"0.7, 0.7, 0.59, 0.59", "0.5, 0.5, 0.26, 0.26", "0.7, 0, 0.59, 0", "0, 0.4, 0, 0.09"})
  void findsTheCorrelation(double blurX, double blurY, double alongX, double alongY) {
    Picture clean = Specimen.DISCS.draw(256, 256, 1).map(value -> 200 * value);
    Picture noisy = Detector.withBlurredNoise(clean, 20, blurX, blurY, 5);
    noisy.set(100, 100, 0, Float.NaN);

    NoiseModel blind = noise(noisy);
    NoiseModel told = noise(noisy, Settings.builder(Method.TVPWL).sigma(21));

    assertEquals(20, blind.sigma(), 1);
    assertEquals(alongX, blind.correlation(1, 0), 0.04);
    assertEquals(alongY, blind.correlation(0, 1), 0.04);
    assertEquals(21, told.sigma());
    assertEquals(blind.correlation(1, 0), told.correlation(1, 0));
  }

  @Test
  void clippingBendsTheVarianceToWhatIsStored() {
    Picture ramp = Picture.of(384, 256, 1, (x, y, z) -> x - 64);
    NoiseModel found = noise(ramp.noisy(20, 6).map(v -> Math.max(0, Math.min(255, Math.rint(v)))));

    // Half of a normal distribution has a mean of 0.4 σ, and 34 % of its variance.
    assertEquals(400, found.variance(128), 30);
    assertEquals(0.34 * 400, found.variance(8), 40);
    assertEquals(0.34 * 400, found.variance(255 - 8), 40);
  }

  @Test
  void saturationLeavesTheGain() {
    Picture capture = CAMERA.capture(Detector.exposed(CELLS, 100), 7);

    assertEquals(2.5, noise(capture.map(value -> Math.min(value, 700))).gain(), 0.25);
  }

  @ParameterizedTest
  @ValueSource(floats = {65535, -Float.MAX_VALUE, Float.NaN, Float.POSITIVE_INFINITY})
  void scatteredBadPixelsAreIgnored(float bad) {
    Random random = new Random(8);
    Picture noisy = SCENE.noisy(10, 8).map(value -> random.nextInt(200) == 0 ? bad : value);

    assertWhiteGaussian(10, 0.03, noise(noisy));
  }

  @Test
  void aFifthOfThePixelsMayBeMissing() {
    Random random = new Random(9);
    Picture noisy = SCENE.noisy(10, 9).map(value -> random.nextInt(5) == 0 ? Double.NaN : value);

    assertWhiteGaussian(10, 0.1, noise(noisy));
  }

  @Test
  void paddingIsIgnored() {
    Picture photons = Detector.exposed(CELLS, 50);

    assertWhiteGaussian(10, 0.03, noise(padded(SCENE.noisy(10, 10))));
    assertCamera(CAMERA, photons, noise(padded(CAMERA.capture(photons, 10))));
  }

  private static Picture padded(Picture inner) {
    return Picture.of(
        450,
        400,
        1,
        (x, y, z) -> x < 93 || y < 61 || x >= 349 || y >= 317 ? 0 : inner.at(x - 93, y - 61, 0));
  }

  @ParameterizedTest
  @EnumSource(Specimen.class)
  void aCleanImageComesBackUnchanged(Specimen specimen) {
    Picture clean = specimen.draw(200, 200, 1).map(value -> 1000 * value);

    assertTrue(noise(clean).sigma() < 0.2);
    assertTrue(clean.denoised(Settings.builder(Method.TVPWL)).distance(clean) < 0.2);
  }

  @Test
  void thinLinesAndTinyShapesAreNotPhotons() {
    Picture lines = Picture.of(200, 200, 1, (x, y, z) -> (x + y) % 19 == 0 ? 200 : 10);
    Picture dots =
        Picture.of(200, 200, 1, (x, y, z) -> Math.hypot(x % 29 - 9, y % 27 - 9) < 1.2 ? 200 : 10);

    assertEquals(0, noise(lines).sigma());
    assertEquals(0, noise(dots).sigma());
  }

  @ParameterizedTest
  @CsvSource({"2000, 1, 1", "1, 2000, 1", "1, 1, 2000", "500, 3, 1", "4, 4, 300", "40, 40, 1"})
  void smallAndThinImagesWork(int width, int height, int depth) {
    assertWhiteGaussian(10, 0.15, noise(Picture.scene(width, height, depth).noisy(10, 11)));
  }

  @Test
  void nothingToMeasureGivesZero() {
    assertEquals(0, noise(Picture.of(1, 1, 1, (x, y, z) -> 5)).sigma());
    assertEquals(0, noise(Picture.of(30, 20, 2, (x, y, z) -> 5)).sigma());
    assertEquals(0, noise(Picture.of(30, 20, 1, (x, y, z) -> Double.NaN)).sigma());
  }

  @ParameterizedTest
  @CsvSource({"40, 30, 70", "300, 200, 5"})
  void identicalPlanesGiveTheModelOfOne(int width, int height, int depth) {
    Picture plane = CAMERA.capture(Picture.scene(width, height, 1), 12);
    Picture stack = Picture.of(width, height, depth, (x, y, z) -> plane.at(x, y, 0));

    assertEquals(noise(plane).sigma(), noise(stack).sigma());
    assertArrayEquals(noise(plane).measuredVariances(), noise(stack).measuredVariances());
  }

  @Test
  void aHugeChannelIsSampledInAFewSmallReads() {
    Grid grid = Grid.of(50_000, 40_000, 300, 2000);
    AtomicLong reads = new AtomicLong();
    AtomicLong pixels = new AtomicLong();
    Source huge =
        new Source() {
          @Override
          public Grid grid() {
            return grid;
          }

          @Override
          public float[][] read(Box box) {
            assertTrue(grid.box().contains(box));
            pixels.addAndGet(box.pixels());
            Picture scene = Picture.scene(box.size(Grid.X), box.size(Grid.Y), box.size(Grid.Z));
            return Rivals.field(scene.noisy(10, reads.incrementAndGet()));
          }
        };

    assertEquals(10, new ChannelSurvey(huge, false, Workers.SERIAL).fit().noise().sigma(), 0.2);
    // One sample for the channel, and one as large for eight of its planes.
    assertTrue(reads.get() <= 2 * 32 && pixels.get() <= 2 << 19);
  }

  @Property(seed = "20", tries = 30)
  void followsAChangeOfUnits(
      @ForAll long seed,
      @ForAll @IntRange(min = -20, max = 20) int exponent,
      @ForAll @DoubleRange(min = -40_000, max = 40_000) double offset) {
    Picture f = CAMERA.capture(Picture.scene(120, 100, 1), seed).map(Math::rint);
    double scale = 1.7 * Math.pow(10, exponent);

    NoiseModel plain = noise(f);
    NoiseModel moved = noise(f.map(value -> scale * (value + offset)));

    assertEquals(1, moved.sigma() / scale / plain.sigma(), 2e-3);
    assertEquals(plain.gain(), moved.gain() / scale, 0.01 * plain.gain());
  }

  @Property(seed = "21", tries = 300)
  void anyTinyImageGivesAUsableModel(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 30) int width,
      @ForAll @IntRange(min = 1, max = 30) int height,
      @ForAll @IntRange(min = 1, max = 4) int depth) {
    Random random = new Random(seed);
    double[] odd = {0, 1, 255, Double.NaN, 1e30, -3};
    int oddOneIn = 1 + random.nextInt(30);
    NoiseModel found =
        noise(
            Picture.of(
                width,
                height,
                depth,
                (x, y, z) ->
                    random.nextInt(oddOneIn) == 0
                        ? odd[random.nextInt(odd.length)]
                        : random.nextInt(1 + x)));

    assertTrue(found.sigma() >= 0 && Double.isFinite(found.sigma()));
    assertTrue(Double.isFinite(found.gain()) && Double.isFinite(found.intercept()));
    assertEquals(found.sigma() > 0, found.variance(-1e6) > 0);
  }

  @Test
  void aKnownCameraGetsItsSigmaFromTheMean() {
    Picture photons = Detector.exposed(CELLS, 30);
    Settings.Builder told = Settings.builder(Method.TV).camera(new Camera(5, 100, 3));

    NoiseModel found = noise(CAMERA.capture(photons, 13), told);

    assertEquals(5, found.gain());
    assertEquals(9, found.variance(100), 1e-9);
    assertEquals(Math.sqrt(5 * 2.5 * 30 + 9), found.sigma(), 0.2);
  }

  @Test
  void aBackgroundPoolsItsPatchesAboutTheirOwnMeans() {
    float nan = Float.NaN;
    List<float[][]> patches =
        List.of(new float[][] {{1, 3}, {nan, 5}}, new float[][] {{nan}}, new float[][] {{20, 26}});

    assertEquals(Math.sqrt((8 + 18) / 3.0), EmptyArea.measure(patches).sigma());
    assertEquals(0, EmptyArea.measure(patches.subList(1, 2)).sigma());
  }

  @Test
  void aBackgroundShowsCorrelationAndUnevenLightIsNone() {
    Picture flat = Picture.of(100, 80, 1, (x, y, z) -> 50);
    Picture uneven = Picture.of(100, 80, 1, (x, y, z) -> 0.2 * x);

    Correlation blurred = correlation(Detector.withBlurredNoise(flat, 5, 0.7, 0, 14));

    assertEquals(0.59, blurred.at(1, 0), 0.05);
    assertEquals(0, blurred.at(0, 1), 0.05);
    assertEquals(0, correlation(uneven.noisy(5, 14)).reach());
  }

  private static Correlation correlation(Picture background) {
    List<float[][]> patches = Arrays.<float[][]>asList(Rivals.field(background));
    return EmptyArea.measure(patches).correlation();
  }
}
