package tvpwl.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import tvpwl.testing.Picture;

/** PSNR and SSIM. */
class MetricsTest {
  private static final Picture CLEAN =
      Picture.of(40, 300, 1, (x, y, z) -> 100 + 60 * Math.sin(0.3 * x) * Math.cos(0.11 * y));

  @Test
  void psnrLeavesOutMissingPixels() {
    Picture off = CLEAN.map(v -> v + 25.5);
    off.set(3, 3, 0, Float.NaN);

    assertEquals(20, Metrics.psnr(off.img(), CLEAN.img(), 255), 1e-5);
    assertEquals(Double.POSITIVE_INFINITY, Metrics.psnr(CLEAN.img(), CLEAN.img(), 255));
  }

  @Test
  void ssimMatchesScikitImage() {
    Picture rough =
        Picture.of(40, 300, 1, (x, y, z) -> CLEAN.at(x, y, 0) + (x * 7 + y * 13) % 23 - 11);

    // structural_similarity with gaussian_weights=True and use_sample_covariance=False
    assertEquals(0.87323534, Metrics.ssim(rough.img(), CLEAN.img(), 255), 1e-6);
    assertEquals(1, Metrics.ssim(CLEAN.img(), CLEAN.img(), 255), 1e-9);
  }

  @Test
  void sizesMustAgree() {
    var other = Picture.scene(300, 40, 1).img();

    assertThrows(IllegalArgumentException.class, () -> Metrics.psnr(other, CLEAN.img(), 255));
  }
}
