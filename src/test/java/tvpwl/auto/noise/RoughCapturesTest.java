package tvpwl.auto.noise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.testing.Automatic.noise;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Axes;
import tvpwl.BlockReport;
import tvpwl.Method;
import tvpwl.NoiseModel;
import tvpwl.Result;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.testing.ChecksFit;
import tvpwl.testing.Detector;
import tvpwl.testing.Draws;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Shot.Region;
import tvpwl.testing.Specimen;

/** Noise that is not white, does not rise with the intensity, or differs between planes. */
class RoughCapturesTest {
  private static final Picture CELLS = Specimen.CELLS.draw(128, 128, 1);

  private static Settings.Builder oneClick() {
    return Settings.builder(Method.TVPWL);
  }

  private static void assertBesideTheBlur(Shot shot, Settings.Builder settings, double behind) {
    Picture result = shot.noisy().denoised(settings);
    for (int z = 0; z < result.depth(); z++) {
      double gain = shot.plane(z).gain(result.plane(z), Region.ALL);
      double blur = shot.plane(z).blurGain();
      assertTrue(gain >= blur - behind, "Plane " + z + " gains " + gain + ", a blur " + blur);
    }
  }

  @Test
  void invertedIntensitiesHaveANegativeGain() {
    Shot shot = Shot.of(Specimen.CELLS.draw(256, 256, 1), 8, new Detector(4, 10, 3), 1);
    Shot inverted = new Shot(shot.noisy().map(v -> 255 - v), shot.truth().map(v -> 255 - v));

    assertEquals(-4, noise(inverted.noisy()).gain(), 0.4);
    assertEquals(shot.gain(oneClick()), inverted.gain(oneClick()), 0.1);
  }

  @Test
  void clippedAndCorrelatedNoiseIsRemoved() {
    Picture scene =
        Picture.of(
            256,
            256,
            1,
            (x, y, z) -> 150 * Math.exp(-Math.pow(Math.hypot(x - 70, y - 90), 2) / 288));
    Picture latent = Picture.of(256, 256, 1, (x, y, z) -> scene.at(x, y, 0) - 4 + x / 32.0);
    Picture grain = Detector.withBlurredNoise(scene.map(v -> 0), 1, 0.6, 0.6, 2);
    Shot shot = new Shot(latent, latent.map(v -> Math.max(0, v)));

    assertBesideTheBlur(
        shot.with(
            (x, y, z) -> {
              double sigma = Math.sqrt(0.7 + 0.1 * scene.at(x, y, 0));
              return Math.max(0, Math.rint(latent.at(x, y, 0) + sigma * grain.at(x, y, 0)));
            }),
        oneClick(),
        1);
  }

  @ParameterizedTest
  @CsvSource({"1.5, true", "2, true", "2, false", "3, true", "3, false", "4, true"})
  void anEnlargedImageIsDenoised(double zoom, boolean linear) {
    Shot small = Shot.of(CELLS, 10, Shot.CAMERA, 3);
    int side = (int) (127 * zoom);
    Picture.Formula noisy = resampled(small.noisy(), zoom, linear);
    Picture truth = Picture.of(side, side, 1, resampled(small.truth(), zoom, linear));

    assertBesideTheBlur(
        new Shot(Picture.of(side, side, 1, noisy).map(Math::rint), truth), oneClick(), 1);
  }

  private static Picture.Formula resampled(Picture picture, double zoom, boolean linear) {
    return (x, y, z) ->
        linear
            ? between(picture, x / zoom, y / zoom, 0)
            : picture.at((int) (x / zoom), (int) (y / zoom), 0);
  }

  private static double between(Picture picture, double x, double y, int z) {
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      int i = (int) x + corner % 2;
      int j = (int) y + corner / 2;
      float value =
          picture.at(Math.min(i, picture.width() - 1), Math.min(j, picture.height() - 1), z);
      sum += (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * value;
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(strings = {"depth", "bleaching", "registered"})
  void planesThatDifferGetModelsOfTheirOwn(String kind) {
    Shot stack = unsteady(kind);

    NoiseModel model = noise(stack.noisy());

    assertTrue(model.variesByPlane());
    assertTrue(model.planeSigmaRange()[1] > 1.3 * model.planeSigmaRange()[0]);
    assertBesideTheBlur(stack, oneClick(), 0.5);
    assertBesideTheBlur(stack, oneClick().axes(Axes.XYZ), 0.5);
    assertBesideTheBlur(stack, Settings.builder(Method.TGV), 1.5);
  }

  @Test
  void aTuningOfSuchAStackRepeatsItsRun() {
    Shot stack = unsteady("depth");
    Result first = stack.run(oneClick());
    String text = first.report().tuning().get(0).toText();

    Picture again = stack.noisy().denoised(oneClick().tuning(List.of(Tuning.parse(text))));

    assertTrue(text.startsWith("v2:"));
    assertEquals(text, Tuning.parse(text).toText());
    assertArrayEquals(Picture.of(first.image()).pixels(), again.pixels());
  }

  private static Shot unsteady(String kind) {
    Shot[] planes = new Shot[6];
    for (int z = 0; z < planes.length; z++) {
      double factor = Math.pow(1.5, z);
      double shift = 0.1 * z;
      boolean still = kind.equals("registered");
      Detector detector = new Detector(kind.equals("depth") ? 4 * factor : 2, 100, 2);
      Shot shot = Shot.of(CELLS, still ? 10 : 20 / factor, detector, z);
      planes[z] =
          switch (kind) {
            case "bleaching" ->
                new Shot(shot.noisy().map(v -> factor * v), shot.truth().map(v -> factor * v));
            case "registered" ->
                new Shot(shifted(shot.noisy(), shift), shifted(shot.truth(), shift));
            default -> shot;
          };
    }
    return new Shot(
        Picture.of(128, 128, planes.length, (x, y, z) -> planes[z].noisy().at(x, y, 0)),
        Picture.of(128, 128, planes.length, (x, y, z) -> planes[z].truth().at(x, y, 0)));
  }

  private static Picture shifted(Picture picture, double by) {
    return Picture.of(128, 128, 1, (x, y, z) -> between(picture, x + by, y + by, 0));
  }

  @ParameterizedTest
  @CsvSource({"48, 60, 3", "128, 20, 10", "300, 9, 100"})
  void aSteadyMovieGetsOneModelEvenAsItBleaches(int side, int frames, double photons) {
    Picture scene = Detector.exposed(Specimen.CELLS.draw(side + 32, side + 32, 1), photons);
    Picture fading =
        Picture.of(
            side, side, frames, (x, y, z) -> scene.at(x + z / 2, y, 0) / (1 + 2.0 * z / frames));
    Shot movie = new Shot(Shot.CAMERA.capture(fading, 4), fading);

    Result result = movie.run(Settings.builder(Method.TV));

    assertFalse(result.report().tuning().get(0).noise().variesByPlane());
    assertEquals(1, result.report().blocks().stream().map(BlockReport::sigma).distinct().count());
  }

  @Test
  void aTomogramIsDenoised() {
    assertBesideTheBlur(Draws.TOMOGRAM.draw(Specimen.CELLS.draw(256, 256, 1), 0), oneClick(), 0);
  }

  /** On smaller scenes the error itself varies by more, even under the true model. */
  @ChecksFit
  @ParameterizedTest
  @EnumSource(Draws.class)
  void theLuckOfTheDrawChangesLittle(Draws scene) {
    Draws.Spread spread = scene.spread(512);

    assertTrue(spread.ofSigma() < 0.05, spread::toString);
    assertTrue(spread.ofGain() < 0.5, spread::toString);
  }
}
