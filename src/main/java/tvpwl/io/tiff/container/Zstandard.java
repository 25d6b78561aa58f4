package tvpwl.io.tiff.container;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;
import tvpwl.io.ZstdWindow;

/** Zstandard from aircompressor, which plain ImageJ lacks, so that it is found by name. */
final class Zstandard {
  private static final String PACKAGE = "io.airlift.compress.zstd.";
  private static final int FRAME = 0xFD2FB528;
  private static final int SKIPPABLE_FRAME = 0x184D2A50;

  /** The bytes that the kept frames take, at the start of the data. */
  private int length;

  private boolean wide;

  /** Keeps the frames of data (RFC 8878, 3.1), each with a window that aircompressor accepts. */
  private Zstandard(byte[] data) {
    ByteBuffer source = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at + 8 <= data.length; ) {
      int start = at;
      if ((source.getInt(at) & ~0xf) == SKIPPABLE_FRAME) {
        at += 8 + (int) Math.min(Integer.toUnsignedLong(source.getInt(at + 4)), data.length);
      } else if (source.getInt(at) == FRAME) {
        at = narrowFrame(data, at);
        System.arraycopy(data, start, data, length, at - start);
        length += at - start;
      } else {
        break;
      }
    }
  }

  /** Gives the frame's end. Damaged data runs past the array's. */
  private int narrowFrame(byte[] data, int start) {
    int flags = data[start + 4] & 0xff;
    boolean hasWindow = (flags & 0x20) == 0;
    wide |= ZstdWindow.narrow(data, start);
    int sizeBytes = flags >> 6 == 0 ? (hasWindow ? 0 : 1) : 1 << (flags >> 6);
    int at = start + 5 + (hasWindow ? 1 : 0) + (1 << (flags & 3)) / 2 + sizeBytes;
    // A frame is a run of what Zstandard calls blocks, each with a header of three bytes.
    for (boolean last = false; !last; ) {
      int block = (data[at] & 0xff) | (data[at + 1] & 0xff) << 8 | (data[at + 2] & 0xff) << 16;
      boolean oneByte = (block >> 1 & 3) == 1;
      at += 3 + (oneByte ? 1 : block >> 3);
      last = (block & 1) != 0;
    }
    return at + (flags & 4);
  }

  /** The data is overwritten, and decodes to at most so many bytes. */
  static InputStream open(Path file, byte[] data, long most) throws IOException {
    Zstandard read = new Zstandard(data);
    int length = read.length;
    try {
      if (!read.wide) {
        return Class.forName(PACKAGE + "ZstdInputStream")
            .asSubclass(InputStream.class)
            .getConstructor(InputStream.class)
            .newInstance(new ByteArrayInputStream(data, 0, length));
      }
      // A narrowed frame must be decoded at once.
      ImageFile.requireMemory(file, (double) most);
      byte[] decoded = new byte[(int) most];
      Class<?> decoder = Class.forName(PACKAGE + "ZstdDecompressor");
      Object count =
          decoder
              .getMethod(
                  "decompress",
                  byte[].class,
                  int.class,
                  int.class,
                  byte[].class,
                  int.class,
                  int.class)
              .invoke(
                  decoder.getConstructor().newInstance(),
                  data,
                  0,
                  length,
                  decoded,
                  0,
                  decoded.length);
      return new ByteArrayInputStream(decoded, 0, (Integer) count);
    } catch (InvocationTargetException e) {
      throw new IOException(e);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new FileProblem(
          file,
          "is compressed with Zstandard, which has no decoder here; use the command line, or open it with Bio-Formats");
    }
  }
}
