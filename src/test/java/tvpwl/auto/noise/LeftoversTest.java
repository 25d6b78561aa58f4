package tvpwl.auto.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Axes;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.auto.noise.defect.ConstantAreas;
import tvpwl.auto.noise.defect.MaskedPlane;
import tvpwl.image.grid.Fields;
import tvpwl.testing.Detector;
import tvpwl.testing.Filters;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Shot.Region;
import tvpwl.testing.Specimen;

/** Captures in which noise could stay behind, and pass for the specimen. */
class LeftoversTest {
  private static final Picture SCENE = Specimen.CELLS.draw(96, 96, 1);
  private static final Shot CELLS = Shot.of(SCENE, 20, Shot.CAMERA, 1);

  private static Settings.Builder oneClick() {
    return Settings.builder(Method.TVPWL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1e30})
  void theUnitsDoNotMatter(double scale) {
    Picture result = CELLS.noisy().map(v -> scale * v).denoised(oneClick()).map(v -> v / scale);

    assertEquals(CELLS.gain(oneClick()), CELLS.gain(result, Region.ALL), 0.05);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-Float.MAX_VALUE, -9999, 65535})
  void aFewPixelsOfNoDataSpoilNothing(double value) {
    Region hole = (x, y, z) -> x / 3 == 9 && y / 3 == 9;
    Region sound = (x, y, z) -> !hole.has(x, y, z);
    Picture holed = CELLS.filled(hole, value).noisy();
    double usual = CELLS.gain(CELLS.noisy().denoised(oneClick()), sound);

    assertEquals(usual, CELLS.gain(holed.denoised(oneClick()), sound), 0.2);
    assertTrue(holed.denoised(oneClick().weight(10)).values().allMatch(Double::isFinite));
  }

  @Test
  void aBrightObjectThatTheSampleMissedIsData() {
    List<float[][]> sample = List.<float[][]>of(roundedNoise(20));
    MaskedPlane bright = new MaskedPlane(roundedNoise(200));

    new ConstantAreas(sample, new PixelSteps(sample)).drop(bright);

    assertEquals(128 * 128, Fields.present(bright.rows));
  }

  private static float[][] roundedNoise(double mean) {
    Picture noisy = Picture.of(128, 128, 1, (x, y, z) -> mean).noisy(2, 1).map(Math::rint);
    float[][] rows = new float[128][];
    Arrays.setAll(rows, y -> Arrays.copyOfRange(noisy.pixels(), 128 * y, 128 * (y + 1)));
    return rows;
  }

  @Test
  void aRegularSpecimenDoesNotPassForAnEnlargement() {
    Picture dots =
        Picture.of(
            256,
            256,
            1,
            (x, y, z) ->
                100 * Math.exp(-(Math.pow(x % 7 - 3.5, 2) + Math.pow(y % 7 - 3.5, 2)) / 4.5));
    Input input = Input.of(dots.noisy(3, 1).img());

    assertEquals(3, new Denoiser(oneClick().build()).tune(input).get(0).noise().sigma(), 0.3);
  }

  @Test
  void aMovieNearTheLargestFloatStaysFinite() {
    Picture huge = Picture.of(24, 24, 4, (x, y, z) -> 2e38).noisy(1e37, 1);
    Denoiser denoiser = new Denoiser(oneClick().axes(Axes.XYT).maxIterations(20).build());

    Picture result = Picture.of(denoiser.denoise(Input.of(huge.img(), "xyt")).image());

    assertTrue(result.values().allMatch(Double::isFinite));
  }

  @Test
  void linesOfZerosStayAndTheZerosOfTheNoiseDoNot() {
    Region lines = (x, y, z) -> y == 40 || x == 70;
    Shot pulses = new Detector(100, 25, 20).shootPulses(SCENE.like((x, y, z) -> 1.2 + x / 96.0), 1);

    Picture result = pulses.stored(65535).filled(lines, 0).noisy().denoised(oneClick());

    assertEquals(0, pulses.count((x, y, z) -> lines.has(x, y, z) != (result.at(x, y, z) == 0)));
  }

  @Test
  void thePhotonsOfAnEvenPlaneAreNotHotButAHotPixelIs() {
    Shot even = new Detector(400, 700, 30).shootPulses(SCENE.map(v -> 0.03), 1);
    Picture ramp = SCENE.like((x, y, z) -> x / 24.0);
    Detector stronger = new Detector(800, 700, 60);
    Shot stack =
        Shot.stack(List.of(even, stronger.shootPulses(ramp, 2), stronger.shootPulses(ramp, 3)));

    Region hot = (x, y, z) -> x == 20 && y == 20 && z == 0;

    assertEquals(1, stack.filled(hot, 65535).run(oneClick()).report().hotPixels());
  }

  @Test
  void aStackNeedsFloatWhereItsPlanesAloneDoNot() {
    Picture noisy = Picture.of(48, 48, 8, (x, y, z) -> 100).noisy(3.6, 1);
    short[] counts = new short[noisy.pixels().length];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = (short) noisy.pixels()[i];
    }
    Input input = Input.of(ArrayImgs.shorts(counts, 48, 48, 8));

    assertFalse(new Denoiser(oneClick().build()).needsFloat(input));
    assertTrue(new Denoiser(oneClick().axes(Axes.XYZ).build()).needsFloat(input));
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 61})
  void theQuietSideOfASeamGains(int seam) {
    Picture truth = Picture.of(128, 128, 1, (x, y, z) -> 100 + 20 * Math.sin(x / 9.0 + y / 7.0));
    Picture noise = truth.map(v -> 0).noisy(1, 1);
    Picture noisy =
        truth.like((x, y, z) -> truth.at(x, y, z) + noise.at(x, y, z) * (x < seam ? 2 : 40));
    Region beside = (x, y, z) -> x >= seam - 8 && x <= seam - 3;

    double gain = new Shot(noisy, truth).gain(noisy.denoised(oneClick()), beside);

    assertTrue(gain > 1, "The gain is " + gain);
  }

  @ParameterizedTest
  @EnumSource(Filters.Interpolation.class)
  void anImageEnlargedFourTimesLosesItsGrain(Filters.Interpolation by) {
    Picture photons = Picture.of(64, 64, 1, (x, y, z) -> 12 + 8 * Math.sin(x / 5.0 + y / 7.0));
    Shot large = Shot.CAMERA.shoot(photons, 1).both(p -> Filters.zoom(p, 4, by)).stored(65535);

    double gain = large.gain(oneClick());

    assertTrue(gain > 7, "The gain is " + gain);
  }
}
