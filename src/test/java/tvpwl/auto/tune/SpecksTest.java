package tvpwl.auto.tune;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Area;
import tvpwl.Axes;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Result;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Workers;
import tvpwl.scoreboard.Kind;
import tvpwl.solver.Model;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Specimen;
import tvpwl.testing.Spots;

class SpecksTest {
  private static final int SIDE = 41;
  private static final int MIDDLE = 20;

  /** The weights for a noise of σ = 1. The formula's origin is the middle of the plane. */
  private static Picture weights(int depth, Picture.Formula formula) {
    Picture f = Picture.of(SIDE, SIDE, depth, (x, y, z) -> formula.at(x - MIDDLE, y - MIDDLE, z));
    float[][] rows = new float[SIDE * depth][];
    Arrays.setAll(rows, y -> Arrays.copyOfRange(f.pixels(), y * SIDE, (y + 1) * SIDE));
    Patch data = new Patch(Grid.of(SIDE, SIDE, depth).box(), rows);
    float[][] map =
        Specks.weights(data, Noise.gaussian(1, Correlation.WHITE), Model.tv(), Workers.SERIAL);
    return f.like((x, y, z) -> map[y + SIDE * z][x]);
  }

  private static void assertNotRaised(Picture.Formula formula) {
    assertEquals(1, weights(1, formula).values().max().orElseThrow(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"specks-tv", "specks-tgv"})
  void aDimPhotomultiplierCaptureKeepsFewSpecks(String kind) {
    // 30 in 512×512 pixels would be 7.5 in these 256×256.
    assertTrue(Kind.named(kind).bySeed().apply(0).score().measured() <= 7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, -8})
  void aLonePixelRaisesItsThreeDifferencesInItsOwnPlane(double height) {
    Picture map = weights(3, (x, y, z) -> x == 0 && y == 0 && z == 1 ? height : 0);

    assertEquals(3, map.values().filter(weight -> weight > 1.001).count());
    for (int[] at : new int[][] {{0, 0}, {-1, 0}, {0, -1}}) {
      assertTrue((2 + Math.sqrt(2)) * map.at(MIDDLE + at[0], MIDDLE + at[1], 1) > 8);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5, 2.5})
  void theSummitOfASpotAsWideAsALensMakesItKeepsItsWeight(double width) {
    for (double peak : new double[] {6, 10, 30, 1000}) {
      Picture map =
          weights(1, (x, y, z) -> peak * Math.exp(-(x * x + y * y) / (2 * width * width)));
      assertEquals(1, map.at(MIDDLE, MIDDLE, 0), 1e-6);
    }
  }

  /** The floors are the shares that are kept with no weight raised, less one point. */
  @ParameterizedTest
  @CsvSource({"TV, 20, 0.673", "TV, 30, 0.733", "TV, 100, 0.847", "TGV, 30, 0.745"})
  void spotsKeepTheirHeightInPhotonNoise(Method method, int peak, double floor) {
    Spots spots = Spots.strewn(16, 1);
    Picture noisy = new Detector(1, 100, 1.5).capture(spots.photons(peak), peak);

    double kept = spots.peak(noisy.denoised(Settings.builder(method))) / spots.peak(noisy);

    assertTrue(kept > floor, "kept " + kept);
  }

  @ParameterizedTest
  @CsvSource({"TV, 1, 1", "TGV, 1, 2", "TV, 4, 4"})
  void tilesAndSelectionsAgreeAndThreadsChangeNothing(Method method, int depth, long megabytes) {
    Picture photons = Detector.exposed(Specimen.CELLS.draw(256, 200, depth), 1);
    Shot shot = new Detector(20, 100, 4).shootPulses(photons, 1);
    Picture f = shot.noisy();
    double sigma = shot.sigma(Shot.Region.ALL);
    Settings.Builder settings = Settings.builder(method).axes(Axes.XYZ).zSpacing(3);
    Picture whole = f.denoised(settings.threads(1));
    Input part = Input.of(f.img()).withSelection(Selection.of(Area.rectangle(90, 70, 60, 50)));

    Picture selected = Picture.of(new Denoiser(settings.build()).denoise(part).image());
    assertArrayEquals(whole.pixels(), f.denoised(settings.threads(3)).pixels());
    Result tiled = shot.run(settings.memory(megabytes << 20));

    Shot.Region inside = (x, y, z) -> x >= 90 && x < 150 && y >= 70 && y < 120;
    assertEquals(0, new Shot(selected, whole).sigma(inside), 0.02 * sigma);
    assertTrue(tiled.report().blocks().get(0).tiles() > 1);
    assertEquals(0, Picture.of(tiled.image()).worstPlaneDistance(whole), 0.02 * sigma);
    assertEquals(f.mean(), whole.mean(), 1e-4 * sigma);
  }

  @Test
  void aTuningRepeatsTheRunThatLevelledSpecks() {
    Picture photons = Detector.exposed(Specimen.CELLS.draw(128, 128, 1), 1);
    Picture f = new Detector(20, 100, 4).shootPulses(photons, 1).noisy();
    Settings.Builder settings = Settings.builder(Method.TV);
    Picture first = f.denoised(settings);
    String text = new Denoiser(settings.build()).tune(Input.of(f.img())).get(0).toText();

    assertTrue(text.startsWith("v3:"), text);
    assertArrayEquals(
        first.pixels(), f.denoised(settings.tuning(List.of(Tuning.parse(text)))).pixels());
  }

  @Test
  void thinLinesAndCornersKeepTheirWeight() {
    assertNotRaised((x, y, z) -> x == 0 ? 12 : 0);
    assertNotRaised((x, y, z) -> x >= 0 && y >= 0 ? 12 : 0);
  }

  @Test
  void missingPixelsRaiseNothing() {
    assertArrayEquals(
        weights(1, (x, y, z) -> 0).pixels(),
        weights(1, (x, y, z) -> x == y || x > 9 ? Double.NaN : 50).pixels());
  }
}
