package tvpwl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Specimen;

class VerdictTest {
  private static final Shot FIBRES =
      Shot.of(Specimen.FILAMENTS.draw(192, 192, 1), 20, Shot.CAMERA, 1);

  private static void assertFinding(Verdict verdict, String advice, Result result) {
    List<String> notices = result.report().notices();
    assertEquals(verdict, result.report().verdict(), notices::toString);
    assertTrue(notices.stream().anyMatch(notice -> notice.contains(advice)), notices::toString);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aGoodRunIsQuiet(Method method) {
    for (Specimen specimen : Specimen.values()) {
      for (double photons : new double[] {2, 30, 500}) {
        Shot shot = Shot.of(specimen.draw(128, 128, 1), photons, Shot.CAMERA, 2);

        Report report = shot.run(Settings.builder(method)).report();

        assertEquals(List.of(), report.notices(), specimen + " at " + photons);
        assertEquals(Verdict.GOOD, report.verdict());
      }
    }
  }

  @Test
  void thePlaneThatSufferedIsNamed() {
    Picture flat = Picture.of(192, 192, 1, (x, y, z) -> 120).noisy(9, 3);
    Picture stack =
        Picture.of(192, 192, 3, (x, y, z) -> (z == 1 ? FIBRES.noisy() : flat).at(x, y, 0));

    Result result = new Shot(stack, stack).run(Settings.builder(Method.TV).weight(100));

    assertFinding(
        Verdict.STRUCTURE_REMOVED, "1 of 3 planes of channel 1, first at slice 2", result);
  }

  @Test
  void aCoarseGrainOverWhiteNoiseIsKeptAndPointedOut() {
    Picture truth = Picture.of(256, 256, 1, (x, y, z) -> 200 / (1 + Math.exp((x - 60) / 9.0)));
    Shot shot = new Shot(Detector.withBlurredNoise(truth, 10, 1.5, 1.5, 4).noisy(3, 5), truth);

    assertFinding(Verdict.GRAIN_LEFT, "noise_roi", shot.run(Settings.builder(Method.TVPWL)));
    Input input =
        Input.of(shot.noisy().img()).withBackground(Selection.of(Area.rectangle(130, 0, 126, 256)));
    Result told = new Denoiser(Settings.of(Method.TVPWL)).denoise(input);
    assertTrue(shot.gain(Picture.of(told.image()), Shot.Region.ALL) > 4);
    assertEquals(Verdict.GOOD, told.report().verdict(), told.report().notices()::toString);
  }

  @Test
  void aMottledSpecimenWithNoiseNearTheRoundingIsNoCoarseGrain() {
    Picture edge = Picture.of(256, 256, 1, (x, y, z) -> 200 / (1 + Math.exp((x - 60) / 9.0)));
    Picture truth = Detector.withBlurredNoise(edge, 10, 1.5, 1.5, 4);

    Result result =
        new Shot(truth.noisy(1, 5).map(Math::rint), truth).run(Settings.builder(Method.TVPWL));

    assertEquals(List.of(), result.report().notices());
  }

  @Test
  void anImageWithNoNoiseSaysSo() {
    Picture drawing = Specimen.DISCS.draw(96, 96, 1);

    assertFinding(
        Verdict.NO_NOISE,
        "give sigma",
        new Shot(drawing, drawing).run(Settings.builder(Method.TV)));
    Result given = new Shot(drawing, drawing).run(Settings.builder(Method.TV).sigma(0.02));
    assertEquals(List.of(), given.report().notices());
    assertTrue(Picture.of(given.image()).distance(drawing) > 0);
  }
}
