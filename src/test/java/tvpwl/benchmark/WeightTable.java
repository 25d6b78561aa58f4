package tvpwl.benchmark;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import tvpwl.Denoiser;
import tvpwl.Gamma;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.benchmark.PlaneQuality.Pair;
import tvpwl.testing.Automatic;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Specimen;

/**
 * A Markdown table of the decibels that the automatic weight loses, as mean and worst over some
 * images. The best weight is the better of the best strength and the best uniform α.
 */
final class WeightTable {
  private static final Detector CAMERA = new Detector(2, 100, 3);
  private static final List<Specimen> SPECIMENS =
      List.of(Specimen.CELLS, Specimen.FILAMENTS, Specimen.SPOTS, Specimen.DISCS);

  /** Bounds the search's time: TGV² may need thousands of iterations on bright, narrow spots. */
  private static final int MOST_ITERATIONS = 600;

  private WeightTable() {}

  static void print() {
    System.out.println("| dB lost: mean (worst) | TV | TGV² | TVpwL, `gamma=pilot` |");
    System.out.println("|---|--:|--:|--:|");
    for (int mean : new int[] {2, 20, 200}) {
      row("4 planes, " + mean + " photons", captures(mean));
    }
    List<Pair> correlated = new ArrayList<>();
    for (Specimen specimen : SPECIMENS) {
      Picture truth = specimen.draw(256, 256, 1).map(value -> 200 * value);
      correlated.add(new Pair(Detector.withBlurredNoise(truth, 20, 0.7, 0.7, 1), truth));
    }
    row("4 planes, correlated noise", correlated);
    System.out.println();
  }

  private static List<Pair> captures(double mean) {
    return SPECIMENS.stream()
        .map(specimen -> Detector.exposed(specimen.draw(256, 256, 1), mean))
        .map(photons -> new Pair(CAMERA.capture(photons, 1), CAMERA.expected(photons)))
        .toList();
  }

  private static void row(String name, List<Pair> pairs) {
    System.out.print("| " + name + " |");
    List.of(Method.TV, Method.TGV, Method.TVPWL).forEach(method -> cell(pairs, method));
    System.out.println();
  }

  private static void cell(List<Pair> pairs, Method method) {
    DoubleSummaryStatistics lost =
        pairs.stream().mapToDouble(pair -> lost(pair, method)).summaryStatistics();
    System.out.printf(Locale.ROOT, " %.2f (%.2f) |", lost.getAverage(), lost.getMax());
  }

  private static double lost(Pair pair, Method method) {
    Supplier<Settings.Builder> base = () -> Settings.builder(method).maxIterations(MOST_ITERATIONS);
    // The strength also scales the pilot, so γ is made once and held.
    Input input = Input.of(pair.noisy().img());
    Gamma held =
        method == Method.TVPWL
            ? Gamma.of(new Denoiser(base.get().build()).estimateGamma(input).image())
            : Gamma.auto();
    Automatic.Shortfall shortfall =
        Automatic.shortfall(pair.noisy(), pair.truth(), () -> base.get().gamma(held));
    return Math.max(shortfall.toBestStrength(), shortfall.toBestUniformWeight());
  }
}
