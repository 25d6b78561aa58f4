package tvpwl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import tvpwl.testing.Picture;

/** Threads, strength, progress, cancellation and what a run reports. */
class RunTest {
  private static final Picture NOISY = Picture.scene(128, 96, 1).noisy(10, 1);

  @ParameterizedTest
  @MethodSource("tvpwl.PixelsTest#recipes")
  void theThreadCountNeverChangesTheResult(Settings.Builder settings) {
    Picture stack = Picture.scene(300, 140, 3).noisy(10, 2);
    for (Axes axes : List.of(Axes.XY, Axes.XYZ)) {
      settings.axes(axes).tolerance(0.05);
      assertArrayEquals(
          stack.denoised(settings.threads(1)).pixels(),
          stack.denoised(settings.threads(7)).pixels());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLargerStrengthIsSmoother(Method method) {
    for (Fit fit : Fit.values()) {
      double removed = 0;
      for (double strength : new double[] {0.25, 0.5, 0.8, 1, 1.2, 1.5, 2, 3}) {
        double more =
            NOISY.denoised(Settings.builder(method).fit(fit).strength(strength)).distance(NOISY);
        assertTrue(more > removed, fit + " at " + strength);
        removed = more;
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theToleranceBoundsTheDistanceFromTheMinimiser(Method method) {
    for (double weight : new double[] {4, 10, 60}) {
      Settings.Builder settings =
          Settings.builder(method).sigma(10).weight(weight).gamma(Gamma.constant(1));
      Picture exact = NOISY.denoised(settings.tolerance(3e-4));
      assertEquals(
          0, NOISY.denoised(settings.tolerance(0.01)).distance(exact), 0.1, "α = " + weight);
    }
  }

  @Test
  void tgvSettlesInHundredsOfIterationsOnABrightImageWithLittleNoise() {
    Picture f =
        Picture.of(96, 64, 1, (x, y, z) -> 300 * Math.sin(x / 9.0) * Math.cos(y / 7.0)).noisy(2, 1);
    Settings.Builder settings = Settings.builder(Method.TGV).sigma(2).weight(1);

    Result result = new Denoiser(settings.build()).denoise(f.img());

    assertTrue(result.report().iterations() < 600, "took " + result.report().iterations());
    assertEquals(
        0, Picture.of(result.image()).distance(f.denoised(settings.tolerance(1e-3))), 0.02 * 2);
  }

  @Test
  void aSigmaLargerThanTheImagesSpreadGivesItsMean() {
    Picture u =
        NOISY.denoised(Settings.builder(Method.TV).sigma(200).fit(Fit.DISCREPANCY).tolerance(1e-3));

    double mean = NOISY.values().average().orElseThrow();
    assertEquals(0, u.distance(NOISY.map(v -> mean)), 0.3);
  }

  @Test
  void whereTheConstraintIsSlackTheResultIsTheMinimiserNearestTheInput() {
    Settings.Builder settings = Settings.builder(Method.TVPWL).gamma(Gamma.constant(12)).sigma(10);
    Picture nearest = NOISY.denoised(settings.weight(1e6));

    for (double room : new double[] {1.02, 1.1, 2}) {
      Settings.Builder constrained = Settings.builder(Method.TVPWL).gamma(Gamma.constant(12));
      constrained.fit(Fit.DISCREPANCY).sigma(room * nearest.distance(NOISY));
      assertEquals(0, NOISY.denoised(constrained).distance(nearest), 0.2, "room " + room);
    }
  }

  @Test
  void reachingTheLimitGivesTheResultAndAWarning() {
    Report report =
        new Denoiser(Settings.builder(Method.TV).maxIterations(3).build())
            .denoise(NOISY.img())
            .report();

    assertFalse(report.converged());
    assertEquals(3, report.iterations());
    assertTrue(report.notices().get(0).contains("max_iterations (3)"));
  }

  @ParameterizedTest
  @EnumSource
  void theHistoryEndsInTheReportedResidualAndLeavesTheResultAlone(Fit fit) {
    Settings.Builder settings = Settings.builder(Method.TGV).sigma(10).fit(fit);
    Picture plain = NOISY.denoised(settings);

    Result result = new Denoiser(settings.history(true).build()).denoise(NOISY.img());

    Report report = result.report();
    int last = report.iterations() - 1;
    assertArrayEquals(plain.pixels(), Picture.of(result.image()).pixels());
    assertEquals(last + 1, report.residualHistory().length);
    assertEquals(report.blocks().get(0).residual(), report.residualHistory()[last]);
    assertTrue(report.residualHistory()[last] < 0.05 * report.residualHistory()[0]);
    assertEquals(
        (10 - plain.distance(NOISY)) * Math.sqrt(128 * 96), report.gapHistory()[last], 0.01);
  }

  @Test
  void aTuningInTextFormRepeatsTheRun() {
    Settings.Builder settings = Settings.builder(Method.TVPWL);
    Result first = new Denoiser(settings.build()).denoise(NOISY.img());
    Tuning tuning = Tuning.parse(first.report().tuning().get(0).toText());

    settings.tuning(List.of(tuning));

    assertArrayEquals(Picture.of(first.image()).pixels(), NOISY.denoised(settings).pixels());
    Report other = new Denoiser(settings.build()).denoise(NOISY.noisy(30, 5).img()).report();
    assertEquals(tuning.noise().sigma(), other.blocks().get(0).sigma());
  }

  @Test
  void progressRisesToOne() {
    List<Double> seen = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            seen.add(fraction);
          }
        };

    new Denoiser(Settings.of(Method.TV), monitor)
        .denoise(Picture.scene(64, 64, 5).noisy(10, 3).img());

    assertTrue(seen.size() > 5);
    assertEquals(seen.stream().sorted().toList(), seen);
    assertEquals(1, seen.get(seen.size() - 1), 1e-9);
  }

  @Test
  void cancellingStopsTheRunAndLeavesTheInput() {
    AtomicInteger asked = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return asked.incrementAndGet() > 500;
          }
        };
    Picture input = NOISY.map(v -> v);
    Denoiser denoiser =
        new Denoiser(Settings.builder(Method.TGV).tolerance(1e-9).threads(2).build(), monitor);

    assertThrows(CancellationException.class, () -> denoiser.denoise(input.img()));

    assertTrue(asked.get() < 510);
    assertArrayEquals(NOISY.pixels(), input.pixels());
  }

  @Test
  void theInputCannotBeItsOwnOutput() {
    var image = NOISY.img();

    assertThrows(
        IllegalArgumentException.class,
        () -> new Denoiser(Settings.of(Method.TV)).denoise(Input.of(image), Outputs.of(image)));
  }
}
