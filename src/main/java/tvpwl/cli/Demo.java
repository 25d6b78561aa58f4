package tvpwl.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import tvpwl.image.Shape;
import tvpwl.image.Specimen;
import tvpwl.io.FileNames;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.ImageWriter;
import tvpwl.io.PixelType;
import tvpwl.io.format.Formats;
import tvpwl.metrics.Scores;

/** The verb demo: generates a capture, denoises it with no options, and shows both. */
final class Demo {
  private static final int SIDE = Specimen.SIDE;
  private static final int GAP = 6;
  private static final double WHITE_PHOTONS = 52;

  private Demo() {}

  static void run(List<String> words, Terminal terminal) {
    Arguments arguments = new Arguments(Verb.DEMO, words, Collections.emptyList());
    if (arguments.operands.isEmpty()) {
      arguments.operands.add("tvpwl-demo");
    }
    Path folder = arguments.paths("OUT_FOLDER").get(0);
    FileNames.createFolder(folder);
    Path truth = folder.resolve("demo-truth.tif");
    Path noisy = folder.resolve("demo-noisy.tif");
    Path denoised = folder.resolve("demo-denoised.tif");
    Path picture = folder.resolve("before-after.png");
    Specimen specimen = new Specimen();
    save(truth, specimen.image(false), PixelType.UINT16);
    save(noisy, specimen.image(true), PixelType.UINT16);
    FileVerb.run(
        Verb.TVPWL,
        Arrays.asList("--overwrite", "--", noisy.toString(), denoised.toString()),
        terminal);
    try (ImageFile clean = Formats.open(truth);
        ImageFile before = Formats.open(noisy);
        ImageFile after = Formats.open(denoised)) {
      float[][] both = new float[SIDE][2 * SIDE + GAP];
      Arrays.stream(both).forEach(row -> Arrays.fill(row, 255));
      draw(before, both, 0);
      draw(after, both, SIDE + GAP);
      save(picture, both, PixelType.UINT8);
      terminal.print(
          String.format(
              Locale.ROOT,
              "PSNR went from %.1f to %.1f dB. Before (left) and after (right): %s",
              Scores.of(before.raster(0), clean.raster(0)).psnr(),
              Scores.of(after.raster(0), clean.raster(0)).psnr(),
              picture));
    }
  }

  /** Both sides have one linear display range. */
  private static void draw(ImageFile image, float[][] canvas, int left) {
    float[][] rows = new float[SIDE][SIDE];
    image.raster(0).read(0, 0, 0, rows);
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        double photons = (rows[y][x] - Specimen.OFFSET) / Specimen.GAIN;
        canvas[y][left + x] = (float) (255 * photons / WHITE_PHOTONS);
      }
    }
  }

  private static void save(Path target, float[][] rows, PixelType type) {
    Header header = Header.of(new Shape(rows[0].length, rows.length, 1, 1, 1), type);
    try (ImageWriter writer = Formats.create(target, Collections.singletonList(header))) {
      writer.raster(0).write(0, 0, 0, rows);
      writer.finish(Collections.singletonList(""));
      writer.commit();
    }
  }
}
