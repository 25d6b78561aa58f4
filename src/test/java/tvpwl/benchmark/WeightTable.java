package tvpwl.benchmark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import tvpwl.Axes;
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
 * Rows with the decibels that the automatic weight loses, as mean and worst over some images. The
 * best weight is the better of the best strength and the best uniform α.
 */
final class WeightTable {
  static final String COLUMNS = "dB lost: mean (worst) | TV | TGV² | TVpwL";

  private static final List<Specimen> SPECIMENS =
      List.of(Specimen.CELLS, Specimen.FILAMENTS, Specimen.SPOTS, Specimen.DISCS);

  /** Bounds the search's time: TGV² may need thousands of iterations on bright, narrow spots. */
  private static final int MOST_ITERATIONS = 600;

  private WeightTable() {}

  static void pair(String name, Picture noisy, Picture truth) {
    row(name, List.of(new Pair(noisy, truth)));
  }

  static void clean(Collection<Picture> pictures) {
    for (double sigma : pictures.isEmpty() ? new double[0] : new double[] {25.5, 51}) {
      List<Pair> pairs = new ArrayList<>();
      pictures.forEach(truth -> pairs.add(new Pair(truth.noisy(sigma, pairs.size()), truth)));
      row(pairs.size() + " clean images, σ = " + sigma, pairs);
    }
  }

  static void generated(Detector camera) {
    for (int mean : new int[] {2, 20, 200}) {
      row("4 planes, " + mean + " photons", captures(camera, mean, 256, 1));
    }
    List<Pair> correlated = new ArrayList<>();
    for (Specimen specimen : SPECIMENS) {
      Picture truth = specimen.draw(256, 256, 1).map(value -> 200 * value);
      correlated.add(new Pair(Detector.withBlurredNoise(truth, 20, 0.7, 0.7, 1), truth));
    }
    row("4 planes, correlated noise", correlated);
    row("4 volumes, 10 photons", captures(camera, 10, 112, 20));
  }

  private static List<Pair> captures(Detector camera, double mean, int side, int depth) {
    return SPECIMENS.stream()
        .map(specimen -> Detector.exposed(specimen.draw(side, side, depth), mean))
        .map(photons -> new Pair(camera.capture(photons, 1), camera.expected(photons)))
        .toList();
  }

  private static void row(String name, List<Pair> pairs) {
    List<Method> methods = List.of(Method.TV, Method.TGV, Method.TVPWL);
    NoiseBenchmark.row(name, () -> methods.forEach(method -> cell(pairs, method)));
  }

  private static void cell(List<Pair> pairs, Method method) {
    DoubleSummaryStatistics lost =
        pairs.stream().mapToDouble(pair -> lost(pair, method)).summaryStatistics();
    String format = pairs.size() == 1 ? "%.2f" : "%.2f (%.2f)";
    NoiseBenchmark.cell(format, lost.getAverage(), lost.getMax());
  }

  private static double lost(Pair pair, Method method) {
    Supplier<Settings.Builder> base =
        () -> Settings.builder(method).axes(Axes.XYZ).zSpacing(2).maxIterations(MOST_ITERATIONS);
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
