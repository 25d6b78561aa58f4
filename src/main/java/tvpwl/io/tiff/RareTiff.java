package tvpwl.io.tiff;

import java.awt.image.Raster;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import tvpwl.io.Bytes;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;

/**
 * Decodes the TIFF pages that ImageJ has no codec for, such as JPEG, fax and packed bits, a whole
 * page at a time. It takes TwelveMonkeys, which only the command line's jar has.
 */
final class RareTiff implements Closeable {
  private final Path path;
  private final ImageReader reader;
  private final ImageInputStream input;

  RareTiff(Path path) throws FileProblem {
    this.path = path;
    reader = twelveMonkeys(path);
    try {
      input = new FileImageInputStream(path.toFile());
    } catch (IOException e) {
      throw FileProblem.reading(path, e);
    }
    reader.setInput(input);
  }

  private static ImageReader twelveMonkeys(Path path) throws FileProblem {
    for (Iterator<ImageReader> all = ImageIO.getImageReadersByFormatName("tiff"); all.hasNext(); ) {
      ImageReader reader = all.next();
      if (reader.getClass().getName().startsWith("com.twelvemonkeys.")) {
        return reader;
      }
    }
    throw FileProblem.needsFiji(path, "has an unusual TIFF compression or bit depth");
  }

  /** Writes a page as an uncompressed one of a single strip would be stored. */
  void copy(int index, Page page, Bytes target, long start) throws FileProblem {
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

  private Raster decode(int index, Page page) throws FileProblem {
    String what = "has " + page.bits + "-bit pixels in TIFF compression " + page.compression;
    try {
      if (page.type.bytes <= 2) {
        Raster pixels = reader.readRaster(index, null);
        if (pixels.getNumBands() == page.samples) {
          return pixels;
        }
      }
      throw new IOException("no codec for them");
    } catch (IOException | RuntimeException e) {
      throw FileProblem.needsFiji(path, what + " that cannot be decoded (" + e.getMessage() + ")");
    }
  }

  @Override
  public void close() throws IOException {
    reader.dispose();
    input.close();
  }
}
