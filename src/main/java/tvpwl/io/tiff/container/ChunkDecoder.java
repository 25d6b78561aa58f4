package tvpwl.io.tiff.container;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import tvpwl.io.BinaryFile;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;

/** Decodes the strips or tiles of a common TIFF page into raw rows, one chunk at a time. */
final class ChunkDecoder {
  private static final int HORIZONTAL = 2;
  private static final int FLOATING_POINT = 3;

  private final Page page;
  private final long predictor;
  private final ByteBuffer row;
  private final Lzw lzw = new Lzw();

  ChunkDecoder(Page page) {
    this.page = page;
    predictor = page.compression == Page.NONE ? 1 : page.directory.number(Tag.PREDICTOR, 1);
    if (predictor > FLOATING_POINT) {
      throw FileProblem.needsFiji(page.directory.file.name, "uses the TIFF predictor " + predictor);
    }
    ImageFile.requireMemory(page.directory.file.name, (double) page.rowBytes());
    row = ByteBuffer.allocate((int) page.rowBytes()).order(page.directory.order);
  }

  /**
   * Writes the page as an uncompressed one of a single strip would be stored, but for absent
   * chunks.
   */
  void copyTo(BinaryFile target, long start) {
    int perLayer = page.across() * page.down();
    int pixelBytes = page.interleaved * page.type.bytes;
    for (int chunk = 0; chunk < perLayer * (page.samples / page.interleaved); chunk++) {
      if (page.isAbsent(chunk)) {
        continue;
      }
      int left = chunk % page.across() * page.chunkWidth;
      long top = (long) (chunk / perLayer) * page.height + page.top(chunk);
      try (DataInputStream data = new DataInputStream(open(chunk))) {
        for (int y = 0; y < page.rows(chunk); y++) {
          row.clear();
          data.readFully(row.array());
          undoPrediction();
          row.limit(Math.min(page.chunkWidth, page.width - left) * pixelBytes);
          target.write(start + ((top + y) * page.width + left) * pixelBytes, row);
        }
        // Reading on makes deflate compare its checksum.
        data.read();
      } catch (FileProblem e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        throw page.damaged("its compressed pixels cannot be decoded");
      }
    }
  }

  private InputStream open(int chunk) throws IOException {
    long size = page.rowBytes() * page.rows(chunk);
    long stored = page.compression == Page.NONE ? size : page.lengths[chunk];
    byte[] data = page.directory.read(page.offsets[chunk], stored).array();
    if (page.compression == Page.NONE) {
      return new ByteArrayInputStream(data);
    }
    if (page.compression == Page.DEFLATE || page.compression == Page.OLD_DEFLATE) {
      return new InflaterInputStream(new ByteArrayInputStream(data));
    }
    if (page.isZstandard()) {
      return Zstandard.open(page.directory.file.name, data, page.rowBytes() * page.chunkHeight);
    }
    ImageFile.requireMemory(page.directory.file.name, (double) size);
    byte[] decoded = new byte[(int) size];
    if (page.compression == Page.LZW) {
      lzw.decode(data, decoded);
    } else {
      unpackBits(data, decoded);
    }
    return new ByteArrayInputStream(decoded);
  }

  /** ImageJ has this too, in a class that needs AWT. Damaged data runs past an array's end. */
  private static void unpackBits(byte[] data, byte[] output) {
    int read = 0;
    for (int filled = 0; filled < output.length; ) {
      int code = data[read++];
      int count = code == Byte.MIN_VALUE ? 0 : Math.min(Math.abs(code) + 1, output.length - filled);
      if (code >= 0) {
        System.arraycopy(data, read, output, filled, count);
        read += count;
      } else if (count > 0) {
        Arrays.fill(output, filled, filled + count, data[read++]);
      }
      filled += count;
    }
  }

  private void undoPrediction() {
    if (predictor == HORIZONTAL) {
      accumulate(page.type.bytes);
    } else if (predictor == FLOATING_POINT) {
      // The row holds every sample's highest byte, then every second-highest, and so on.
      accumulate(1);
      byte[] planes = row.array().clone();
      int size = page.type.bytes;
      int count = planes.length / size;
      int flip = row.order().equals(ByteOrder.BIG_ENDIAN) ? 0 : size - 1;
      for (int i = 0; i < planes.length; i++) {
        row.put(i % count * size + ((i / count) ^ flip), planes[i]);
      }
    }
  }

  /** Adds to each number of {@code size} bytes the one of the pixel before. */
  private void accumulate(int size) {
    int step = page.interleaved * size;
    for (int at = step; at < row.capacity(); at += size) {
      if (size == 1) {
        row.put(at, (byte) (row.get(at) + row.get(at - step)));
      } else if (size == 2) {
        row.putShort(at, (short) (row.getShort(at) + row.getShort(at - step)));
      } else if (size == 4) {
        row.putInt(at, row.getInt(at) + row.getInt(at - step));
      } else {
        row.putLong(at, row.getLong(at) + row.getLong(at - step));
      }
    }
  }
}
