package tvpwl.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.ImageWriter;
import tvpwl.io.PixelType;
import tvpwl.io.format.Formats;
import tvpwl.testing.Picture;

/**
 * Streams generated stacks through the command line in 3D under a small heap, and checks the last
 * plane of each result. The peak of resident memory comes from Linux's /proc. The huge stack needs
 * 12 GB of disk.
 */
public final class ScaleBenchmark {
  private static final double SIGMA = 10;

  /** {@link Picture#scene}'s balls repeat along z with this period. */
  private static final int PERIOD = 37;

  private ScaleBenchmark() {}

  public static void main(String[] args) throws IOException {
    Arguments arguments = new Arguments(args, "ScaleBenchmark SCRATCH_FOLDER usual|huge", 2);
    Path folder = Files.createDirectories(Path.of(arguments.positional(0)));
    System.out.println(
        "| Stack | Call | Heap | Seconds | ns a voxel | Peak resident | Output | Error in the last plane |");
    System.out.println("|---|---|---|---|---|---|---|---|");
    if (arguments.positional(1).equals("huge")) {
      run(folder, new Shape(1024, 1024, 1, 2100, 1), PixelType.UINT8, "512m", "tv");
      return;
    }
    run(folder, new Shape(512, 512, 1, 128, 1), PixelType.FLOAT32, "128m", "tv", "tvpwl", "tgv");
    run(folder, new Shape(512, 512, 1, 1280, 1), PixelType.FLOAT32, "128m", "tv");
  }

  private static void run(Path folder, Shape shape, PixelType type, String heap, String... verbs)
      throws IOException {
    Path in = folder.resolve("scale-in.tif");
    Path out = folder.resolve("scale-out.tif");
    Picture clean = Picture.scene(shape.width(), shape.height(), PERIOD);
    try {
      write(in, shape, type, clean.noisy(SIGMA, 1));
      for (String verb : verbs) {
        WatchedProcess process =
            WatchedProcess.of(
                List.of(
                    "-Xmx" + heap,
                    "-jar",
                    System.getProperty("cli.jar"),
                    verb,
                    in.toString(),
                    out.toString(),
                    "--axes",
                    "xyz",
                    "--output-type",
                    "float"));
        double seconds = process.seconds();
        System.out.printf(
            Locale.ROOT,
            "| %s | `%s` | %s | %.1f | %.0f | %d MB | %d MB | %.2f σ |%n",
            shape,
            verb,
            heap,
            seconds,
            1e9 * seconds / shape.width() / shape.height() / shape.planes(),
            Math.round(process.megabytes()),
            Files.size(out) / 1_000_000,
            lastPlane(out).distance(clean.plane((shape.planes() - 1) % PERIOD)) / SIGMA);
        Files.delete(out);
      }
    } finally {
      Files.deleteIfExists(in);
    }
  }

  private static void write(Path file, Shape shape, PixelType type, Picture period)
      throws IOException {
    try (ImageWriter writer = Formats.create(file, List.of(Header.of(shape, type)))) {
      Raster raster = writer.raster(0);
      float[][] rows = new float[shape.height()][shape.width()];
      for (int z = 0; z < shape.planes(); z++) {
        for (int y = 0; y < rows.length; y++) {
          int from = (z % PERIOD * rows.length + y) * shape.width();
          System.arraycopy(period.pixels(), from, rows[y], 0, shape.width());
        }
        raster.write(z, 0, 0, rows);
      }
      writer.finish(List.of(""));
      writer.commit();
    }
  }

  private static Picture lastPlane(Path file) throws IOException {
    try (ImageFile image = Formats.open(file)) {
      Shape shape = image.raster(0).shape();
      float[][] rows = new float[shape.height()][shape.width()];
      image.raster(0).read(shape.planes() - 1, 0, 0, rows);
      return Picture.of(shape.width(), shape.height(), 1, (x, y, z) -> rows[y][x]);
    }
  }
}
