package tvpwl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Rivals;
import tvpwl.testing.Specimen;
import tvpwl.testing.Spots;

/** TVpwL with no options, on generated scenes with a camera's noise. */
class OneClickQualityTest {
  private static final Detector CAMERA = new Detector(2, 100, 3);

  private static Settings.Builder oneClick() {
    return Settings.builder(Method.TVPWL);
  }

  private static void assertGain(
      double leastDecibels, Picture better, Picture other, Picture truth) {
    double gain = 20 * Math.log10(other.distance(truth) / better.distance(truth));
    assertTrue(gain >= leastDecibels, "The gain is " + gain + " dB");
  }

  @Test
  void beatsABlurTunedOnTheTruthAndKeepsTheMean() {
    for (Specimen specimen : List.of(Specimen.CELLS, Specimen.FILAMENTS, Specimen.SPOTS)) {
      Picture photons = Detector.exposed(specimen.draw(160, 160, 1), 10);
      Picture truth = CAMERA.expected(photons);
      Picture noisy = CAMERA.capture(photons, 1);
      Picture result = noisy.denoised(oneClick());
      assertGain(1, result, Rivals.tunedBlur(noisy, truth), truth);
      assertEquals(1, result.values().sum() / noisy.values().sum(), 1e-5);
    }
  }

  @Test
  void gainsTwoDecibelsFromTheSlicesOfADimStack() {
    Picture photons = Detector.exposed(Specimen.CELLS.draw(80, 80, 20), 3);
    Picture noisy = CAMERA.capture(photons, 2);
    Picture deep = noisy.denoised(oneClick().axes(Axes.XYZ).zSpacing(2));
    assertGain(2, deep, noisy.denoised(oneClick()), CAMERA.expected(photons));
  }

  @ParameterizedTest
  @CsvSource({"10, 1, 0.1", "30, 1, 0.04", "100, 1, 0.025", "100, 10, 0.05"})
  void spotsAndFlashesKeepTheirLight(double peak, int frames, double allowed) {
    Spots spots = Spots.strewn(frames == 1 ? 14 : 5, frames);
    Picture noisy = new Detector(1, 0, 1.5).capture(spots.photons(peak), 4);
    Picture result = noisy.denoised(oneClick().axes(Axes.XYZ));
    assertEquals(1, spots.light(result) / spots.light(noisy), allowed);
  }

  @Test
  void theThirdAxisHelpsWhenSpotsMove() {
    Picture photons = Detector.exposed(Spots.moving(96, 12, 3), 3);
    Picture noisy = CAMERA.capture(photons, 5);
    Picture deep = noisy.denoised(oneClick().axes(Axes.XYZ));
    assertGain(0.3, deep, noisy.denoised(oneClick()), CAMERA.expected(photons));
  }

  @Test
  void anEmptyGroundComesBackFlat() {
    Picture truth = Picture.of(200, 200, 1, (x, y, z) -> 100);
    Picture noisy = truth.noisy(10, 6);
    assertGain(23, noisy.denoised(oneClick()), noisy, truth);
  }

  @Test
  void aLargerStrengthMovesFurtherFromTheInput() {
    Picture noisy = CAMERA.capture(Detector.exposed(Specimen.CELLS.draw(96, 96, 1), 10), 3);
    double last = 0;
    for (double strength : new double[] {0.25, 0.5, 1, 2, 4}) {
      double moved = noisy.denoised(oneClick().strength(strength)).distance(noisy);
      assertTrue(moved > last, "Strength " + strength + " moved by " + moved + " after " + last);
      last = moved;
    }
  }
}
