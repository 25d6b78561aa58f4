package tvpwl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Rivals;
import tvpwl.testing.Specimen;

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
      assertGain(0.3, result, Rivals.tunedBlur(noisy, truth), truth);
      assertEquals(1, result.values().sum() / noisy.values().sum(), 1e-5);
    }
  }

  @Test
  void gainsADecibelFromTheSlicesOfADimStack() {
    Picture photons = Detector.exposed(Specimen.CELLS.draw(80, 80, 20), 3);
    Picture noisy = CAMERA.capture(photons, 2);
    Picture deep = noisy.denoised(oneClick().axes(Axes.XYZ).zSpacing(2));
    assertGain(1, deep, noisy.denoised(oneClick()), CAMERA.expected(photons));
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
