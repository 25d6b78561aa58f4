package tvpwl.auto.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Area;
import tvpwl.Axes;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Report;
import tvpwl.Result;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.Verdict;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Shot.Region;
import tvpwl.testing.Specimen;

class GrainCheckTest {
  private static final Region PATCH = (x, y, z) -> x >= 160 && x < 256 && y >= 96 && y < 192;
  private static final String PLACE = "at x 160 to 255 and y 96 to 191";
  private static final Picture CELLS = Specimen.CELLS.draw(320, 288, 1).map(v -> 100 + 40 * v);

  private static Shot noisierIn(Region region, int planes) {
    return noisierIn(region, Picture.of(320, 288, planes, (x, y, z) -> CELLS.at(x, y, 0)));
  }

  /** Noise of σ = 5, and of 12 in a region. */
  private static Shot noisierIn(Region region, Picture truth) {
    Picture weak = truth.noisy(5, 1);
    Picture strong = truth.noisy(12, 2);
    return new Shot(
        truth.like((x, y, z) -> (region.has(x, y, z) ? strong : weak).at(x, y, z)), truth);
  }

  private static String grainNotice(Report report) {
    assertEquals(Verdict.GRAIN_LEFT, report.verdict(), report.notices()::toString);
    return report.notices().stream()
        .filter(text -> text.contains("region"))
        .findAny()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aGrainyRegionIsNamedAndTheAdviceCleansIt(Method method) {
    Shot shot = noisierIn(PATCH, 1);
    Result before = shot.run(Settings.builder(method).sigma(5));
    String notice = grainNotice(before.report());
    // A cell beside the region may join it by chance.
    assertTrue(notice.matches(".*at x 160 to (255|271) and y 96 to 191.*"), notice);

    assertTrue(notice.contains("without sigma"), notice);
    assertCleans(shot, PATCH, before, shot.run(Settings.builder(method)));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aRegionThatIsTooSmallForTheModelGetsItsOwnSigma(Method method) {
    Region small = (x, y, z) -> x >= 160 && x < 224 && y >= 96 && y < 160;
    Picture truth = Picture.of(640, 512, 1, (x, y, z) -> CELLS.at(x % 320, y % 288, 0));
    Shot shot = noisierIn(small, truth);
    Result before = shot.run(Settings.builder(method));
    String notice = grainNotice(before.report());
    assertTrue(notice.contains("selecting that region") && notice.contains("sigma=12"), notice);

    Input part =
        Input.of(shot.noisy().img()).withSelection(Selection.of(Area.rectangle(160, 96, 64, 64)));
    Result after = new Denoiser(Settings.builder(method).sigma(12).build()).denoise(part);

    assertCleans(shot, small, before, after);
  }

  private static void assertCleans(Shot shot, Region region, Result before, Result after) {
    assertTrue(
        shot.gain(Picture.of(after.image()), region)
            > shot.gain(Picture.of(before.image()), region) + 3);
    assertEquals(List.of(), after.report().notices());
  }

  @Test
  void brightPartsUnderOneSigmaAreLeftToTheImagesOwnModel() {
    Picture photons = CELLS.like((x, y, z) -> PATCH.has(x, y, z) ? 150 : 20);
    Shot shot = Shot.CAMERA.shoot(photons, 3);
    Result before = shot.run(Settings.builder(Method.TVPWL).sigma(10));

    assertTrue(grainNotice(before.report()).contains("without sigma"));
    assertCleans(shot, PATCH, before, shot.run(Settings.builder(Method.TVPWL)));
  }

  @Test
  void tilesAndThreadsChangeNothing() {
    Shot shot = noisierIn(PATCH, 1);
    Settings.Builder settings = Settings.builder(Method.TVPWL).sigma(5);
    String whole = grainNotice(shot.run(settings.threads(1)).report());

    Report tiled = shot.run(settings.threads(3).memory(3 << 20)).report();

    assertTrue(tiled.blocks().get(0).tiles() > 1, tiled.notices()::toString);
    assertEquals(whole, grainNotice(tiled));
  }

  @ParameterizedTest
  @EnumSource(names = {"XY", "XYT"})
  void theFrameIsNamed(Axes axes) {
    Shot shot = noisierIn((x, y, t) -> t == 2 && PATCH.has(x, y, t), 4);
    Settings settings = Settings.builder(Method.TVPWL).sigma(5).axes(axes).build();

    String notice =
        grainNotice(new Denoiser(settings).denoise(Input.of(shot.noisy().img(), "xyt")).report());

    assertTrue(notice.contains(PLACE + " (widest at slice 1, frame 3)"), notice);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.55, 0.7, 1.5})
  void aTextureSeenThroughALensIsNoGrain(double width) {
    Picture texture = Detector.withBlurredNoise(CELLS, 60, width, width, 4);
    Picture truth = CELLS.like((x, y, z) -> (PATCH.has(x, y, z) ? texture : CELLS).at(x, y, z));

    Report report =
        new Shot(truth.noisy(5, 5), truth).run(Settings.builder(Method.TVPWL).sigma(5)).report();

    assertEquals(List.of(), report.notices());
  }
}
