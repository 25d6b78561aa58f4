package tvpwl.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import tvpwl.image.Raster;
import tvpwl.io.BinaryFile;
import tvpwl.io.Compression;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.FileRaster;
import tvpwl.io.Header;
import tvpwl.io.ImageWriter;
import tvpwl.io.tiff.container.DirectoryWriter;
import tvpwl.io.tiff.container.RawPlane;
import tvpwl.io.tiff.container.Strips;
import tvpwl.io.tiff.container.Tag;

/**
 * Internal. Streams images to a TIFF file that appears whole or not at all.
 *
 * <pre>{@code
 * Header header = ImagePlusHeader.of(image).asFloat();
 * try (TiffWriter writer = new TiffWriter(path, headers, Compression.NONE)) {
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
 *
 * <p>Pixels arrive in any order, so those to be compressed wait in a temporary file.
 */
public final class TiffWriter extends ImageWriter {
  private static final long CLASSIC_LIMIT = 1L << 32;
  private static final int FILE_HEADER_BYTES = 16;
  private static final int DIRECTORY_BYTES = 2048;
  private static final int INFO_BYTES = 1 << 22;

  private final List<Header> headers = new ArrayList<>();
  private final BinaryFile bytes = file.bytes();

  /** The uncompressed pixels: the file itself, or the temporary one. */
  private BinaryFile pixels = bytes;

  private final Compression compression;
  private final long[] starts;
  private final boolean ome;
  private final boolean bigTiff;
  private final boolean oneDirectory;

  public TiffWriter(Path target, List<Header> series, Compression compression) {
    this(target, series, compression, CLASSIC_LIMIT);
  }

  /** The limit is the size up to which offsets fit in classic TIFF. */
  TiffWriter(Path target, List<Header> series, Compression compression, long limit) {
    super(target);
    this.compression = compression;
    ome = series.size() > 1 || FileNames.isOme(target);
    long metadataBytes = INFO_BYTES;
    long size = 0;
    for (Header given : series) {
      Header header = given.forTiff(ome);
      headers.add(header);
      notWritten.addAll(FileTags.notWritten(header, ome, series.size() == 1));
      // Deflate swells noise by less than a thousandth.
      long swell = compression == Compression.NONE ? 0 : header.pageBytes() >> 10;
      size += header.pages() * (header.pageBytes() + swell + DIRECTORY_BYTES);
      metadataBytes += 2L * header.metadata.info.length();
      for (List<byte[]> records : FileTags.records(header, ome).values()) {
        metadataBytes += records.stream().mapToLong(record -> record.length + 4L).sum();
      }
    }
    boolean large = size + metadataBytes >= limit;
    bigTiff =
        FileNames.isBigTiff(target)
            || (large
                && (ome
                    || compression != Compression.NONE
                    || headers.get(0).pageBytes() >= CLASSIC_LIMIT));
    oneDirectory = large && !bigTiff;
    starts = new long[series.size() + 1];
    starts[0] = FILE_HEADER_BYTES + (oneDirectory ? metadataBytes & -16 : 0);
    for (int i = 0; i < series.size(); i++) {
      starts[i + 1] = starts[i] + headers.get(i).pages() * headers.get(i).pageBytes();
    }
    try {
      if (compression == Compression.NONE) {
        file.reserve(starts[series.size()]);
      } else {
        pixels = BinaryFile.scratch((double) starts[series.size()]);
        pixels.write(starts[series.size()] - 1, ByteBuffer.allocate(1));
      }
    } catch (FileProblem e) {
      close();
      throw e;
    }
  }

  @Override
  public Raster raster(int series) {
    Header header = headers.get(series);
    return new FileRaster(header) {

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
            pixels, ByteOrder.BIG_ENDIAN, header.type, start, header.shape.width(), header.samples);
      }
    };
  }

  @Override
  public void finish(List<String> infoLines) {
    List<Strips> strips = strips();
    long position =
        oneDirectory ? FILE_HEADER_BYTES : (strips.get(strips.size() - 1).end() + 1) & -2;
    Iterator<Strips> next = strips.iterator();
    bytes.write(0, new DirectoryWriter(bigTiff).fileHeader(position));
    for (int series = 0; series < headers.size(); series++) {
      Header header = headers.get(series);
      int pages = oneDirectory ? 1 : header.pages();
      for (int page = 0; page < pages; page++) {
        DirectoryWriter directory = directory(header, next.next());
        FileTags.addDisplayTags(directory, header, page == 0);
        if (series == 0 && page == 0) {
          FileTags.describe(directory, headers, infoLines, ome);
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

  /** Those of every page, which are compressed here if they are to be. */
  private List<Strips> strips() {
    List<Strips> all = new ArrayList<>();
    long end = FILE_HEADER_BYTES;
    for (int series = 0; series < headers.size(); series++) {
      Header header = headers.get(series);
      for (int page = 0; page < header.pages(); page++) {
        long start = starts[series] + page * header.pageBytes();
        Strips strips =
            compression == Compression.NONE
                ? Strips.raw(header, start)
                : Strips.deflate(header, pixels, start, bytes, end);
        all.add(strips);
        end = strips.end();
      }
    }
    closeScratch();
    return all;
  }

  private DirectoryWriter directory(Header header, Strips strips) {
    DirectoryWriter directory = new DirectoryWriter(bigTiff);
    directory.ints(Tag.SUBFILE_TYPE, 0);
    directory.ints(Tag.WIDTH, header.shape.width());
    directory.ints(Tag.HEIGHT, header.shape.height());
    int[] bits = new int[header.samples];
    Arrays.fill(bits, 8 * header.type.bytes);
    directory.shorts(Tag.BITS, bits);
    directory.shorts(Tag.COMPRESSION, strips.compression);
    directory.offset(Tag.STRIP_OFFSETS, strips.offsets);
    directory.shorts(Tag.SAMPLES, header.samples);
    directory.ints(Tag.ROWS_PER_STRIP, strips.rows);
    directory.offset(Tag.STRIP_BYTES, strips.lengths);
    if (header.type.format != 1) {
      directory.shorts(Tag.SAMPLE_FORMAT, header.type.format);
    }
    return directory;
  }

  private void closeScratch() {
    if (pixels != bytes) {
      pixels.close();
    }
  }

  @Override
  public void close() {
    super.close();
    closeScratch();
  }
}
