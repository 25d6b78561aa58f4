package tvpwl.io.bioformats;

import ij.IJ;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.FileRaster;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.format.Formats;
import tvpwl.io.ome.OmeDocument;
import tvpwl.io.ome.OmeImage;

/**
 * Internal. Opens vendor formats with Bio-Formats where that is installed, and all else as the
 * command line does.
 */
public final class BioFormatsOpener implements Function<Path, ImageFile> {
  /** A plane up to this size is read whole and kept, as many formats decode no less at a time. */
  private static final int KEPT_BYTES = 1 << 26;

  private final ClassLoader plugins;

  public BioFormatsOpener() {
    this(IJ.getClassLoader());
  }

  BioFormatsOpener(ClassLoader plugins) {
    this.plugins = plugins;
  }

  @Override
  public ImageFile apply(Path file) {
    if (!FileNames.isVendor(file)) {
      return Formats.open(file);
    }
    BioFormatsReader reader = new BioFormatsReader(plugins, file);
    try {
      return read(file, reader);
    } catch (RuntimeException | Error e) {
      reader.close();
      throw e;
    }
  }

  private static ImageFile read(Path file, BioFormatsReader reader) {
    OmeDocument document = new OmeDocument(file, reader.open());
    List<OmeImage> described = document.images();
    ImageFile image = new ImageFile(reader::close);
    for (String used : reader.usedFiles()) {
      if (!Paths.get(used).equals(file.toAbsolutePath())) {
        image.addCompanion(Paths.get(used));
      }
    }
    Rows rows = new Rows(reader);
    for (int series = 0; series < reader.seriesCount(); series++) {
      reader.select(series);
      if (reader.isPyramid()) {
        image.notice("The file's smaller pyramid levels are not part of the result.");
      }
      Shape shape =
          new Shape(
              reader.size('X'),
              reader.size('Y'),
              reader.size('C'),
              reader.size('Z'),
              reader.size('T'));
      FileMetadata metadata = new FileMetadata();
      metadata.info = (series == 0 ? reader.metadataLines(false) : "") + reader.metadataLines(true);
      readLuts(reader, shape.channels(), metadata);
      if (series < described.size()) {
        described.get(series).describeSeparated(metadata, shape);
      }
      if (series == 0) {
        document.keepIn(metadata);
      }
      Header header = new Header(shape, reader.pixelType(), 1, metadata);
      image.add(header, rows.raster(series, header));
    }
    if (image.headers().isEmpty()) {
      throw new FileProblem(file, "has no image that Bio-Formats finds; try it in its Importer");
    }
    return image;
  }

  private static void readLuts(BioFormatsReader reader, int channels, FileMetadata metadata) {
    List<byte[]> luts = new ArrayList<>();
    for (int channel = 0; channel < channels; channel++) {
      byte[] lut = reader.lut(channel);
      if (lut == null) {
        return;
      }
      luts.add(lut);
    }
    metadata.setLuts(luts);
  }

  /** The rows that were read last, of any series. */
  private static final class Rows {
    private final BioFormatsReader reader;
    private ByteBuffer pixels = ByteBuffer.allocate(0);

    /** Their series, plane, top and number. */
    private int[] held = {};

    Rows(BioFormatsReader reader) {
      this.reader = reader;
    }

    Raster raster(int series, Header header) {
      return new FileRaster(header) {

        @Override
        public void read(int plane, int x, int y, float[][] rows) {
          boolean whole = header.pageBytes() <= KEPT_BYTES;
          int top = whole ? 0 : y;
          load(header.shape, series, plane, top, whole ? header.shape.height() : rows.length);
          for (int row = 0; row < rows.length; row++) {
            header.type.decode(
                pixels,
                ((y - top + row) * header.shape.width() + x) * header.type.bytes,
                1,
                rows[row]);
          }
        }
      };
    }

    private void load(Shape shape, int series, int plane, int top, int count) {
      int[] wanted = {series, plane, top, count};
      if (Arrays.equals(wanted, held)) {
        return;
      }
      reader.select(series);
      int rest = plane / shape.channels();
      pixels =
          reader.read(
              plane % shape.channels(),
              rest % shape.slices(),
              rest / shape.slices(),
              top,
              shape.width(),
              count);
      held = wanted;
    }
  }
}
