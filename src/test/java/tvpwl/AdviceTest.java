package tvpwl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.ShortType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Shot.Region;
import tvpwl.testing.Specimen;

/** Following a notice's advice lowers the error, and brings no other notice. */
class AdviceTest {
  private static final Shot FIBRES =
      Shot.of(Specimen.FILAMENTS.draw(192, 192, 1), 20, Shot.CAMERA, 1);

  private static void assertHelps(Shot shot, Result before, String advice, Result after) {
    List<String> notices = before.report().notices();
    assertTrue(notices.size() == 1 && notices.get(0).contains(advice), notices::toString);
    assertEquals(List.of(), after.report().notices());
    double gained =
        shot.gain(Picture.of(after.image()), Region.ALL)
            - shot.gain(Picture.of(before.image()), Region.ALL);
    assertTrue(gained > 0.5, gained + " dB");
  }

  private static Result run(Picture stack, String axes, Settings.Builder settings) {
    return new Denoiser(settings.build()).denoise(Input.of(stack.img(), axes));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aStrengthThatIsFarOffIsPutBack(Method method) {
    Result automatic = FIBRES.run(Settings.builder(method));
    Result strong = FIBRES.run(Settings.builder(method).strength(6));
    Result weak = FIBRES.run(Settings.builder(method).strength(0.1));

    assertHelps(FIBRES, strong, "try strength=1.", automatic);
    assertHelps(FIBRES, weak, "Try strength=1.", automatic);
    assertEquals(Verdict.STRUCTURE_REMOVED, strong.report().verdict());
    assertEquals(Verdict.GRAIN_LEFT, weak.report().verdict());
  }

  @ParameterizedTest
  @CsvSource({
    "sigma, 1, GRAIN_LEFT",
    "sigma, 50, STRUCTURE_REMOVED",
    "gain, 0.05, GRAIN_LEFT",
    "weight, 0.5, GRAIN_LEFT",
    "weight, 100, STRUCTURE_REMOVED",
    "tuning, 50, STRUCTURE_REMOVED"
  })
  void aWrongNoiseOrWeightIsLeftOut(String key, double value, Verdict verdict) {
    Settings.Builder wrong = Settings.builder(Method.TV);
    switch (key) {
      case "sigma" -> wrong.sigma(value);
      case "gain" -> wrong.camera(new Camera(value, 100, 0));
      case "weight" -> wrong.weight(value);
      default ->
          wrong.tuning(
              List.copyOf(
                  FIBRES.run(Settings.builder(Method.TV).sigma(value)).report().tuning().values()));
    }

    Result result = FIBRES.run(wrong);

    String advice = "without " + key + " (the image's own noise measures 9";
    assertHelps(FIBRES, result, advice, FIBRES.run(Settings.builder(Method.TV)));
    assertEquals(verdict, result.report().verdict());
  }

  @Test
  void aGivenSigmaIsNotQuotedAsMeasured() {
    Picture drawing = Specimen.DISCS.draw(96, 96, 1);

    Result result =
        new Shot(drawing, drawing).run(Settings.builder(Method.TV).sigma(0.01).weight(5));

    String notices = result.report().notices().toString();
    assertTrue(notices.contains("own noise measures 0)"), notices);
  }

  @Test
  void aGentlerStrengthIsAdvisedOnceAndForOneChannel() {
    Picture fine =
        Picture.of(128, 128, 1, (x, y, z) -> 100 + 12 * Math.sin(x / 2.0) * Math.sin(y / 2.0));
    Shot shot = new Shot(fine.noisy(5, 2), fine);
    Settings.Builder settings = Settings.builder(Method.TV).fit(Fit.DISCREPANCY);
    Picture flat = fine.map(value -> 100).noisy(5, 3);
    Picture both = Picture.of(128, 128, 2, (x, y, c) -> (c == 1 ? shot.noisy() : flat).at(x, y, 0));

    String notices = run(both, "xyc", settings).report().notices().toString();

    assertTrue(notices.contains("0.6, in a run on that channel alone (channels=2)."), notices);
    assertHelps(shot, shot.run(settings), "try strength=0.6.", shot.run(settings.strength(0.6)));
  }

  @Test
  void oneGrossHotPixelIsFilledIn() {
    Shot shot = FIBRES.with((x, y, z) -> x == 70 && y == 90 ? 60000 : FIBRES.noisy().at(x, y, z));
    Settings.Builder settings = Settings.builder(Method.TV);

    assertHelps(
        shot,
        shot.run(settings),
        "keeps 1 hot or dead pixel in channel 1. Try hot_pixels=remove",
        shot.run(settings.hotPixels(HotPixels.REMOVE)));
  }

  @Test
  void stripesAreTakenOff() {
    Picture offsets = Picture.of(192, 1, 1, (x, y, z) -> 0).noisy(5, 4);
    Shot shot = FIBRES.with((x, y, z) -> FIBRES.noisy().at(x, y, z) + offsets.at(x, 0, 0));
    Settings.Builder settings = Settings.builder(Method.TVPWL);

    assertHelps(
        shot, shot.run(settings), "stripes=columns", shot.run(settings.stripes(Stripes.COLUMNS)));
  }

  @ParameterizedTest
  @CsvSource({"xyz, XYZ", "xyt, XYT"})
  void planesThatAreAlikeAreUsed(String name, Axes axes) {
    Picture scene = Specimen.CELLS.draw(96, 96, 1);
    Shot shot = Shot.of(Picture.of(96, 96, 8, (x, y, z) -> scene.at(x, y, 0)), 10, Shot.CAMERA, 5);
    Settings.Builder settings = Settings.builder(Method.TVPWL).axes(Axes.XY);

    assertHelps(
        shot,
        run(shot.noisy(), name, settings),
        "axes=" + name,
        run(shot.noisy(), name, settings.axes(axes)));
  }

  @Test
  void aStoppedSolverIsGivenMoreIterations() {
    Result stopped = FIBRES.run(Settings.builder(Method.TV).maxIterations(3));

    assertTrue(stopped.report().notices().toString().contains("Raise max_iterations"));
    assertEquals(
        List.of(), FIBRES.run(Settings.builder(Method.TV).maxIterations(500)).report().notices());
  }

  @Test
  void floatKeepsWhatRoundingLoses() {
    Shot dim = Shot.of(Specimen.CELLS.draw(128, 128, 1), 0.5, new Detector(1, 0, 0), 6);
    short[] counts = new short[128 * 128];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = (short) dim.noisy().pixels()[i];
    }
    Img<ShortType> rounded = ArrayImgs.shorts(counts.clone(), 128, 128);

    Report report =
        new Denoiser(Settings.of(Method.TVPWL))
            .denoise(Input.of(ArrayImgs.shorts(counts, 128, 128)), Outputs.of(rounded));

    assertTrue(report.notices().toString().contains("Set output_type to float"));
    Picture whole = dim.noisy().like((x, y, z) -> rounded.getAt(x, y).get());
    Result floats = dim.run(Settings.builder(Method.TVPWL));
    assertTrue(dim.gain(Picture.of(floats.image()), Region.ALL) > dim.gain(whole, Region.ALL) + 1);
    assertFalse(floats.report().notices().toString().contains("output_type"));
  }
}
