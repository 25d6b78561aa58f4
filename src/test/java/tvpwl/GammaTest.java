package tvpwl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.testing.Picture;

/** Where γ comes from. */
class GammaTest {
  private static final Picture NOISY = Picture.scene(120, 90, 3).noisy(10, 1);

  private static Settings.Builder with(Gamma gamma) {
    return Settings.builder(Method.TVPWL).gamma(gamma);
  }

  private static Picture gamma(Picture f, Settings.Builder settings) {
    return Picture.of(new Denoiser(settings.build()).estimateGamma(Input.of(f.img())).image());
  }

  @Test
  void centralDifferencesAreOneSidedAtBordersAndHoles() {
    Picture f = new Picture(7, 1, 1, new float[] {0, 1, 4, 9, Float.NaN, 25, 36});

    assertArrayEquals(
        new float[] {1, 2, 4, 5, 0, 11, 11}, gamma(f, with(Gamma.gradient())).pixels());
    assertArrayEquals(
        new float[] {1, 3, 5, 0, 0, 11, 0},
        gamma(f, with(Gamma.gradient()).differences(Differences.FORWARD)).pixels());
  }

  @Test
  void theSlopeFollowsTheSpacing() {
    Picture ramp = Picture.of(5, 4, 3, (x, y, z) -> 3 * x + 8 * z);

    Picture slope = gamma(ramp, with(Gamma.gradient()).axes(Axes.XYZ).zSpacing(2));

    assertArrayEquals(ramp.map(v -> 5).pixels(), slope.pixels());
  }

  @Test
  void overTvIsTheSlopeOfTheBlurredResidualOfAStrongTv() {
    Picture f = NOISY.plane(0);
    Picture flat = f.denoised(Settings.builder(Method.TV).weight(200).tolerance(1e-3));
    Picture blurred =
        Picture.of(
            120,
            90,
            1,
            (x, y, z) -> {
              double sum = 0;
              for (int i = 0; i < 17 * 17; i++) {
                int dx = i % 17 - 8;
                int dy = i / 17 - 8;
                int column = Math.max(0, Math.min(119, x + dx));
                int row = Math.max(0, Math.min(89, y + dy));
                double residual = f.at(column, row, 0) - flat.at(column, row, 0);
                sum += residual * Math.exp(-(dx * dx + dy * dy) / 8.0) / (8 * Math.PI);
              }
              return sum;
            });

    Picture overTv = gamma(f, with(Gamma.overTv()).lambda(200));

    assertEquals(0, overTv.distance(gamma(blurred, with(Gamma.gradient()))), 0.05);
  }

  @Test
  void lambdaFollowsTheIntensityRange() {
    Settings settings = with(Gamma.overTv()).weight(1).build();
    var range = NOISY.values().summaryStatistics();

    Tuning tuning = new Denoiser(settings).tune(Input.of(NOISY.img())).get(0);

    assertEquals(500.0 / 255 * (range.getMax() - range.getMin()), tuning.lambda(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"XY,1", "XY,3", "XYZ,3"})
  void theAutomaticMapPassedBackGivesTheResultOfGammaPilot(Axes axes, int depth) {
    Picture f = depth == 1 ? NOISY.plane(0) : NOISY;

    Picture map = gamma(f, with(Gamma.auto()).axes(axes));

    assertArrayEquals(
        f.denoised(with(Gamma.pilot()).axes(axes)).pixels(),
        f.denoised(with(Gamma.of(map.img())).axes(axes)).pixels());
  }

  @Test
  void onePlaneServesForAll() {
    Picture plane = Picture.of(120, 90, 1, (x, y, z) -> x / 20.0);
    Picture stack = Picture.of(120, 90, 3, (x, y, z) -> x / 20.0);

    assertArrayEquals(
        NOISY.denoised(with(Gamma.of(stack.img())).axes(Axes.XYZ)).pixels(),
        NOISY.denoised(with(Gamma.of(plane.img())).axes(Axes.XYZ)).pixels());
  }

  @Test
  void theJumpPartIsWhatTheRegulariserSums() {
    Picture f = NOISY.plane(0);
    Picture jumps = f.map(v -> 0);

    Report report =
        new Denoiser(with(Gamma.constant(3)).build())
            .denoise(Input.of(f.img()), Outputs.of(f.map(v -> 0).img()).withJumps(jumps.img()));

    assertEquals(1, jumps.values().sum() / report.blocks().get(0).regulariserValue(), 1e-4);
  }

  @ParameterizedTest
  @ValueSource(floats = {-0.5f, Float.NaN, Float.POSITIVE_INFINITY})
  void aBadValueIsRefusedWithItsPlace(float value) {
    Picture map = NOISY.map(v -> 1);
    map.set(7, 8, 2, value);

    var error =
        assertThrows(
            InvalidSettingException.class, () -> NOISY.denoised(with(Gamma.of(map.img()))));

    assertTrue(error.getMessage().endsWith("at x=7, y=8 in plane 3"), error.getMessage());
  }

  @ParameterizedTest
  @CsvSource({"90,120,3", "120,90,2", "119,90,1"})
  void aWrongSizeIsRefused(int width, int height, int depth) {
    Gamma map = Gamma.of(Picture.of(width, height, depth, (x, y, z) -> 1).img());

    var error = assertThrows(InvalidSettingException.class, () -> NOISY.denoised(with(map)));

    assertTrue(error.getMessage().startsWith("gamma must have the input's size, 120×90×3"));
  }
}
