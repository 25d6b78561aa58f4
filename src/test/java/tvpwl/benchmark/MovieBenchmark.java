package tvpwl.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.io.Header;
import tvpwl.io.ImageWriter;
import tvpwl.io.PixelType;
import tvpwl.io.format.Formats;
import tvpwl.testing.Picture;
import tvpwl.testing.Specimen;

/**
 * Times {@code axes=xyt} from file to file: beside another version, and at ten times the frames.
 */
public final class MovieBenchmark {
  /** The side of a square whose cells fire together. */
  private static final int PATCH = 16;

  private MovieBenchmark() {}

  public static void main(String[] args) throws IOException {
    Arguments arguments = new Arguments(args, "MovieBenchmark SCRATCH_FOLDER OTHER_JAR", 2);
    Path folder = Files.createDirectories(Path.of(arguments.positional(0)));
    String jar = System.getProperty("cli.jar");
    System.out.println("| Movie | Jar | Seconds | Peak resident |");
    System.out.println("|---|---|--:|--:|");
    run(folder, 512, 400, jar, arguments.positional(1));
    run(folder, 160, 400, jar);
    run(folder, 160, 4000, jar);
  }

  private static void run(Path folder, int side, int frames, String... jars) throws IOException {
    Path in = folder.resolve("series-in.tif");
    Path out = folder.resolve("series-out.tif");
    try {
      write(in, new Shape(side, side, 1, 1, frames));
      for (String jar : jars) {
        WatchedProcess process =
            WatchedProcess.of(
                List.of("-jar", jar, "tvpwl", in.toString(), out.toString(), "--axes", "xyt"));
        System.out.printf(
            Locale.ROOT,
            "| %d×%d×%d | %s | %.1f | %.0f MB |%n",
            side,
            side,
            frames,
            jar,
            process.seconds(),
            process.megabytes());
        Files.delete(out);
      }
    } finally {
      Files.deleteIfExists(in);
    }
  }

  /** Cells of about ten photons, parts of which fire at random. */
  private static void write(Path file, Shape shape) throws IOException {
    int side = shape.width();
    Picture cells = Specimen.CELLS.draw(side, side, 1);
    Random random = new Random(1);
    double[][] calcium = new double[side / PATCH][side / PATCH];
    try (ImageWriter writer = Formats.create(file, List.of(Header.of(shape, PixelType.UINT16)))) {
      Raster raster = writer.raster(0);
      float[][] rows = new float[side][side];
      for (int t = 0; t < shape.frames(); t++) {
        for (double[] row : calcium) {
          for (int x = 0; x < row.length; x++) {
            row[x] = 0.9 * row[x] + (random.nextDouble() < 0.02 ? random.nextExponential() : 0);
          }
        }
        for (int y = 0; y < side; y++) {
          for (int x = 0; x < side; x++) {
            double taper = Math.sin(Math.PI * x / PATCH) * Math.sin(Math.PI * y / PATCH);
            double activity = calcium[y / PATCH][x / PATCH] * taper * taper;
            double photons = 2 + 10 * cells.at(x, y, 0) * (1 + activity);
            rows[y][x] = Math.round(100 + 2 * random.nextGaussian(photons, Math.sqrt(photons + 2)));
          }
        }
        raster.write(t, 0, 0, rows);
      }
      writer.finish(List.of(""));
      writer.commit();
    }
  }
}
