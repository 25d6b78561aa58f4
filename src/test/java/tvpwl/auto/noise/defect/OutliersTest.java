package tvpwl.auto.noise.defect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.Axes;
import tvpwl.HotPixels;
import tvpwl.Method;
import tvpwl.Report;
import tvpwl.Result;
import tvpwl.Settings;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Shot.Region;
import tvpwl.testing.Specimen;

class OutliersTest {
  private static Shot spoilt(Shot sound, Region bad, String kind) {
    Random random = new Random(2);
    return sound.with(
        (x, y, z) -> {
          double value = sound.noisy().at(x, y, z);
          if (!bad.has(x, y, z)) {
            return value;
          }
          return switch (kind) {
            case "hot" -> value + 300 + random.nextInt(3000);
            case "dead" -> 0;
            default -> (x + y) % 2 == 0 ? 0 : 65535;
          };
        });
  }

  @ParameterizedTest
  @CsvSource({
    "hot, 0.01, TVPWL, 1",
    "hot, 0.02, TVPWL, 1",
    "hot, 0.0005, TGV, 1",
    "dead, 0.01, TVPWL, 1",
    "both, 0.01, TV, 1",
    "both, 0.01, TVPWL, 5"
  })
  void theyStayAndLeaveTheirNeighboursAlone(String kind, double share, Method method, int depth) {
    Shot sound = Shot.cells(192, depth, 1);
    Region bad = sound.scattered(share, 1);
    Region rest = (x, y, z) -> !bad.has(x, y, z);
    Shot shot = spoilt(sound, bad, kind);
    Settings.Builder settings = Settings.builder(method).axes(depth > 1 ? Axes.XYZ : Axes.XY);

    Result kept = shot.run(settings);
    double unspoilt = sound.gain(sound.noisy().denoised(settings), rest);
    Picture removed = shot.noisy().denoised(settings.hotPixels(HotPixels.REMOVE));

    assertEquals(shot.count(bad), kept.report().hotPixels(), 0.01 * shot.count(bad));
    assertEquals(0, shot.changed(Picture.of(kept.image()), bad), 0.01 * shot.count(bad));
    assertEquals(unspoilt, shot.gain(Picture.of(kept.image()), rest), 0.5 + 20 * share);
    assertEquals(unspoilt, sound.gain(removed, Region.ALL), 0.5 + 20 * share);
    String notices = String.join(" ", kept.report().notices());
    assertTrue(notices.contains(kept.report().hotPixels() + " hot or dead pixels"), notices);
  }

  @ParameterizedTest
  @CsvSource({"0.7, 15", "0.7, 40", "0.7, 2000", "0.55, 500", "1, 25", "1.5, 100"})
  void aDiffractionLimitedSpotIsNone(double width, double peak) {
    double[] shifts = new Random(3).doubles(2 * 16 * 16, -0.5, 0.5).toArray();
    Picture photons =
        Picture.of(
            256,
            256,
            1,
            (x, y, z) -> {
              int spot = 2 * (x / 16 + 16 * (y / 16));
              double radius = Math.hypot(x % 16 - 8 + shifts[spot], y % 16 - 8 + shifts[spot + 1]);
              return 2 + peak * Math.exp(-radius * radius / (2 * width * width));
            });
    Picture bright = Shot.CAMERA.capture(photons, 4);

    for (Picture noisy : new Picture[] {bright, bright.map(value -> -value)}) {
      assertEquals(0, new Shot(noisy, noisy).run(Settings.builder(Method.TV)).report().hotPixels());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1})
  void singlePhotonsOfAMultiplierAreNone(double mean) {
    Random random = new Random(5);
    Picture photons = Detector.exposed(Specimen.CELLS.draw(256, 256, 3), mean);
    Picture pulses =
        new Detector(1, 0, 0)
            .capture(photons, 6)
            .map(n -> random.doubles((long) n).map(u -> -30 * Math.log(u)).sum());
    Shot shot = new Shot(pulses.noisy(2, 7), photons.map(value -> 30 * value));

    assertEquals(0, shot.run(Settings.builder(Method.TV)).report().hotPixels());
  }

