package tvpwl.io.tiff.container;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import tvpwl.io.BinaryFile;
import tvpwl.io.PixelType;

/** One uncompressed plane in a file, row after row, perhaps interleaved with other channels. */
public final class RawPlane {
  /** Small enough to stay in the processor's cache between the copy and the conversion. */
  private static final int BUFFER_BYTES = 1 << 17;

  /** Copying this many unwanted bytes costs about as much as one more system call. */
  private static final int CALL_BYTES = 1 << 12;

  /** Kept for each thread, so that a stack of many planes makes no garbage. */
  private static final ThreadLocal<byte[]> BUFFER = new ThreadLocal<>();

  private final BinaryFile file;
  private final ByteOrder order;
  private final PixelType type;
  private final long start;
  private final int width;
  private final int samples;

  /** The samples are those of a pixel that lie next to each other. */
  public RawPlane(
      BinaryFile file, ByteOrder order, PixelType type, long start, int width, int samples) {
    this.file = file;
    this.order = order;
    this.type = type;
    this.start = start;
    this.width = width;
    this.samples = samples;
  }

  public void read(int sample, int x, int y, float[][] rows) {
    transfer(sample, x, y, rows, false);
  }

  public void write(int sample, int x, int y, float[][] rows) {
    transfer(sample, x, y, rows, true);
  }

  private static byte[] buffer(int length) {
    if (length > BUFFER_BYTES) {
      return new byte[length];
    }
    if (BUFFER.get() == null) {
      BUFFER.set(new byte[BUFFER_BYTES]);
    }
    return BUFFER.get();
  }

  private void transfer(int sample, int x, int y, float[][] rows, boolean writing) {
    if (rows.length == 0) {
      return;
    }
    int pixelBytes = samples * type.bytes;
    int rowBytes = width * pixelBytes;
    int wanted = rows[0].length * pixelBytes;
    boolean joined = rowBytes - wanted <= (writing ? 0 : CALL_BYTES);
    int batch = joined ? Math.max(1, Math.min(rows.length, BUFFER_BYTES / rowBytes)) : 1;
    ByteBuffer buffer = ByteBuffer.wrap(buffer((batch - 1) * rowBytes + wanted)).order(order);
    for (int first = 0; first < rows.length; first += batch) {
      int count = Math.min(batch, rows.length - first);
      long position = start + ((long) (y + first) * width + x) * pixelBytes;
      buffer.limit((count - 1) * rowBytes + wanted);
      if (!writing || samples > 1) {
        file.read(position, buffer);
      }
      convert(buffer, sample, Arrays.copyOfRange(rows, first, first + count), writing);
      if (writing) {
        file.write(position, buffer);
      }
    }
  }

  /** A method of its own, or HotSpot would inline the file calls and take long to compile it. */
  private void convert(ByteBuffer buffer, int sample, float[][] rows, boolean writing) {
    for (int row = 0; row < rows.length; row++) {
      int offset = (row * width * samples + sample) * type.bytes;
      if (writing) {
        type.encode(rows[row], buffer, offset, samples);
      } else {
        type.decode(buffer, offset, samples, rows[row]);
      }
    }
  }
}
