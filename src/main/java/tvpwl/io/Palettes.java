package tvpwl.io;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * Internal. Look-up tables for intensities, and how they differ from a colour picture's palette.
 */
public final class Palettes {
  /** 256 reds, then greens, then blues. */
  public static final int ENTRIES = 768;

  /** A ramp may change slope at under one entry in this many: at corners, or to mark saturation. */
  private static final int ENTRIES_PER_BEND = 4;

  private Palettes() {}

  /** The number of entries before the padding, which repeats one colour. */
  public static int used(byte[] lut) {
    int used = 255;
    while (used > 0 && colour(lut, used - 1) == colour(lut, 255)) {
      used--;
    }
    return used == 255 ? 256 : used;
  }

  /** Whether the colours run smoothly with the index. */
  public static boolean isRamp(byte[] lut) {
    int used = used(lut);
    int bends = 0;
    for (int i = 1; i < used - 1; i++) {
      boolean bent = false;
      for (int at = i; at < ENTRIES; at += 256) {
        int before = (lut[at] & 0xff) - (lut[at - 1] & 0xff);
        int after = (lut[at + 1] & 0xff) - (lut[at] & 0xff);
        // Along a ramp a step is like the one before, but for rounding.
        bent |= Math.abs(after - before) > 1 + Math.max(Math.abs(before), Math.abs(after)) / 2;
      }
      bends += bent ? 1 : 0;
    }
    return bends * ENTRIES_PER_BEND < Math.max(1, used);
  }

  public static boolean isGrey(byte[] lut) {
    return IntStream.range(0, 256).allMatch(i -> lut[i] == lut[256 + i] && lut[i] == lut[512 + i]);
  }

  /** An entry, packed as RGBA. */
  public static int colour(byte[] lut, int index) {
    return ByteBuffer.wrap(new byte[] {lut[index], lut[256 + index], lut[512 + index], -1})
        .getInt();
  }

  /** From black to a colour that is packed as RGBA. */
  public static byte[] ramp(int colour) {
    byte[] lut = new byte[ENTRIES];
    for (int i = 0; i < lut.length; i++) {
      lut[i] = (byte) (((colour >> (24 - 8 * (i / 256))) & 0xff) * (i % 256) / 255);
    }
    return lut;
  }
}
