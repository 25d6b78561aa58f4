package tvpwl.auto.tune;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tvpwl.Axes;
import tvpwl.Gamma;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.auto.noise.Correlation;
import tvpwl.image.grid.Grid;
import tvpwl.testing.Automatic;
import tvpwl.testing.ChecksFit;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Specimen;

class StrengthTest {
  private static final Detector CAMERA = new Detector(2.5, 100, 2);

  private static void assertNearBest(
      Picture noisy, Picture truth, Supplier<Settings.Builder> settings) {
    Automatic.Shortfall shortfall = Automatic.shortfall(noisy, truth, settings);
    assertTrue(shortfall.toBestStrength() < 0.2, shortfall::toString);
    assertTrue(shortfall.toBestUniformWeight() < 0.2, shortfall::toString);
  }

  private static double factor(Picture picture, Settings.Builder settings) {
    return Automatic.tuning(picture, settings).weightPerSigma();
  }

  @ChecksFit
  @ParameterizedTest
  @EnumSource(Method.class)
  void isNearTheBestWeightForWhiteCorrelatedAndPhotonNoise(Method method) {
    Supplier<Settings.Builder> settings = () -> Settings.builder(method).gamma(Gamma.constant(2));
    Picture clean = Picture.scene(200, 160, 1);
    Picture photons = Detector.exposed(Specimen.FILAMENTS.draw(200, 160, 1), 100);

    assertNearBest(clean.noisy(25, 1), clean, settings);
    assertNearBest(Detector.withBlurredNoise(clean, 25, 0.7, 0.7, 2), clean, settings);
    assertNearBest(CAMERA.capture(photons, 3), CAMERA.expected(photons), settings);
  }

  @ChecksFit
  @Test
  void isNearTheBestWeightInAnAnisotropicVolume() {
    Picture photons = Detector.exposed(Specimen.CELLS.draw(96, 80, 16), 10);

    assertNearBest(
        CAMERA.capture(photons, 4),
        CAMERA.expected(photons),
        () -> Settings.builder(Method.TV).axes(Axes.XYZ).zSpacing(2));
  }

  @Test
  void missingPixelsHardlyMoveIt() {
    Picture noisy = Picture.scene(200, 160, 1).noisy(25, 5);
    Picture holed =
        Picture.of(200, 160, 1, (x, y, z) -> x < 20 || x == y ? Double.NaN : noisy.at(x, y, z));

    double whole = factor(noisy, Settings.builder(Method.TV));

    assertEquals(whole, factor(holed, Settings.builder(Method.TV)), 0.05 * whole);
  }

  @Test
  void changesSmoothlyWithTheNoise() {
    Picture clean = Picture.scene(96, 80, 1);
    double first = factor(clean.noisy(3, 6), Settings.builder(Method.TV));
    double last = first;
    for (double sigma = 3; sigma < 60; sigma *= 1.05) {
      double next = factor(clean.noisy(sigma, 6), Settings.builder(Method.TV).sigma(sigma));
      assertEquals(1, next / last, 0.05, "at sigma " + sigma);
      last = next;
    }
    assertTrue(last / first > Math.sqrt(2), "The test must cross a step of the search");
  }

  @Test
  void gammaZeroIsTvAndThreadsChangeNothing() {
    Picture noisy = CAMERA.capture(Picture.scene(300, 250, 1), 7);

    assertEquals(
        factor(noisy, Settings.builder(Method.TV).threads(1)),
        factor(noisy, Settings.builder(Method.TVPWL).gamma(Gamma.constant(0)).threads(3)));
  }

  @ParameterizedTest
  @EnumSource(
      value = Axes.class,
      names = {"XY", "XYZ"})
  void copiesOfAPlaneGetThatPlanesWeight(Axes axes) {
    for (int side : new int[] {50, 300}) {
      Picture plane = Picture.scene(side, side, 1).noisy(15, 8);
      Picture stack = Picture.of(side, side, 6, (x, y, z) -> plane.at(x, y, 0));

      assertEquals(
          factor(plane, Settings.builder(Method.TV)),
          factor(stack, Settings.builder(Method.TV).axes(axes)));
    }
  }

  @Property(seed = "30", tries = 20)
  void doesNotDependOnTheUnits(
      @ForAll Method method,
      @ForAll @IntRange(min = -12, max = 12) int exponent,
      @ForAll @DoubleRange(min = -40_000, max = 40_000) double offset) {
    Picture f = CAMERA.capture(Picture.scene(100, 80, 1), 9).map(Math::rint);
    double scale = 0.3 * Math.pow(10, exponent);

    double moved = factor(f.map(value -> scale * (value + offset)), Settings.builder(method));

    assertEquals(1, moved / factor(f, Settings.builder(method)), 5e-3);
  }

  @Test
  void theProbeHasTheNoisesCorrelation() {
    Correlation wanted = new Correlation(1, new double[] {1, 0.4, 0.2, 0.08});

    float[][] probe = new Probe(wanted).field(Grid.of(300, 300), 1);

    for (int lag = 0; lag < 9; lag++) {
      double sum = 0;
      for (int y = 0; y < 290; y++) {
        for (int x = 0; x < 290; x++) {
          sum += probe[y][x] * probe[y + lag / 3][x + lag % 3];
        }
      }
      assertEquals(wanted.at(lag % 3, lag / 3), sum / (290 * 290), 0.02);
    }
  }
}
