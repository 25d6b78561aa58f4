package tvpwl.io.zarr;

import io.airlift.compress.zstd.ZstdCompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Frames of Blosc 1. Blosc cuts a chunk into what it calls blocks, and a header is followed by the
 * start of each block. A block is shuffled, perhaps split by the bytes of an element, and
 * compressed piece by piece.
 */
final class Blosc {
  private static final int HEADER = 16;
  private static final int VERSION = 2;

  // The flags. Their top three bits number the compressor.
  private static final int SHUFFLED = 1;
  private static final int STORED = 2;
  private static final int BIT_SHUFFLED = 4;
  private static final int UNSPLIT = 16;
  private static final String[] COMPRESSORS = {"blosclz", "lz4", "snappy", "zlib", "zstd"};
  private static final int ZSTD = 4;

  /** A block is split only if its elements are no wider, and no fewer. */
  private static final int WIDEST_SPLIT = 16;

  private static final int FEWEST_SPLIT = 128;

  /** In BloscLZ, this distance announces a further one of two bytes. */
  private static final int FAR = 8191;

  private Blosc() {}

  /** The frame's own header says how the frame is packed, whatever the array's metadata claim. */
  static void decode(byte[] frame, int length, byte[] out) throws IOException {
    ByteBuffer in = Codecs.littleEndian(frame);
    int flags = frame[2] & 0xff;
    int width = frame[3] & 0xff;
    int blockSize = in.getInt(8);
    if (frame[0] > VERSION) {
      throw new IOException("it is a frame of Blosc 2, which cannot be read here");
    }
    if (in.getInt(4) != out.length || in.getInt(12) != length || blockSize <= 0) {
      throw new IOException("its Blosc header does not fit its size");
    }
    if ((flags & STORED) != 0) {
      Codecs.expand("none", frame, HEADER, length - HEADER, out, 0, out.length);
      return;
    }
    byte[] block = new byte[Math.min(blockSize, out.length)];
    boolean splits =
        (flags & UNSPLIT) == 0 && width <= WIDEST_SPLIT && blockSize / width >= FEWEST_SPLIT;
    for (int index = 0; (long) index * blockSize < out.length; index++) {
      int start = index * blockSize;
      int size = Math.min(blockSize, out.length - start);
      int pieces = splits && size == blockSize ? width : 1;
      expandBlock(
          frame, in.getInt(HEADER + 4 * index), COMPRESSORS[flags >> 5], block, size, pieces);
      // What is left over after whole elements is never shuffled.
      System.arraycopy(block, 0, out, start, size);
      if ((flags & SHUFFLED) != 0) {
        transpose(block, width, size / width, out, start);
      } else if ((flags & BIT_SHUFFLED) != 0 && size / width % 8 == 0) {
        unshuffleBits(block, width, size / width, out, start);
      }
    }
  }

  private static void expandBlock(
      byte[] frame, int start, String compressor, byte[] block, int size, int pieces)
      throws IOException {
    int each = size / pieces;
    int at = start;
    for (int piece = 0; piece < pieces; piece++) {
      int packed = Codecs.littleEndian(frame).getInt(at);
      at += 4;
      if (packed != each && compressor.equals("blosclz")) {
        expandLz(
            ByteBuffer.wrap(frame, at, packed), ByteBuffer.wrap(block, piece * each, each).slice());
      } else {
        Codecs.expand(
            packed == each ? "none" : compressor, frame, at, packed, block, piece * each, each);
      }
      at += packed;
    }
  }

  /** BloscLZ: each control byte announces a run of literals, or a copy of earlier output. */
  private static void expandLz(ByteBuffer in, ByteBuffer out) throws IOException {
    while (in.hasRemaining()) {
      int control = in.get() & (out.position() == 0 ? 31 : 0xff);
      int length = control >> 5;
      if (length == 0) {
        for (int i = 0; i <= control; i++) {
          out.put(in.get());
        }
        continue;
      }
      for (int more = length == 7 ? 0xff : 0; more == 0xff; length += more) {
        more = in.get() & 0xff;
      }
      int distance = ((control & 31) << 8) + (in.get() & 0xff);
      distance += distance == FAR ? in.getChar() : 0;
      for (int i = 0; i < length + 2; i++) {
        out.put(out.get(out.position() - distance - 1));
      }
    }
    if (out.hasRemaining()) {
      throw new IOException("its BloscLZ data end early");
    }
  }

  /** Swaps the rows and columns of a table of bytes, which both shuffles and unshuffles. */
  private static void transpose(byte[] in, int rows, int columns, byte[] out, int start) {
    // One of the two sides is an element's few bytes, and the inner loop runs along the other.
    boolean wide = columns >= rows;
    int inStep = wide ? 1 : columns;
    int outStep = wide ? rows : 1;
    for (int line = 0; line < Math.min(rows, columns); line++) {
      int from = wide ? line * columns : line;
      int to = start + (wide ? line : line * rows);
      for (int i = 0; i < Math.max(rows, columns); i++) {
        out[to + i * outStep] = in[from + i * inStep];
      }
    }
  }

  /** The input has a row for each bit of an element. Eight rows by eight elements turn at once. */
  private static void unshuffleBits(byte[] in, int width, int elements, byte[] out, int start) {
    int row = elements / 8;
    for (int lane = 0; lane < width; lane++) {
      for (int column = 0; column < row; column++) {
        long square = 0;
        for (int bit = 0; bit < 8; bit++) {
          square |= (in[(8 * lane + bit) * row + column] & 0xffL) << (8 * bit);
        }
        square = swap(square, 7, 0x00aa00aa00aa00aaL);
        square = swap(square, 14, 0x0000cccc0000ccccL);
        square = swap(square, 28, 0x00000000f0f0f0f0L);
        for (int i = 0; i < 8; i++) {
          out[start + (8 * column + i) * width + lane] = (byte) (square >>> (8 * i));
        }
      }
    }
  }

  /** Exchanges the bits of a mask with the bits that lie so much higher. */
  private static long swap(long bits, int shift, long mask) {
    long differing = (bits ^ (bits >>> shift)) & mask;
    return bits ^ differing ^ (differing << shift);
  }

  /** One shuffled block in Zstandard, or the bytes as they are where that is no shorter. */
  static byte[] encode(byte[] bytes, int width) {
    byte[] shuffled = new byte[bytes.length];
    transpose(bytes, bytes.length / width, width, shuffled, 0);
    ZstdCompressor zstd = new ZstdCompressor();
    int first = HEADER + 8;
    byte[] frame = new byte[first + zstd.maxCompressedLength(bytes.length)];
    int packed = zstd.compress(shuffled, 0, bytes.length, frame, first, frame.length - first);
    boolean stored = first + packed >= HEADER + bytes.length;
    int length = stored ? HEADER + bytes.length : first + packed;
    ByteBuffer out = Codecs.littleEndian(frame);
    out.put((byte) VERSION).put((byte) 1);
    out.put((byte) ((ZSTD << 5) | UNSPLIT | SHUFFLED | (stored ? STORED : 0))).put((byte) width);
    out.putInt(bytes.length).putInt(bytes.length).putInt(length);
    if (stored) {
      out.put(bytes);
    } else {
      out.putInt(HEADER + 4).putInt(packed);
    }
    return Arrays.copyOf(frame, length);
  }
}