  @ParameterizedTest
  @CsvSource({"2300, 1100, 340", "1100, 2300, 340", "900, 900, 900", "400, 2500, 2500"})
  void threeThatTouchInACornerAreAllFound(int corner, int above, int beside) {
    Shot flat = Shot.of(Specimen.RAMP.draw(64, 64, 1), 10, Shot.CAMERA, 10);
    Picture noisy = flat.noisy();
    noisy.set(30, 30, 0, corner);
    noisy.set(30, 29, 0, above);
    noisy.set(31, 30, 0, beside);

    assertEquals(3, flat.run(Settings.builder(Method.TV)).report().hotPixels());
  }

  @Test
  void aFewThatSpoilNothingAreCountedWithoutANotice() {
    Shot sound = Shot.cells(192, 1, 1);
    Shot shot =
        sound.with((x, y, z) -> sound.noisy().at(x, y, z) + (x % 100 == 30 && y == 50 ? 200 : 0));

    Report report = shot.run(Settings.builder(Method.TV)).report();

    assertEquals(2, report.hotPixels());
    assertEquals(List.of(), report.notices());
  }

  @Test
  void oneThatTakesOverTheDisplayRangeGetsANoticeEvenInMuchNoise() {
    Picture noisy = Picture.of(256, 256, 1, (x, y, z) -> 1000).noisy(50, 1);
    noisy.set(30, 50, 0, 4095);

    Report report = new Shot(noisy, noisy).run(Settings.builder(Method.TV)).report();

    assertTrue(report.notices().toString().contains("1 hot or dead pixel"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16})
  void stepsOfOneGreyLevelAreNone(int level) {
    Picture hill =
        Picture.of(256, 256, 1, (x, y, z) -> 20 + 100 * Math.exp(-(x * x + y * y) / 3000.0));
    Picture noisy = hill.noisy(0.17, 1).map(value -> level * Math.rint(value));
    noisy.set(200, 200, 0, 40 * level);

    assertEquals(1, new Shot(noisy, noisy).run(Settings.builder(Method.TV)).report().hotPixels());
  }

  @Test
  void aKnotOnASaturatedLineIsNone() {
    Shot sound = Shot.cells(128, 1, 1);
    Shot shot =
        sound.filled((x, y, z) -> y == 60, 4095).filled((x, y, z) -> y == 60 && x == 63, 3900);

    assertEquals(0, shot.run(Settings.builder(Method.TV)).report().hotPixels());
  }

  @Test
  void aStackShowsWeakOnesThatStayInPlace() {
    Shot sound = Shot.cells(128, 9, 8);
    Region weak = (x, y, z) -> x % 16 == 5 && y % 16 == 9 && sound.truth().at(x, y, 4) < 110;
    Shot shot = sound.with((x, y, z) -> sound.noisy().at(x, y, z) + (weak.has(x, y, z) ? 45 : 0));
    Settings.Builder settings = Settings.builder(Method.TV);

    assertTrue(shot.plane(4).run(settings).report().hotPixels() < 0.5 * shot.count(weak) / 9);
    assertEquals(shot.count(weak), shot.run(settings).report().hotPixels(), 0.1 * shot.count(weak));
  }

  @Test
  void aStatedProblemKeepsThemUnlessAskedToRemoveThem() {
    Shot sound = Shot.cells(96, 1, 9);
    Shot shot = spoilt(sound, (x, y, z) -> x == 40 && y == 50, "hot");
    Settings.Builder stated = Settings.builder(Method.TV).sigma(6).weight(5);

    // TV lowers a lone peak by α times its perimeter, 2 + √2.
    double lowered = shot.noisy().at(40, 50, 0) - shot.noisy().denoised(stated).at(40, 50, 0);
    assertEquals(5 * (2 + Math.sqrt(2)), lowered, 0.3);
    Picture removed = shot.noisy().denoised(stated.hotPixels(HotPixels.REMOVE));
    double around =
        removed.at(39, 50, 0)
            + removed.at(41, 50, 0)
            + removed.at(40, 49, 0)
            + removed.at(40, 51, 0);
    assertEquals(around / 4, removed.at(40, 50, 0), 0.5);
  }
}
