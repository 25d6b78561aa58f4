package tvpwl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tvpwl.testing.Picture;

/** Axes, channels and spacing. */
class DimensionsTest {
  private static final Picture STACK = Picture.scene(40, 30, 6).noisy(10, 1);

  private static Settings.Builder fixed(Method method) {
    return Settings.builder(method).sigma(10).weight(8).gamma(Gamma.constant(1));
  }

  private static Picture run(Settings.Builder settings, Input input) {
    return Picture.of(new Denoiser(settings.build()).denoise(input).image());
  }

  @ParameterizedTest
  @EnumSource
  void identicalPlanesInThreeDimensionsGiveThePlanesResult(Method method) {
    Picture stack = Picture.of(40, 30, 5, (x, y, z) -> STACK.at(x, y, 0));
    Picture flat = stack.plane(0).denoised(fixed(method).tolerance(1e-4));

    Picture u = stack.denoised(fixed(method).axes(Axes.XYZ).tolerance(1e-4));

    assertEquals(
        0, u.worstPlaneDistance(Picture.of(40, 30, 5, (x, y, z) -> flat.at(x, y, 0))), 0.01);
  }

  @ParameterizedTest
  @EnumSource
  void byDefaultEachPlaneIsSolvedByItself(Method method) {
    assertArrayEquals(
        STACK.plane(3).denoised(fixed(method)).pixels(),
        STACK.denoised(fixed(method)).plane(3).pixels());
  }

  @ParameterizedTest
  @EnumSource
  void timeIsAnAxisLikeZ(Method method) {
    Picture alongZ =
        run(fixed(method).axes(Axes.XYZ), Input.of(STACK.img()).withVoxelSize(0.25, 0.25, 0.5));

    Picture alongT = run(fixed(method).axes(Axes.XYT).tSpacing(2), Input.of(STACK.img(), "xyt"));

    assertArrayEquals(alongZ.pixels(), alongT.pixels());
    assertTrue(alongZ.distance(STACK.denoised(fixed(method))) > 0.5);
  }

  @ParameterizedTest
  @EnumSource
  void fourDimensionsDoNotDependOnTheOrderOfZAndT(Method method) {
    var image = ArrayImgs.floats(STACK.pixels(), 40, 30, 2, 3);
    Settings.Builder settings = fixed(method).axes(Axes.XYZT);

    Picture zFirst = run(settings.zSpacing(2).tSpacing(1), Input.of(image, "xyzt"));
    Picture tFirst = run(settings.zSpacing(1).tSpacing(2), Input.of(image, "xytz"));

    assertEquals(0, zFirst.distance(tFirst), 1e-3);
    assertTrue(zFirst.distance(run(settings.axes(Axes.XYZ), Input.of(image, "xytz"))) > 0.2);
  }

  @Test
  void channelsNeverMixAndEachHasItsOwnNoise() {
    Picture quiet = Picture.scene(96, 96, 1).noisy(4, 2);
    Picture loud = Picture.scene(96, 96, 1).noisy(20, 3);
    Picture both = Picture.of(96, 96, 2, (x, y, c) -> (c == 0 ? quiet : loud).at(x, y, 0));
    Settings.Builder settings = Settings.builder(Method.TVPWL).axes(Axes.XYZT);

    Picture u = run(settings, Input.of(both.img(), "xyc"));

    assertArrayEquals(quiet.denoised(settings).pixels(), u.plane(0).pixels());
    assertArrayEquals(loud.denoised(settings).pixels(), u.plane(1).pixels());
  }

  @Test
  void viewsWithAnOffsetAndAnyAxisOrderWork() {
    var view = Views.translate(Views.permute(STACK.img(), 0, 2), 5, -3, 100);
    var target = ArrayImgs.floats(40, 30, 6);

    new Denoiser(fixed(Method.TV).build())
        .denoise(Input.of(view, "zyx"), Outputs.of(Views.permute(target, 0, 2)));

    assertArrayEquals(STACK.denoised(fixed(Method.TV)).pixels(), Picture.of(target).pixels());
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "30,1,1", "1,30,1", "1,1,30", "2,2,2", "3,50,2"})
  void thinImagesWorkWithEveryMethodAndGamma(int width, int height, int depth) {
    Picture f = Picture.scene(width, height, depth).noisy(10, 4);
    double mean = f.values().average().orElseThrow();
    for (Method method : Method.values()) {
      for (Gamma gamma : new Gamma[] {Gamma.auto(), Gamma.overTv()}) {
        for (Fit fit : Fit.values()) {
          Picture u = f.denoised(Settings.builder(method).axes(Axes.XYZ).gamma(gamma).fit(fit));
          assertEquals(mean, u.values().average().orElseThrow(), 0.01);
        }
      }
    }
  }

  @Test
  void aMissingAxisDropsOutWithANotice() {
    Report report =
        new Denoiser(fixed(Method.TV).axes(Axes.XYT).build()).denoise(STACK.img()).report();

    assertEquals(Axes.XY, report.axes());
    assertEquals(
        "The image has no t axis, so it is smoothed along xy. To smooth along its 6 slices, choose axes=xyz.",
        report.notices().get(0));
  }

  @Test
  void aVeryFineSpacingDoesNotFoolTheStopRule() {
    Picture stack = Picture.of(24, 20, 3, (x, y, z) -> STACK.at(x, y, 0));

    Picture u = stack.denoised(fixed(Method.TV).axes(Axes.XYZ).zSpacing(0.01));

    assertEquals(
        0, u.plane(1).distance(stack.plane(1).denoised(fixed(Method.TV).tolerance(1e-4))), 0.2);
  }

  @Test
  void axesMustBeNamedPastThreeDimensions() {
    assertThrows(InvalidSettingException.class, () -> Input.of(ArrayImgs.floats(4, 4, 2, 2)));
    assertThrows(InvalidSettingException.class, () -> Input.of(STACK.img(), "xyy"));
  }
}
