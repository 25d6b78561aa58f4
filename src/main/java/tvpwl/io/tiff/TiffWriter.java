package tvpwl.io.tiff;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.io.Bytes;
import tvpwl.io.FileMetadata;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageWriter;
import tvpwl.io.Palettes;
import tvpwl.io.PixelType;
import tvpwl.io.ome.OmeWriter;

/**
 * Internal. Streams images to an uncompressed TIFF file that appears whole or not at all.
 *
 * <pre>{@code
 * Header header = ImagePlusHeader.of(image).asFloat();
 * try (TiffWriter writer = new TiffWriter(path, Collections.singletonList(header))) {
 *   fill(writer.raster(0));
 *   writer.finish(Collections.singletonList(linesForInfo));
 *   writer.commit();
 * }
 * }</pre>
 *
 * <p>One series makes an ImageJ TIFF; several, or a name with ".ome.", make an OME-TIFF. The pixels
 * come first and the directories after them, when the Info is known. ImageJ reads no BigTIFF, so
 * past 4 GB its format has one directory in front of all pixels, as ImageJ itself writes it. The
 * byte order is big-endian, in which alone ImageJ reads text beyond Latin-1 correctly.
 */
public final class TiffWriter extends ImageWriter {
  private static final long CLASSIC_LIMIT = 1L << 32;
  private static final int FILE_HEADER_BYTES = 16;
  private static final int DIRECTORY_BYTES = 2048;
  private static final int INFO_BYTES = 1 << 22;

  private final List<Header> headers = new ArrayList<>();
  private final Bytes bytes = file.bytes();
  private final long[] starts;
  private final boolean ome;
  private final boolean bigTiff;
  private final boolean oneDirectory;

  public TiffWriter(Path target, List<Header> series) throws FileProblem {
    this(target, series, CLASSIC_LIMIT);
  }

  /** The limit is the size up to which offsets fit in classic TIFF. */
  TiffWriter(Path target, List<Header> series, long limit) throws FileProblem {
    super(target);
    ome = series.size() > 1 || FileNames.isOme(target);
    long metadataBytes = INFO_BYTES;
    long size = 0;
    for (Header given : series) {
      Header header = given.forTiff(ome);
      headers.add(header);
      size += header.pages() * (header.pageBytes() + DIRECTORY_BYTES);
      metadataBytes += 2L * header.metadata.info.length();
      for (List<byte[]> records : header.metadata.records.values()) {
        metadataBytes += records.stream().mapToLong(record -> record.length + 4L).sum();
      }
    }
    boolean large = size + metadataBytes >= limit;
    bigTiff =
        FileNames.isBigTiff(target)
            || (large && (ome || headers.get(0).pageBytes() >= CLASSIC_LIMIT));
    oneDirectory = large && !bigTiff;
    starts = new long[series.size() + 1];
    starts[0] = FILE_HEADER_BYTES + (oneDirectory ? metadataBytes & -16 : 0);
    for (int i = 0; i < series.size(); i++) {
      starts[i + 1] = starts[i] + headers.get(i).pages() * headers.get(i).pageBytes();
    }
    try {
      file.reserve(starts[series.size()]);
    } catch (FileProblem e) {
      close();
      throw e;
    }
  }

  @Override
  public Raster raster(int series) {
    Header header = headers.get(series);
    return new Raster() {
      @Override
      public Shape shape() {
        return header.shape;
      }

      @Override
      public boolean isWhole() {
        return header.type.isWhole();
      }

      @Override
      public void read(int plane, int x, int y, float[][] rows) {
        page(plane).read(plane % header.samples, x, y, rows);
      }

      @Override
      public void write(int plane, int x, int y, float[][] rows) {
        page(plane).write(plane % header.samples, x, y, rows);
      }

      private RawPlane page(int plane) {
        long start = starts[series] + plane / header.samples * header.pageBytes();
        return new RawPlane(
            bytes, ByteOrder.BIG_ENDIAN, header.type, start, header.shape.width(), header.samples);
      }
    };
  }

