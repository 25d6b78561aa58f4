package tvpwl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.testing.Picture;

/** Blocks that do not fit in memory. */
class TilesTest {
  private static final double SIGMA = 15;
  private static final Picture PLANE = Picture.scene(480, 400, 1).noisy(SIGMA, 1);
  private static final Picture VOLUME = Picture.scene(64, 56, 144).noisy(SIGMA, 2);

  @ParameterizedTest
  @CsvSource({
    "TV, AUTO, auto, false, 2",
    "TV, DISCREPANCY, auto, false, 2",
    "TGV, AUTO, auto, false, 4",
    "TGV, DISCREPANCY, auto, false, 4",
    "TVPWL, AUTO, auto, false, 5",
    "TVPWL, DISCREPANCY, over-tv, false, 5",
    "TVPWL, AUTO, over-tv, false, 5",
    "TVPWL, DISCREPANCY, auto, false, 5",
    "TV, AUTO, auto, true, 8",
    "TV, DISCREPANCY, auto, true, 8",
    "TGV, AUTO, auto, true, 32",
    "TVPWL, AUTO, auto, true, 12",
    "TVPWL, DISCREPANCY, over-tv, true, 16"
  })
  void noPlaneShowsASeam(Method method, Fit fit, String gamma, boolean volume, long megabytes) {
    Picture f = volume ? VOLUME : PLANE;
    Settings.Builder settings =
        Settings.builder(method)
            .fit(fit)
            .axes(Axes.XYZ)
            .gamma(gamma.equals("auto") ? Gamma.auto() : Gamma.overTv());
    Picture whole = f.denoised(settings);

    Result tiled = new Denoiser(settings.memory(megabytes << 20).build()).denoise(f.img());

    assertTrue(tiled.report().blocks().get(0).tiles() > 1);
    assertEquals(0, Picture.of(tiled.image()).worstPlaneDistance(whole), 0.02 * SIGMA);
  }

  @ParameterizedTest
  @CsvSource({"auto, 0, 7", "over-tv, 0.02, 12"})
  void gammaShowsNoSeam(String kind, double allowed, long megabytes) {
    Settings.Builder settings =
        Settings.builder(Method.TVPWL)
            .axes(Axes.XYZ)
            .gamma(kind.equals("auto") ? Gamma.auto() : Gamma.overTv());
    Result whole = new Denoiser(settings.build()).estimateGamma(Input.of(VOLUME.img()));

    Result tiled =
        new Denoiser(settings.memory(megabytes << 20).build())
            .estimateGamma(Input.of(VOLUME.img()));

    assertTrue(tiled.report().blocks().get(0).tiles() > 1);
    assertEquals(
        0,
        Picture.of(tiled.image()).worstPlaneDistance(Picture.of(whole.image())),
        allowed * SIGMA);
  }

  @Test
  void tilesDoNotDependOnTheThreads() {
    Settings.Builder settings = Settings.builder(Method.TV).memory(2 << 20);

    assertArrayEquals(
        PLANE.denoised(settings.threads(1)).pixels(), PLANE.denoised(settings.threads(5)).pixels());
  }

  @Test
  void tooLittleMemoryIsRefusedWithWhatIsNeeded() {
    Settings.Builder settings =
        Settings.builder(Method.TV).axes(Axes.XYZ).sigma(SIGMA).weight(SIGMA);

    var error =
        assertThrows(
            NotEnoughMemoryException.class, () -> VOLUME.denoised(settings.memory(10_000)));

    assertTrue(
        error.neededBytes() > 10_000 && error.neededBytes() < 4L * 8 * VOLUME.pixels().length);
  }
}
