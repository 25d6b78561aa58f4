package tvpwl.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.io.format.Formats;
import tvpwl.testing.Picture;

/** Moves pictures to and from rasters and files. */
public final class Rasters {
  private Rasters() {}

  /** All planes, in ImageJ's order. */
  public static Picture read(Raster raster) {
    Shape shape = raster.shape();
    float[][][] planes = new float[shape.planes()][shape.height()][shape.width()];
    for (int plane = 0; plane < planes.length; plane++) {
      raster.read(plane, 0, 0, planes[plane]);
    }
    return Picture.of(shape.width(), shape.height(), planes.length, (x, y, z) -> planes[z][y][x]);
  }

  public static Picture read(Path file, int series) throws IOException {
    try (ImageFile image = Formats.open(file)) {
      return read(image.raster(series));
    }
  }

  public static void fill(Raster raster, Picture.Formula formula) {
    Shape shape = raster.shape();
    float[][] rows = new float[shape.height()][shape.width()];
    for (int plane = 0; plane < shape.planes(); plane++) {
      for (int y = 0; y < shape.height(); y++) {
        for (int x = 0; x < shape.width(); x++) {
          rows[y][x] = (float) formula.at(x, y, plane);
        }
      }
      raster.write(plane, 0, 0, rows);
    }
  }

  /** Writes a series for each formula, and makes the folders on the way. */
  public static Path save(Path file, Header header, Picture.Formula... series) throws IOException {
    Files.createDirectories(file.getParent());
    try (ImageWriter writer = Formats.create(file, Collections.nCopies(series.length, header))) {
      for (int i = 0; i < series.length; i++) {
        fill(writer.raster(i), series[i]);
      }
      writer.finish(Collections.nCopies(series.length, ""));
      writer.commit();
    }
    return file;
  }

  /** As a 16-bit stack of slices. */
  public static Path save(Path file, Picture picture) throws IOException {
    Shape shape = new Shape(picture.width(), picture.height(), 1, picture.depth(), 1);
    return save(file, Header.of(shape, PixelType.UINT16), picture::at);
  }

  /** A small 16-bit plane with Gaussian noise. */
  public static Path saveNoisy(Path file, double sigma) throws IOException {
    return save(file, Picture.scene(64, 48, 1).map(value -> value + 200).noisy(sigma, 1));
  }

  /** The sorted paths of all files below a folder, hidden ones too, but for a batch's ledger. */
  public static List<String> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> FileNames.text(folder, file))
          .filter(name -> !name.contains(".tvpwl-batch/"))
          .sorted()
          .toList();
    }
  }
}
