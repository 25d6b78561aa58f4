package tvpwl.auto.noise.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.PixelSteps;

class SpectrumFitTest {
  private static final int SIDE = 512;

  /** White noise of σ = 1, filtered with (a, 1, a) along x and with (b, 1, b) along y. */
  private static float[][] filteredNoise(double a, double b) {
    Random random = new Random(1);
    double[] white = new double[(SIDE + 2) * (SIDE + 2)];
    Arrays.setAll(white, i -> random.nextGaussian());
    float[][] image = new float[SIDE][SIDE];
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        for (int i = 0; i < 9; i++) {
          double weight = (i % 3 == 1 ? 1 : a) * (i / 3 == 1 ? 1 : b);
          image[y][x] += (float) (weight * white[x + i % 3 + (SIDE + 2) * (y + i / 3)]);
        }
      }
    }
    return image;
  }

  private static Spectrum spectrum(float[][] image) {
    List<float[][]> patches = List.<float[][]>of(image);
    PixelSteps steps = new PixelSteps(patches);
    DctBlocks blocks = new DctBlocks(patches, steps, 16, 1100);
    return SpectrumFit.of(blocks, Noise.gaussian(1, Correlation.WHITE), steps.quantum);
  }

  /** The autocorrelation of the filter (a, 1, a). */
  private static double correlation(double a, int lag) {
    return new double[] {1 + 2 * a * a, 2 * a, a * a, 0}[lag] / (1 + 2 * a * a);
  }

  @ParameterizedTest
  @CsvSource({"0.25, 0.25", "0.3, 0", "0.1, 0.3", "-0.15, -0.15"})
  void aSeparableFilterGivesItsAutocorrelation(double a, double b) {
    Correlation found = spectrum(filteredNoise(a, b)).correlation;

    for (int dy = 0; dy <= 3; dy++) {
      for (int dx = 0; dx <= 3; dx++) {
        double expected = correlation(a, dx) * correlation(b, dy);
        assertEquals(expected, found.at(dx, dy), 0.03, "lag " + dx + ", " + dy);
      }
    }
  }

  @Test
  void whiteNoiseOnASmoothSpecimenIsWhite() {
    float[][] image = filteredNoise(0, 0);
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        image[y][x] += (float) (10 * Math.sin(x / 9.0) * Math.sin(y / 7.0));
      }
    }

    assertEquals(0, spectrum(image).correlation.reach());
  }

  @Test
  void columnOffsetsAreStripesAndNoCorrelation() {
    float[][] image = filteredNoise(0, 0);
    Random random = new Random(2);
    for (int x = 0; x < SIDE; x++) {
      float offset = (float) (0.5 * random.nextGaussian());
      for (float[] row : image) {
        row[x] += offset;
      }
    }

    Spectrum spectrum = spectrum(image);

    assertEquals(0.25, spectrum.stripes[0], 0.05);
    assertEquals(0, spectrum.stripes[1], 0.01);
    assertEquals(0, spectrum.correlation.reach());
    assertFalse(spectrum.leavesGrain);
  }
}
