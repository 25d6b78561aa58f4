package tvpwl.auto.noise.defect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.testing.Automatic.noise;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Axes;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Shot.Region;
import tvpwl.testing.Specimen;

class ConstantAreasTest {
  private static final Shot CELLS = Shot.cells(192, 1, 1);

  private static final Map<String, Region> SHAPES =
      Map.of(
          "discs", (x, y, z) -> Math.hypot(x % 37 - 18, y % 37 - 18) > 8,
          "specks", (x, y, z) -> Math.hypot(x % 17 - 8, y % 17 - 8) > 3.5,
          "rotated", (x, y, z) -> Math.abs(x - 96) + Math.abs(y - 96) > 110,
          "margin", (x, y, z) -> x < 1 || y >= 190,
          "seams", (x, y, z) -> x % 24 == 0 || (x + y) % 31 < 2);

  @ParameterizedTest
  @CsvSource({
    "discs, 0, TVPWL, XY",
    "discs, 65535, TV, XY",
    "discs, 0, TGV, XY",
    "specks, 0, TVPWL, XY",
    "rotated, 0, TVPWL, XYZ",
    "rotated, 104.5, TVPWL, XY",
    "rotated, -1000, TV, XYZ",
    "margin, 0, TVPWL, XY",
    "seams, 0, TVPWL, XY"
  })
  void aMaskStaysAndIsNeitherNoiseNorContext(String shape, double value, Method method, Axes axes) {
    Region mask = SHAPES.get(shape);
    Region data = (x, y, z) -> !mask.has(x, y, z);
    Shot whole = axes == Axes.XY ? CELLS : Shot.cells(192, 4, 1);
    Shot filled = whole.filled(mask, value);
    Settings.Builder settings = Settings.builder(method).axes(axes);

    Picture result = filled.noisy().denoised(settings);
    Picture missing = whole.filled(mask, Double.NaN).noisy().denoised(settings);

    assertEquals(0, filled.changed(result, mask));
    assertEquals(filled.gain(missing, data), filled.gain(result, data), 0.1);
    assertTrue(filled.gain(result, data) > 3);
  }

  @Test
  void paddingWithTheBackgroundsOwnValueStays() {
    Region mask = SHAPES.get("rotated");
    Shot filled = CELLS.filled(mask, 104);

    Picture result = filled.noisy().denoised(Settings.builder(Method.TVPWL));

    assertEquals(0, filled.changed(result, mask));
    assertEquals(1, noise(filled.noisy()).sigma() / noise(CELLS.noisy()).sigma(), 0.1);
  }

  @Test
  void aSaturatedAreaStays() {
    Shot bright = Shot.of(Specimen.DISCS.draw(192, 192, 1), 200, Shot.CAMERA, 2);
    Shot clipped = bright.with((x, y, z) -> Math.min(bright.noisy().at(x, y, z), 1000));
    Region saturated = (x, y, z) -> bright.truth().at(x, y, z) > 1300;

    Picture result = clipped.noisy().denoised(Settings.builder(Method.TVPWL));

    assertTrue(clipped.count(saturated) > 1000);
    assertEquals(0, clipped.changed(result, saturated));
  }

  @ParameterizedTest
  @CsvSource({"0.05, 1, 0", "0.5, 1, 0", "3, 1, 0", "0.3, 7.3, 32768", "0.3, -1, 255"})
  void theBackgroundOfPhotonCountsIsData(double photons, double step, double background) {
    Picture exposed = Detector.exposed(Specimen.CELLS.draw(192, 192, 1), photons);
    Picture counts = new Detector(1, 0, 0).capture(exposed, 3);
    Shot shot =
        new Shot(counts.map(v -> background + step * v), exposed.map(v -> background + step * v));

    assertEquals(0, noise(shot.noisy()).fillShare());
    assertTrue(shot.gain(Settings.builder(Method.TVPWL)) > shot.blurGain() - 1);
  }

  @Test
  void aBackgroundThatIsClippedToZeroIsData() {
    Picture scene = Specimen.CELLS.draw(192, 192, 1).map(value -> 80 * value - 8);

    assertEquals(0, noise(scene.noisy(4, 4).map(v -> Math.max(0, Math.rint(v)))).fillShare());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 5})
  void enlargedPixelsAreNotMasked(int zoom) {
    Picture enlarged =
        Picture.of(240, 240, 1, (x, y, z) -> CELLS.noisy().at(x / zoom, y / zoom, 0));

    assertEquals(0, noise(enlarged).fillShare(), 0.02);
    assertTrue(noise(enlarged).sigma() > 4);
  }

  @Test
  void aFewObjectsInAHugeMaskAreFound() {
    Picture object = CELLS.noisy();
    Picture masked =
        Picture.of(
            3000,
            2000,
            1,
            (x, y, z) ->
                x < 2500 || x > 2690 || y < 300 || y > 490 ? 0 : object.at(x - 2500, y - 300, 0));

    assertEquals(1, noise(masked).variance(120) / noise(object).variance(120), 0.2);
  }

  @Test
  void aStatedProblemIsSolvedOnEveryFinitePixel() {
    Picture masked = CELLS.filled(SHAPES.get("discs"), 0).noisy();
    Picture result = masked.denoised(Settings.builder(Method.TV).sigma(5).weight(20));

    // The mask takes up the light that the objects lose at their rims.
    assertTrue(result.at(0, 0, 0) > 0.1);
    assertEquals(masked.values().sum(), result.values().sum(), 1e-5 * masked.values().sum());
  }

  @Test
  void aDrawingThatIsGivenASigmaIsSmoothed() {
    Picture drawing = Specimen.DISCS.draw(96, 96, 1).map(value -> 100 * value);
    Settings.Builder settings = Settings.builder(Method.TV).sigma(10);

    assertArrayEquals(drawing.pixels(), drawing.denoised(Settings.builder(Method.TV)).pixels());
    assertTrue(drawing.denoised(settings).distance(drawing) > 0.1);
  }
}
