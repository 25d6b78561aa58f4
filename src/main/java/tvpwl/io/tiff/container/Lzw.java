package tvpwl.io.tiff.container;

import java.io.IOException;

/**
 * TIFF's LZW. ImageJ's decoder takes whole pages of its own few layouts and passes off damaged data
 * as pixels, and TwelveMonkeys' is not public.
 */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int FIRST_FREE = 258;
  private static final int CODES = 4096;

  // Each string of the table already stands in the output, so a start and a length name it.
  private final int[] starts = new int[CODES];
  private final int[] lengths = new int[CODES];

  /** Fills the output, or throws if the data is damaged or ends early. */
  void decode(byte[] data, byte[] output) throws IOException {
    int free = FIRST_FREE;
    int previous = 0;
    int read = 0;
    int bits = 0;
    int held = 0;
    for (int filled = 0; filled < output.length; ) {
      // Codes widen one step before the table needs it.
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free + 1));
      for (; held < width && read < data.length; held += 8) {
        bits = (bits << 8) | (data[read++] & 0xff);
      }
      held -= width;
      int code = held < 0 ? END : (bits >>> held) & ((1 << width) - 1);
      if (code == CLEAR) {
        free = FIRST_FREE;
        previous = 0;
        continue;
      }
      if (previous > 0 && free < CODES) {
        starts[free] = filled - previous;
        lengths[free++] = previous + 1;
      }
      if (code == END || code >= free) {
        throw new IOException("LZW data ends early, or has an unknown code");
      }
      previous = code < CLEAR ? 1 : Math.min(lengths[code], output.length - filled);
      // Byte by byte, because the newest string ends with the first byte that it writes.
      for (int i = 0; i < previous; i++) {
        output[filled++] = code < CLEAR ? (byte) code : output[starts[code] + i];
      }
    }
  }
}
