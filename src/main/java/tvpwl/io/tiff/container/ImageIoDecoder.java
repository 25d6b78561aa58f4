package tvpwl.io.tiff.container;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStreamImpl;
import tvpwl.io.BinaryFile;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;

/**
 * Decodes the TIFF pages that ImageJ has no codec for, such as JPEG, fax and packed bits, a whole
 * page at a time. It takes TwelveMonkeys, which only the command line's jar has.
 */
final class ImageIoDecoder {
  private final Path path;
  private final ImageReader reader;

  ImageIoDecoder(BinaryFile file) {
    path = file.name;
    reader = twelveMonkeys(path);
    // A File would lose the accents that the system's locale lacks.
    reader.setInput(new Stream(file));
  }

  private static ImageReader twelveMonkeys(Path path) {
    for (Iterator<ImageReader> all = ImageIO.getImageReadersByFormatName("tiff"); all.hasNext(); ) {
      ImageReader reader = all.next();
      if (reader.getClass().getName().startsWith("com.twelvemonkeys.")) {
        return reader;
      }
    }
    throw FileProblem.needsFiji(path, "has an unusual TIFF compression or bit depth");
  }

  /** Writes a page as an uncompressed one of a single strip would be stored. */
  void copy(int index, Page page, BinaryFile target, long start) {
    ImageFile.requireMemory(path, (double) page.bytes());
    Raster pixels = decode(index, page);
    ByteBuffer row =
        ByteBuffer.allocate(page.width * page.interleaved * page.type.bytes)
            .order(page.directory.order);
    long position = start;
    for (int layer = 0; layer < page.samples / page.interleaved; layer++) {
      for (int y = 0; y < page.height; y++) {
        row.clear();
        for (int i = 0; i < page.width * page.interleaved; i++) {
          int value = pixels.getSample(i / page.interleaved, y, layer + i % page.interleaved);
          if (page.type.bytes == 1) {
            row.put((byte) value);
          } else {
            row.putShort((short) value);
          }
        }
        target.write(position, row);
        position += row.capacity();
      }
    }
  }

  private Raster decode(int index, Page page) {
    String what = "has " + page.bits + "-bit pixels in TIFF compression " + page.compression;
    try {
      if (page.type.bytes <= 2) {
        // Only read(), and not readRaster(), converts YCbCr to RGB.
        Raster pixels =
            page.photometric == Page.LUMA_CHROMA
                ? reader.read(index).getRaster()
                : reader.readRaster(index, null);
        if (pixels.getNumBands() == page.samples) {
          return pixels;
        }
      }
      throw new IOException("no codec for them");
    } catch (IOException | RuntimeException e) {
      throw FileProblem.needsFiji(path, what + " that cannot be decoded (" + e.getMessage() + ")");
    }
  }

  /** The file stays open: it belongs to {@link Pages}. */
  void close() {
    reader.dispose();
  }

  private static final class Stream extends ImageInputStreamImpl {
    private final BinaryFile file;
    private final long length;

    Stream(BinaryFile file) {
      this.file = file;
      length = file.size();
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int wanted) throws IOException {
      bitOffset = 0;
      if (streamPos >= length) {
        return -1;
      }
      int count = (int) Math.min(wanted, length - streamPos);
      file.read(streamPos, ByteBuffer.wrap(target, offset, count).slice());
      streamPos += count;
      return count;
    }

    @Override
    public long length() {
      return length;
    }
  }
}
