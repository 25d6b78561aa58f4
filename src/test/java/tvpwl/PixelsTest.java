package tvpwl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import tvpwl.testing.Picture;

/** Missing, constant, huge and integer pixels. */
class PixelsTest {
  static Stream<Named<Settings.Builder>> recipes() {
    return Stream.of(
        Named.of("TV", Settings.builder(Method.TV)),
        Named.of("TGV", Settings.builder(Method.TGV)),
        Named.of("TVpwL", Settings.builder(Method.TVPWL)),
        Named.of("strong TV", Settings.builder(Method.TV).weight(100)),
        Named.of("TGV, discrepancy", Settings.builder(Method.TGV).sigma(10).fit(Fit.DISCREPANCY)),
        Named.of(
            "paper", Settings.builder(Method.TVPWL).fit(Fit.DISCREPANCY).gamma(Gamma.overTv())));
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void missingPixelsStayAndNeverSpread(Settings.Builder settings) {
    Picture clean = Picture.scene(80, 70, 2);
    Picture f = clean.noisy(10, 1);
    float[] missing = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY};
    for (int i = 0; i < f.pixels().length; i++) {
      f.pixels()[i] = i % 97 == 0 || i < 400 ? missing[i % 3] : f.pixels()[i];
    }

    Picture u = f.denoised(settings.axes(Axes.XYZ));

    for (int i = 0; i < f.pixels().length; i++) {
      boolean present = Float.isFinite(f.pixels()[i]);
      assertEquals(present ? clean.pixels()[i] : f.pixels()[i], u.pixels()[i], present ? 100 : 0);
    }
  }

  @ParameterizedTest
  @EnumSource
  void missingPixelsAreLikeTheBorder(Method method) {
    Picture f = Picture.scene(30, 20, 1).noisy(10, 2);
    Picture framed =
        Picture.of(
            36,
            26,
            1,
            (x, y, z) -> x < 3 || y < 3 || x > 32 || y > 22 ? Double.NaN : f.at(x - 3, y - 3, 0));
    Settings.Builder settings =
        Settings.builder(method)
            .sigma(10)
            .fit(Fit.DISCREPANCY)
            .gamma(Gamma.constant(2))
            .tolerance(1e-4);

    Picture u = framed.denoised(settings);

    assertEquals(
        0,
        Picture.of(30, 20, 1, (x, y, z) -> u.at(x + 3, y + 3, 0)).distance(f.denoised(settings)),
        0.01);
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void constantAndEmptyImagesComeBackUnchanged(Settings.Builder settings) {
    for (double value : new double[] {0, -0.1, 32768.5, Double.NaN}) {
      Picture f = Picture.of(33, 20, 2, (x, y, z) -> value);
      assertArrayEquals(f.pixels(), f.denoised(settings).pixels());
    }
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void anOffsetOf32768ChangesNothingElse(Settings.Builder settings) {
    Picture f = Picture.scene(96, 80, 1).noisy(10, 3).map(Math::rint);

    Picture u = f.map(v -> v + 32768).denoised(settings).map(v -> v - 32768);

    assertEquals(0, u.distance(f.denoised(settings)), 0.1);
  }

  @ParameterizedTest
  @EnumSource
  void oneHugePixelDoesNotSpoilTheRest(Method method) {
    Picture f = Picture.scene(40, 40, 1).noisy(10, 4);
    Settings.Builder settings =
        Settings.builder(method).sigma(10).weight(8).gamma(Gamma.constant(1));
    Picture plain = f.denoised(settings);
    f.set(2, 2, 0, Float.MAX_VALUE);

    Picture u = f.denoised(settings);

    assertTrue(u.values().allMatch(Double::isFinite));
    assertEquals(plain.at(30, 30, 0), u.at(30, 30, 0), 0.5);
  }

  @Test
  void integersAreRoundedAndClampedNeverWrapped() {
    Picture f = Picture.scene(64, 48, 1).map(v -> 3 * v - 250).noisy(10, 5);
    Settings.Builder settings = Settings.builder(Method.TGV).weight(8);
    byte[] bytes = new byte[f.pixels().length];

    new Denoiser(settings.build())
        .denoise(Input.of(f.img()), Outputs.of(ArrayImgs.unsignedBytes(bytes, 64, 48)));

    float[] exact = f.denoised(settings).pixels();
    for (int i = 0; i < bytes.length; i++) {
      assertEquals(Math.max(0, Math.min(255, Math.round(exact[i]))), bytes[i] & 255);
    }
  }
}
