package tvpwl.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tvpwl.scoreboard.Folders;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Specimen;

/** The methods side by side, and beside a blur that was tuned on the truth. */
public final class QualityBenchmark {
  private static final String USAGE =
      """
      Usage: scripts/benchmark QualityBenchmark PART...
        --pairs FOLDER   8-bit captures NAME_noisy.tif, each with its truth NAME_gt.tif
        --clean FOLDER   8-bit TIFFs, to which Gaussian noise of 25.5 and of 51 is added
        --scenes         generated planes
        --spots          the photometry of generated spots
        --weights        what the searched weight loses against the best one""";

  private QualityBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 0) {
      exitWithUsage();
    }
    for (int i = 0; i < arguments.length; i++) {
      switch (arguments[i]) {
        case "--pairs" -> pairs(path(arguments, ++i));
        case "--clean" -> clean(path(arguments, ++i));
        case "--scenes" -> scenes();
        case "--spots" -> SpotPhotometry.print();
        case "--weights" -> WeightTable.print();
        default -> exitWithUsage();
      }
    }
  }

  private static Path path(String[] arguments, int index) {
    if (index == arguments.length) {
      exitWithUsage();
    }
    return Path.of(arguments[index]);
  }

  private static void exitWithUsage() {
    System.err.println(USAGE);
    System.exit(2);
  }

  private static void pairs(Path folder) throws IOException {
    PlaneQuality table = new PlaneQuality();
    for (Path file : Folders.files(folder, "_noisy.tif")) {
      String name = file.getFileName().toString().replace("_noisy.tif", "");
      Picture truth = Picture.read(folder.resolve(name + "_gt.tif"));
      Picture noisy = Picture.read(file);
      table.add(name, List.of(new PlaneQuality.Pair(noisy, truth)));
      addRescaled(table, noisy, truth);
    }
    table.print();
  }

  /** Adds a row for a truth whose contrast is not the capture's, with the least-squares line. */
  private static void addRescaled(PlaneQuality table, Picture noisy, Picture truth) {
    double noisyMean = noisy.values().average().orElseThrow();
    double truthMean = truth.values().average().orElseThrow();
    double products = 0;
    double squares = 0;
    for (int i = 0; i < truth.pixels().length; i++) {
      products += (truth.pixels()[i] - truthMean) * (noisy.pixels()[i] - noisyMean);
      squares += Math.pow(truth.pixels()[i] - truthMean, 2);
    }
    double slope = products / squares;
    if (slope > 1.05) {
      Picture rescaled = truth.map(value -> noisyMean + slope * (value - truthMean));
      table.add(
          String.format(Locale.ROOT, "… its truth's contrast × %.2f", slope),
          List.of(new PlaneQuality.Pair(noisy, rescaled)));
    }
  }

  private static void clean(Path folder) throws IOException {
    PlaneQuality table = new PlaneQuality();
    for (double sigma : new double[] {25.5, 51}) {
      List<PlaneQuality.Pair> pairs = new ArrayList<>();
      for (Path file : Folders.files(folder, ".tif")) {
        Picture truth = Picture.read(file);
        pairs.add(new PlaneQuality.Pair(truth.noisy(sigma, pairs.size()), truth));
      }
      table.add(pairs.size() + " clean images, sigma " + sigma, pairs);
    }
    table.print();
  }

  private static void scenes() {
    PlaneQuality table = new PlaneQuality();
    for (Specimen specimen :
        List.of(Specimen.CELLS, Specimen.FILAMENTS, Specimen.SPOTS, Specimen.DISCS)) {
      for (String mean :
          specimen == Specimen.CELLS ? List.of("0.2", "3", "30") : List.of("3", "30")) {
        Picture photons = Detector.exposed(specimen.draw(256, 256, 1), Double.parseDouble(mean));
        double gain = 200 / photons.values().max().orElseThrow();
        Detector detector = new Detector(gain, 20, gain);
        table.add(
            specimen + ", " + mean + " photons",
            List.of(
                new PlaneQuality.Pair(detector.capture(photons, 1), detector.expected(photons))));
      }
    }
    table.print();
  }
}