  @Override
  public void finish(List<String> infoLines) throws FileProblem {
    long position = oneDirectory ? FILE_HEADER_BYTES : (starts[headers.size()] + 1) & -2;
    bytes.write(0, new DirectoryWriter(bigTiff).fileHeader(position));
    for (int series = 0; series < headers.size(); series++) {
      Header header = headers.get(series);
      int pages = oneDirectory ? 1 : header.pages();
      for (int page = 0; page < pages; page++) {
        DirectoryWriter directory = directory(header, starts[series] + page * header.pageBytes());
        if (series == 0 && page == 0) {
          describe(directory, infoLines);
        }
        if (oneDirectory && position + directory.size() > starts[0]) {
          throw new FileProblem(bytes.name, "has no room for so long an Info; save it as .ome.tif");
        }
        boolean last = series == headers.size() - 1 && page == pages - 1;
        bytes.write(position, directory.encode(position, last));
        position += directory.size();
      }
    }
  }

  private void describe(DirectoryWriter directory, List<String> infoLines) {
    Header first = headers.get(0);
    if (ome) {
      directory.text(Tag.DESCRIPTION, OmeWriter.describe(headers, infoLines));
    }
    if (headers.size() == 1) {
      // In OME-TIFF this is a second description, as Micro-Manager writes it for plain ImageJ.
      directory.text(Tag.DESCRIPTION, ImageJTags.describe(first));
      ImageJTags.writeRecords(directory, first.metadata.records, first.infoWith(infoLines.get(0)));
    } else {
      StringBuilder lines = new StringBuilder();
      for (int series = 0; series < headers.size(); series++) {
        lines
            .append("TVpwL_series = ")
            .append(series + 1)
            .append('\n')
            .append(infoLines.get(series));
      }
      ImageJTags.writeRecords(directory, Collections.emptyMap(), first.infoWith(lines.toString()));
    }
  }

  private DirectoryWriter directory(Header header, long start) {
    FileMetadata metadata = header.metadata;
    DirectoryWriter directory = new DirectoryWriter(bigTiff);
    directory.ints(Tag.SUBFILE_TYPE, 0);
    directory.ints(Tag.WIDTH, header.shape.width());
    directory.ints(Tag.HEIGHT, header.shape.height());
    int[] bits = new int[header.samples];
    Arrays.fill(bits, 8 * header.type.bytes);
    directory.shorts(Tag.BITS, bits);
    directory.shorts(Tag.COMPRESSION, 1);
    directory.offset(Tag.STRIP_OFFSETS, start);
    directory.shorts(Tag.SAMPLES, header.samples);
    directory.ints(Tag.ROWS_PER_STRIP, header.shape.height());
    directory.offset(Tag.STRIP_BYTES, header.pageBytes());
    if (header.type.format != 1) {
      directory.shorts(Tag.SAMPLE_FORMAT, header.type.format);
    }
    if (header.samples == 4) {
      directory.shorts(Tag.EXTRA_SAMPLES, metadata.hasAlpha ? 2 : 0);
    }
    String unit = metadata.entries.get("unit");
    if (unit != null || metadata.pixelWidth != 1 || metadata.pixelHeight != 1) {
      directory.rational(Tag.X_RESOLUTION, 1 / metadata.pixelWidth);
      directory.rational(Tag.Y_RESOLUTION, 1 / metadata.pixelHeight);
      directory.shorts(Tag.RESOLUTION_UNIT, "inch".equals(unit) ? 2 : "cm".equals(unit) ? 3 : 1);
    }
    addColours(directory, header, start == starts[0]);
    return directory;
  }

  /** Photometric 0 is white at zero, 1 is black at zero, 2 is RGB and 3 is a palette. */
  private static void addColours(DirectoryWriter directory, Header header, boolean firstPage) {
    byte[] lut = header.metadata.lut;
    // A map on deeper pixels is ImageJ's own extension, which it reads from the first page.
    boolean palette = lut != null && header.type == PixelType.UINT8;
    int grey = header.metadata.whiteIsZero ? 0 : 1;
    directory.shorts(Tag.PHOTOMETRIC, header.samples > 1 ? 2 : palette ? 3 : grey);
    if (lut != null && (firstPage || palette)) {
      int[] map = new int[Palettes.ENTRIES];
      Arrays.setAll(map, i -> (lut[i] & 0xff) << 8);
      directory.shorts(Tag.COLOUR_MAP, map);
    }
  }
}
