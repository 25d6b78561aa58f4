package tvpwl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Specimen;

/** What the default TVpwL promises, whatever its pilot does. */
class CentredFormTest {
  private static final double SIGMA = 10;
  private static final double SLICE_SPACING = 2;
  private static final Detector CAMERA = new Detector(2, 100, 3);

  private static Settings.Builder centred() {
    return Settings.builder(Method.TVPWL).axes(Axes.XYZ).zSpacing(SLICE_SPACING);
  }

  /** A scene that is clipped at both ends, so that the pilot leaves its range. */
  private static Picture clipped(Random random) {
    int depth = random.nextBoolean() ? 1 : 1 + random.nextInt(5);
    return Picture.scene(8 + random.nextInt(50), 8 + random.nextInt(40), depth)
        .noisy(SIGMA, random.nextLong())
        .map(value -> Math.max(95, Math.min(170, value)));
  }

  /** The edges between a region and the rest, each over its spacing. */
  private static double border(Picture region) {
    Picture edges =
        Picture.of(
            region.width(),
            region.height(),
            region.depth(),
            (x, y, z) -> {
              float here = region.at(x, y, z);
              return Math.abs(here - region.at(Math.max(0, x - 1), y, z))
                  + Math.abs(here - region.at(x, Math.max(0, y - 1), z))
                  + Math.abs(here - region.at(x, y, Math.max(0, z - 1))) / SLICE_SPACING;
            });
    return edges.values().sum();
  }

  @Property(seed = "30", tries = 40)
  void aRegionsSumMovesByAtMostTheWeightForEachEdgeOfItsBorder(
      @ForAll long seed,
      @ForAll @DoubleRange(min = 0.5, max = 25) double weight,
      @ForAll @DoubleRange(min = 0.5, max = 8) double strength) {
    Random random = new Random(seed);
    Picture f = clipped(random);

    Picture u =
        f.denoised(centred().sigma(SIGMA).weight(weight).strength(strength).tolerance(1e-3));

    for (int trial = 0; trial < 12; trial++) {
      // Where light was lost or gained are the regions that come nearest the bound.
      double level = SIGMA * random.nextGaussian();
      double side = random.nextInt(30);
      Picture.Formula changed = (x, y, z) -> u.at(x, y, z) - f.at(x, y, z) > level ? 1 : 0;
      Picture.Formula ball = (x, y, z) -> Math.hypot(x - 24, y - 20) < side ? 1 : 0;
      Picture region = Picture.of(f.width(), f.height(), f.depth(), trial < 8 ? changed : ball);
      double moved = 0;
      for (int i = 0; i < f.pixels().length; i++) {
        moved += region.pixels()[i] * (u.pixels()[i] - f.pixels()[i]);
      }
      assertEquals(0, moved, weight * border(region) + 2e-3 * SIGMA * region.values().sum());
    }
  }

  @Property(seed = "31", tries = 60)
  void keepsBothTheMeanAndTheRange(@ForAll long seed, @ForAll Fit fit) {
    Picture f = clipped(new Random(seed));

    var before = f.values().summaryStatistics();
    var after = f.denoised(centred().sigma(SIGMA).fit(fit)).values().summaryStatistics();

    assertEquals(before.getAverage(), after.getAverage(), 1e-5 * SIGMA);
    assertTrue(after.getMin() >= before.getMin() && after.getMax() <= before.getMax());
  }

  @ParameterizedTest
  @CsvSource({
    "CELLS, 1, 3, 1",
    "CELLS, 1, 30, 3",
    "SPOTS, 1, 30, 1",
    "DISCS, 1, 10, 0.5",
    "FILAMENTS, 9, 3, 1"
  })
  void stopsNearTheMinimiser(Specimen specimen, int depth, double photons, double strength) {
    Picture scene = Detector.exposed(specimen.draw(96, 80, depth), photons);
    Picture f = CAMERA.capture(scene, 1);

    Picture usual = f.denoised(centred().strength(strength));

    Picture tight = f.denoised(centred().strength(strength).tolerance(5e-4));
    assertEquals(0, usual.distance(tight), 0.015 * CAMERA.sigma(scene));
  }

  @Test
  void aSoftImageTakesAFewIterations() {
    Picture f = CAMERA.capture(Detector.exposed(Specimen.CELLS.draw(200, 160, 1), 3), 2);

    Report report = new Denoiser(centred().build()).denoise(f.img()).report();

    assertTrue(report.converged() && report.iterations() < 20, report.iterations() + " iterations");
  }

  @Test
  void oneSliceOfAVolumeIsAsInTheFullRun() {
    Picture scene = Detector.exposed(Specimen.CELLS.draw(120, 100, 24), 5);
    Picture f = CAMERA.capture(scene, 3);
    Selection middle = (c, z, t) -> z == 11 ? List.of(Area.rectangle(0, 0, 120, 100)) : List.of();

    Result part = new Denoiser(centred().build()).denoise(Input.of(f.img()).withSelection(middle));

    double distance = Picture.of(part.image()).plane(11).distance(f.denoised(centred()).plane(11));
    assertEquals(0, distance, 0.02 * CAMERA.sigma(scene));
  }

  @Test
  void theGammaMapIsTheRadiusAndTheJumpsAreWhatTheRegulariserSums() {
    Picture f = Picture.scene(120, 90, 1).noisy(SIGMA, 4);
    Picture radius = f.map(v -> 0);
    Picture jumps = f.map(v -> 0);
    Denoiser denoiser = new Denoiser(centred().weight(0.7 * SIGMA).build());

    Report report =
        denoiser.denoise(
            Input.of(f.img()),
            Outputs.of(f.map(v -> 0).img()).withGamma(radius.img()).withJumps(jumps.img()));

    Picture slope = Picture.of(denoiser.estimateGamma(Input.of(f.img())).image());
    assertArrayEquals(slope.map(v -> 0.002 * v).pixels(), radius.pixels(), 1e-5f);
    assertEquals(1, jumps.values().sum() / report.blocks().get(0).regulariserValue(), 1e-3);
  }

  @Test
  void onlyTheCentredFormIsCalledAnExtension() {
    assertTrue(centred().build().methodsSentence().contains("an extension of"));
    assertFalse(centred().gamma(Gamma.pilot()).build().methodsSentence().contains("extension"));
    assertEquals(
        "Images were denoised plane by plane by minimising total variation (TV), with a weight"
            + " chosen for noise of σ = 4.5 and a strength of 2.",
        Settings.builder(Method.TV).sigma(4.5).strength(2).build().methodsSentence());
  }
}
