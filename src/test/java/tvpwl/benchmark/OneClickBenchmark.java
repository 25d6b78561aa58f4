package tvpwl.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.scijava.util.FileUtils;
import tvpwl.image.Shape;
import tvpwl.io.Header;
import tvpwl.io.ImageWriter;
import tvpwl.io.PixelType;
import tvpwl.io.format.Formats;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Specimen;

/** Whole processes with no options and the default heap, taking turns with another version's. */
public final class OneClickBenchmark {
  private static final int TILE = 512;
  private static final int DEPTH = 64;

  private final String other;
  private final Path scratch;

  /** Photons at each voxel of generated cells, which the stacks repeat. */
  private final Picture photons = Detector.exposed(Specimen.CELLS.draw(TILE, TILE, DEPTH), 30);

  private OneClickBenchmark(String other, Path scratch) {
    this.other = other;
    this.scratch = scratch;
  }

  public static void main(String[] args) throws IOException {
    Arguments arguments = new Arguments(args, "OneClickBenchmark MICROGRAPH OTHER_JAR", 2);
    Path scratch = Files.createTempDirectory("tvpwl-benchmark");
    try {
      run(Path.of(arguments.positional(0)), arguments.positional(1), scratch);
    } finally {
      FileUtils.deleteRecursively(scratch.toFile());
    }
  }

  static void run(Path micrograph, String otherJar, Path scratch) throws IOException {
    OneClickBenchmark benchmark = new OneClickBenchmark(otherJar, scratch);
    System.out.println(
        "| Job | Seconds | The other's | Times faster | Peak resident | The other's | Serial share |\n"
            + "|---|--:|--:|--:|--:|--:|--:|");
    benchmark.compare("The capture", micrograph, "xy", 9);
    benchmark.compare("2048×2048×16", benchmark.stack(2048, 16), "xy", 3);
    benchmark.compare("512×512×64, `xyz`", benchmark.stack(TILE, DEPTH), "xyz", 3);
    Path large = benchmark.stack(2048, 160);
    row(
        "2048×2048×160",
        List.of(benchmark.once(System.getProperty("cli.jar"), large, "xy")),
        List.of());
    Files.delete(large);
  }

  /** A 16-bit file from a camera with a gain of 2, an offset of 100 and a read noise of 3. */
  private Path stack(int side, int planes) throws IOException {
    Path file = scratch.resolve("stack.tif");
    SplittableRandom random = new SplittableRandom(1);
    Shape shape = new Shape(side, side, 1, planes, 1);
    try (ImageWriter writer = Formats.create(file, List.of(Header.of(shape, PixelType.UINT16)))) {
      float[][] rows = new float[side][side];
      for (int z = 0; z < planes; z++) {
        for (int y = 0; y < side; y++) {
          for (int x = 0; x < side; x++) {
            int slice = (z + 5 * (x / TILE) + 17 * (y / TILE)) % DEPTH;
            double mean = 2 * photons.at(x % TILE, y % TILE, slice);
            rows[y][x] = (float) (100 + mean + Math.sqrt(2 * mean + 9) * random.nextGaussian());
          }
        }
        writer.raster(0).write(z, 0, 0, rows);
      }
      writer.finish(List.of(""));
      writer.commit();
    }
    return file;
  }

  private void compare(String job, Path input, String axes, int runs) throws IOException {
    List<WatchedProcess> ours = new ArrayList<>();
    List<WatchedProcess> others = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      ours.add(once(System.getProperty("cli.jar"), input, axes));
      others.add(once(other, input, axes));
    }
    row(job, ours, others);
  }

  private WatchedProcess once(String jar, Path input, String axes) throws IOException {
    Path output = scratch.resolve("result.tif");
    WatchedProcess process =
        WatchedProcess.of(
            List.of("-jar", jar, "tvpwl", input.toString(), output.toString(), "--axes", axes));
    Files.delete(output);
    return process;
  }

  private static void row(String job, List<WatchedProcess> ours, List<WatchedProcess> others) {
    double seconds = median(ours, WatchedProcess::seconds);
    double otherSeconds = median(others, WatchedProcess::seconds);
    String row =
        String.format(
            Locale.ROOT,
            "| %s | %.2f | %.2f | %.2f | %.0f MB | %.0f MB | %.1f %% |",
            job,
            seconds,
            otherSeconds,
            otherSeconds / seconds,
            peak(ours),
            peak(others),
            100 * median(ours, WatchedProcess::serialShare));
    System.out.println(row.replaceAll(" NaN( MB| %)?", ""));
  }

  private static double peak(List<WatchedProcess> runs) {
    return runs.stream().mapToDouble(WatchedProcess::megabytes).max().orElse(Double.NaN);
  }

  private static double median(List<WatchedProcess> runs, ToDoubleFunction<WatchedProcess> figure) {
    return runs.stream()
        .mapToDouble(figure)
        .sorted()
        .skip(runs.size() / 2)
        .findFirst()
        .orElse(Double.NaN);
  }
}
