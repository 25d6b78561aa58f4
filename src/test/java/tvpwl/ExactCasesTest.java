package tvpwl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import tvpwl.testing.Picture;

/** Against minimisers from an interior-point solver. The volumes' slices are 2.5 pixels apart. */
class ExactCasesTest {
  private static final double SIGMA = 12;

  private static Picture read(String name) {
    return Picture.read(Path.of("src/test/resources/exact", name));
  }

  @ParameterizedTest(name = "{5}")
  @CsvFileSource(resources = "/exact/cases.csv", numLinesToSkip = 1)
  void reachesTheExactMinimiser(
      String input,
      String method,
      Double sigma,
      Double weight,
      String gamma,
      String expected,
      double value) {
    Settings.Builder settings =
        Settings.builder(Method.valueOf(method.toUpperCase(Locale.ROOT)))
            .axes(Axes.XYZ)
            .zSpacing(2.5);
    if (sigma != null) {
      settings.sigma(sigma).fit(Fit.DISCREPANCY);
    } else {
      settings.weight(weight);
    }
    if (gamma != null) {
      settings.gamma(Gamma.of(read(gamma).img()));
    }

    Result tight = new Denoiser(settings.tolerance(1e-4).build()).denoise(read(input).img());
    Picture usual = read(input).denoised(settings.tolerance(0.01));

    assertEquals(0, Picture.of(tight.image()).distance(read(expected)), 0.001 * SIGMA);
    assertEquals(0, usual.distance(read(expected)), 0.015 * SIGMA);
    assertTrue(tight.report().converged());
    assertEquals(value, tight.report().blocks().get(0).regulariserValue(), 0.01 * value);
  }
}
