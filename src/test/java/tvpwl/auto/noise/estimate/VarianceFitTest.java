package tvpwl.auto.noise.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;

class VarianceFitTest {
  /** Ten equal bins at the means 100 to 1000, each with a standard error of 3 %. */
  private static List<VarianceBin> bins(DoubleUnaryOperator variance) {
    List<VarianceBin> bins = new ArrayList<>();
    for (int mean = 100; mean <= 1000; mean += 100) {
      VarianceBin bin = new VarianceBin(mean, 0.1);
      bin.mean = mean;
      bin.variance = variance.applyAsDouble(mean);
      bin.error = 0.03;
      bins.add(bin);
    }
    return bins;
  }

  private static Noise fit(List<VarianceBin> bins) {
    return VarianceFit.of(bins, Correlation.WHITE);
  }

  @ParameterizedTest
  @CsvSource({"2.5, -200", "-2, 2100", "0, 49"})
  void exactBinsGiveTheirLine(double gain, double intercept) {
    Noise noise = fit(bins(mean -> gain * mean + intercept));

    assertEquals(gain, noise.gain(), 1e-9);
    assertEquals(intercept, noise.intercept(), 1e-6);
    assertEquals(Math.sqrt(gain * 550 + intercept), noise.sigma(), 1e-6);
    assertEquals(0, noise.bend().knots());
  }

  @Test
  void aGainWithinTheErrorsIsZero() {
    Noise noise = fit(bins(mean -> 100 + 0.004 * (mean - 550)));

    assertEquals(0, noise.gain());
    assertEquals(10, noise.sigma(), 0.01);
  }

  @Test
  void oneWildBinOfTextureChangesNothing() {
    List<VarianceBin> bins = bins(mean -> mean == 900 ? 50_000 : 2 * mean);
    bins.get(8).texture = 1;

    Noise noise = fit(bins);

    assertEquals(2, noise.gain(), 0.01);
    assertEquals(1800, noise.variance(900), 10);
  }

  @Test
  void aClippedBinBendsTheModelAndLeavesTheLine() {
    Noise noise = fit(bins(mean -> mean == 1000 ? 400 : 2 * mean));

    assertEquals(2, noise.gain(), 0.02);
    assertEquals(1000, noise.variance(500), 10);
    assertEquals(400, noise.variance(1000), 10);
  }

  @Test
  void oneBinGivesGaussianNoise() {
    Noise noise = fit(bins(mean -> 49).subList(0, 1));

    assertEquals(0, noise.gain());
    assertEquals(7, noise.sigma(), 1e-9);
  }
}
