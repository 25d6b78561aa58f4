package tvpwl.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import tvpwl.Method;
import tvpwl.NoiseModel;
import tvpwl.Settings;
import tvpwl.testing.Automatic;
import tvpwl.testing.Detector;
import tvpwl.testing.Draws;
import tvpwl.testing.Picture;
import tvpwl.testing.Specimen;

/** The blind noise model against the true one. */
public final class NoiseBenchmark {
  private static final String USAGE = "NoiseBenchmark [--pairs FOLDER] [--clean FOLDER]";
  private static final Detector CAMERA = new Detector(2.5, 100, 2.5);
  private static final int SIDE = 512;
  private static final int DRAWS = 5;

  private NoiseBenchmark() {}

  public static void main(String[] args) throws IOException {
    Arguments arguments = new Arguments(args, USAGE, 0);
    Map<String, Picture> scenes = new LinkedHashMap<>();
    for (Specimen specimen : Specimen.values()) {
      scenes.put(specimen.name().toLowerCase(Locale.ROOT), specimen.draw(SIDE, SIDE, 1));
    }
    Map<String, Picture> clean = read(arguments.named("--clean"), ".tif");
    Map<String, Picture> noisy = read(arguments.named("--pairs"), "_noisy.tif");
    Map<String, Picture> truths = read(arguments.named("--pairs"), "_gt.tif");

    header("Gain, σ | 2 photons | 20 | 200 | 2000");
    scenes.forEach(NoiseBenchmark::photonRow);
    clean.forEach(NoiseBenchmark::photonRow);
    header("σ | 5 | 25.5 | 51 | 20, correlated: σ, neighbours (0.59) | None: σ | RMS change");
    scenes.forEach((name, scene) -> gaussianRow(name, scene.map(value -> 255 * value)));
    clean.forEach(NoiseBenchmark::gaussianRow);
    header("Pair | RMS of noisy − truth | σ | Gain | Correlation along x, y");
    noisy.forEach((name, capture) -> pairRow(name, capture, truths.get(name)));

    header("Ten draws | 256²: σ (%) | Gain (dB) | 512²: σ (%) | Gain (dB)");
    for (Draws scene : Draws.values()) {
      row(
          scene.name().toLowerCase(Locale.ROOT),
          () -> {
            for (int side : new int[] {256, SIDE}) {
              Draws.Spread spread = scene.spread(side);
              cell("%.1f | %.2f", 100 * spread.ofSigma(), spread.ofGain());
            }
          });
    }
  }

  /** The files with an ending, by the rest of their names. */
  private static Map<String, Picture> read(Optional<String> folder, String ending)
      throws IOException {
    Map<String, Picture> pictures = new LinkedHashMap<>();
    if (folder.isPresent()) {
      for (Path file : QualityBenchmark.files(Path.of(folder.get()), ending)) {
        pictures.put(file.getFileName().toString().replace(ending, ""), Picture.read(file));
      }
    }
    return pictures;
  }

  private static void header(String columns) {
    System.out.printf(
        "%n| %s |%n|---|%s%n", columns, "--:|".repeat(columns.split("\\|").length - 1));
  }

  private static void cell(String format, Object... values) {
    System.out.print(" " + String.format(Locale.ROOT, format, values) + " |");
  }

  private static void row(String name, Runnable cells) {
    System.out.print("| " + name + " |");
    cells.run();
    System.out.println();
  }

  private static void photonRow(String name, Picture scene) {
    row(
        name,
        () -> {
          for (double mean : new double[] {2, 20, 200, 2000}) {
            Picture photons = Detector.exposed(scene, mean);
            NoiseModel[] found = draws(seed -> CAMERA.capture(photons, seed).map(Math::rint));
            cell(
                "%+.0f, %+.0f",
                worstPercent(found, model -> model.gain() / CAMERA.gain()),
                worstPercent(found, model -> model.sigma() / CAMERA.sigma(photons)));
          }
        });
  }

  private static void gaussianRow(String name, Picture clean) {
    row(
        name,
        () -> {
          for (double sigma : new double[] {5, 25.5, 51}) {
            NoiseModel[] found = draws(seed -> clean.noisy(sigma, seed));
            cell("%+.1f", worstPercent(found, model -> model.sigma() / sigma));
          }
          NoiseModel blurred = Automatic.noise(Detector.withBlurredNoise(clean, 20, 0.7, 0.7, 1));
          cell("%+.0f, %.2f", 100 * (blurred.sigma() / 20 - 1), blurred.correlation(1, 0));
          cell("%.2f", Automatic.noise(clean).sigma());
          cell("%.2f", clean.denoised(Settings.builder(Method.TVPWL)).distance(clean));
        });
  }

  private static void pairRow(String name, Picture noisy, Picture truth) {
    NoiseModel found = Automatic.noise(noisy);
    row(
        name,
        () -> {
          cell("%.2f | %.2f | %.2f", noisy.distance(truth), found.sigma(), found.gain());
          cell("%.2f, %.2f", found.correlation(1, 0), found.correlation(0, 1));
        });
  }

  private static NoiseModel[] draws(Function<Integer, Picture> capture) {
    return IntStream.rangeClosed(1, DRAWS)
        .mapToObj(seed -> Automatic.noise(capture.apply(seed)))
        .toArray(NoiseModel[]::new);
  }

  /** The error of the ratio that is furthest from 1. */
  private static double worstPercent(NoiseModel[] found, Function<NoiseModel, Double> ratio) {
    double worst = 0;
    for (NoiseModel model : found) {
      double error = 100 * (ratio.apply(model) - 1);
      worst = Math.abs(error) > Math.abs(worst) ? error : worst;
    }
    return worst;
  }
}
