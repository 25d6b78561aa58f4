package tvpwl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.testing.Detector;
import tvpwl.testing.Filters;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;

/** The figure of the kept detail, against the share that the truth gives. */
class DetailKeptTest {
  private static final Detector CAMERA = new Detector(1, 100, 1.5);

  private static Picture band(Picture image) {
    return Filters.blur(image, 1, 1).with(Filters.blur(image, 2, 2), (a, b) -> a - b);
  }

  private static Picture specimen(int side, int planes, double photons) {
    return Detector.exposed(Filters.blur(Picture.scene(side, side, planes), 0.7, 0.7), photons);
  }

  @ParameterizedTest
  @CsvSource({
    "TVPWL,XY,8,0",
    "TVPWL,XY,60,0",
    "TV,XY,8,0",
    "TGV,XY,8,0",
    "TVPWL,XY,10,0.7",
    "TV,XY,10,0.7",
    "TVPWL,XYZ,30,0",
    "TV,XYZ,30,0",
    "TVPWL,XYT,30,0"
  })
  void isWithinATenthOfTheTrueShare(Method method, Axes axes, double photons, double correlation) {
    Shot shot =
        CAMERA.shoot(axes == Axes.XY ? specimen(256, 1, photons) : specimen(160, 12, photons), 1);
    Picture noisy = Filters.blur(shot.noisy(), correlation, correlation);
    Picture truth = band(Filters.blur(shot.truth(), correlation, correlation));

    Input input = Input.of(noisy.img(), axes.name());
    Result result = new Denoiser(Settings.builder(method).axes(axes).build()).denoise(input);

    double share =
        band(Picture.of(result.image())).with(truth, (a, b) -> a * b).mean()
            / truth.map(a -> a * a).mean();
    assertEquals(share, result.report().detailKept().get(0), 0.1);
  }

  @Test
  void isUnknownWithoutDetailAndWithoutNoise() {
    Picture flat = Picture.of(128, 128, 1, (x, y, z) -> 100);
    for (Picture image : List.of(flat.noisy(10, 1), flat)) {
      assertEquals(
          Map.of(0, Double.NaN),
          new Denoiser(Settings.of(Method.TVPWL)).denoise(image.img()).report().detailKept());
    }
  }
}
