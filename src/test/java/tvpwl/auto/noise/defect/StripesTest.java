package tvpwl.auto.noise.defect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.testing.Automatic.noise;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.Stripes;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;
import tvpwl.testing.Shot.Region;
import tvpwl.testing.Specimen;

class StripesTest {
  private static final int SIDE = 256;

  /** With offsets of σ = 4 that differ from plane to plane. */
  private static Shot striped(Shot shot, Stripes stripes) {
    float[] offsets = Picture.of(8 * SIDE, 1, 1, (x, y, z) -> 0).noisy(4, 1).pixels();
    return shot.with(
        (x, y, z) ->
            shot.noisy().at(x, y, z)
                + (stripes == Stripes.ROWS ? 0 : offsets[x + SIDE * z])
                + (stripes == Stripes.COLUMNS ? 0 : offsets[y + SIDE * (z + 4)]));
  }

  @ParameterizedTest
  @CsvSource({"COLUMNS, TVPWL, 1", "ROWS, TVPWL, 1", "BOTH, TV, 1", "ROWS, TV, 3"})
  void theyGoAndTheMeanStays(Stripes stripes, Method method, int depth) {
    Shot plain = Shot.cells(SIDE, depth, 2);
    Shot shot = striped(plain, stripes);

    Picture result = shot.noisy().denoised(Settings.builder(method).stripes(stripes));

    assertTrue(plain.gain(result, Region.ALL) > plain.gain(Settings.builder(method)) - 2.5);
    assertTrue(shot.gain(result, Region.ALL) > shot.gain(Settings.builder(method)) + 1.4);
    assertEquals(1, result.values().sum() / shot.noisy().values().sum(), 1e-6);
  }

  @ParameterizedTest
  @EnumSource(value = Stripes.class, names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void clearOnesGetANoticeUntilTheyAreTakenOff(Stripes stripes) {
    Shot shot = striped(Shot.cells(SIDE, 1, 3), stripes);
    String advice = "stripes=" + stripes.name().toLowerCase(Locale.ROOT);

    List<String> notices = shot.run(Settings.builder(Method.TV)).report().notices();

    assertTrue(notices.stream().anyMatch(notice -> notice.contains(advice)), notices::toString);
    assertEquals(stripes == Stripes.ROWS ? 0 : 4, noise(shot.noisy()).columnStripes(), 0.8);
    assertEquals(stripes == Stripes.COLUMNS ? 0 : 4, noise(shot.noisy()).rowStripes(), 0.8);
    assertEquals(
        List.of(), shot.run(Settings.builder(Method.TV).stripes(stripes)).report().notices());
  }

  @ParameterizedTest
  @EnumSource(Specimen.class)
  void anImageWithNoneGetsNoNoticeAndLosesNothing(Specimen specimen) {
    Shot shot = Shot.of(specimen.draw(SIDE, SIDE, 1), 100, Shot.CAMERA, 4);
    Settings.Builder settings = Settings.builder(Method.TV);

    assertEquals(0, noise(shot.noisy()).columnStripes() + noise(shot.noisy()).rowStripes());
    assertEquals(shot.gain(settings), shot.gain(settings.stripes(Stripes.BOTH)), 0.2);
  }

  @Test
  void realStraightStructuresStay() {
    Picture truth =
        Picture.of(
            SIDE,
            SIDE,
            1,
            (x, y, z) ->
                100
                    + 0.1 * x
                    + 40 * Math.exp(-Math.pow((x - 60) / 1.4, 2) / 2)
                    + (x > 150 ? 30 : 0)
                    + (x == 200 && y < 60 ? 50 : 0));
    Shot shot = striped(new Shot(truth.noisy(5, 5), truth), Stripes.COLUMNS);

    Picture result = shot.noisy().denoised(Settings.builder(Method.TVPWL).stripes(Stripes.COLUMNS));

    assertEquals(40, column(result, 60, SIDE) - column(result, 54, SIDE), 7);
    assertEquals(30, column(result, 153, SIDE) - column(result, 148, SIDE), 7);
    assertEquals(50, column(result, 200, 55) - column(result, 204, 55), 9);
  }

  @Test
  void oneBadColumnAndARepeatingPatternGo() {
    Shot plain = Shot.cells(SIDE, 1, 6);
    Shot shot = plain.with((x, y, z) -> plain.noisy().at(x, y, z) + (x == 77 ? 60 : x % 2 * 6 - 3));

    Picture result = shot.noisy().denoised(Settings.builder(Method.TVPWL).stripes(Stripes.COLUMNS));

    assertTrue(plain.gain(result, Region.ALL) > plain.blurGain() - 1);
  }

  private static double column(Picture picture, int x, int height) {
    return Picture.of(1, height, 1, (i, y, z) -> picture.at(x, y, 0)).values().sum() / height;
  }
}
