package tvpwl.io.zarr;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import tvpwl.io.ZstdWindow;

/** Turns a stored chunk into its bytes. Any fault in the chunk is an {@link IOException}. */
final class Codecs {
  /** The chains that can be read, with "+" between their names. */
  static final String CHAINS = "|crc32c|(blosc|zstd|gzip|zlib)(\\+crc32c)?";

  static final int CHECKSUM_BYTES = 4;

  private static final int[] CRC_TABLE = new int[256];

  static {
    for (int i = 0; i < CRC_TABLE.length; i++) {
      int crc = i;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >>> 1) ^ ((crc & 1) * 0x82f63b78);
      }
      CRC_TABLE[i] = crc;
    }
  }

  private Codecs() {}

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The stored bytes may be changed. */
  static byte[] decode(List<String> chain, byte[] stored, int size) throws IOException {
    int length = chain.contains("crc32c") ? verified(stored) : stored.length;
    String codec = chain.isEmpty() || chain.get(0).equals("crc32c") ? "none" : chain.get(0);
    byte[] out = new byte[size];
    try {
      if (codec.equals("blosc")) {
        Blosc.decode(stored, length, out);
      } else {
        expand(codec, stored, 0, length, out, 0, size);
      }
    } catch (RuntimeException e) {
      // The decoders tell of wrong input by many kinds of exception.
      throw new IOException("it is no valid " + codec + " data", e);
    }
    return out;
  }

  /** Fills exactly a range of the output from a range of the input. */
  static void expand(String codec, byte[] in, int from, int length, byte[] out, int to, int size)
      throws IOException {
    int made;
    if (codec.equals("zstd")) {
      ZstdWindow.narrow(in, from);
      made = new ZstdDecompressor().decompress(in, from, length, out, to, size);
    } else if (codec.equals("lz4")) {
      made = new Lz4Decompressor().decompress(in, from, length, out, to, size);
    } else if (codec.equals("snappy")) {
      made = new SnappyDecompressor().decompress(in, from, length, out, to, size);
    } else {
      InputStream raw = new ByteArrayInputStream(in, from, length);
      try (DataInputStream stream =
          new DataInputStream(
              codec.equals("gzip")
                  ? new GZIPInputStream(raw)
                  : codec.equals("zlib") ? new InflaterInputStream(raw) : raw)) {
        stream.readFully(out, to, size);
        // Reading to the end also tests the stream's checksum.
        made = stream.read() < 0 ? size : -1;
      }
    }
    if (made != size) {
      throw new IOException("it does not hold as many pixels as a chunk has");
    }
  }

  /** The length without the CRC-32C at its end, which must be right. */
  static int verified(byte[] bytes) throws IOException {
    int length = bytes.length - CHECKSUM_BYTES;
    if (length < 0 || littleEndian(bytes).getInt(length) != crc32c(bytes, length)) {
      throw new IOException("its checksum is wrong");
    }
    return length;
  }

  /** Java 8 has none of its own. */
  static int crc32c(byte[] bytes, int length) {
    int crc = -1;
    for (int i = 0; i < length; i++) {
      crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[i]) & 0xff];
    }
    return ~crc;
  }
}
