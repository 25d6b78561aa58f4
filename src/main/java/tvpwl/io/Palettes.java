package tvpwl.io;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import tvpwl.image.Raster;
import tvpwl.image.Shape;

/**
 * Internal. Look-up tables for intensities, and how they differ from a colour picture's palette.
 */
public final class Palettes {
  /** 256 reds, then greens, then blues. */
  public static final int ENTRIES = 768;

  /** A ramp may change slope at under one entry in this many: at corners, or to mark saturation. */
  private static final int ENTRIES_PER_BEND = 4;

  /** The rarest entries may be annotations, up to this share of the pixels in all. */
  private static final double MARKED_SHARE = 0.01;

  private static final int COUNTED_PLANES = 8;
  private static final int COUNTED_PIXELS = 1 << 22;

  /** Fewer entries may run smoothly by chance. */
  public static final int SHORTEST_RAMP = 16;

  /** For a palette that is a ramp only where the pixels use it. */
  public static final String MARKS_NOTICE =
      "The file's palette has stray colours, such as those of annotations. The pixels were taken as grey values. A result's pixel that lands on a stray entry is shown in that colour.";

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
    return isRamp(lut, IntStream.range(0, used(lut)).toArray());
  }

  /**
   * Whether the colours form a ramp over the entries that an image uses, given the pixels that each
   * has.
   */
  public static boolean isRamp(byte[] lut, long[] pixels) {
    long spare = (long) (MARKED_SHARE * Arrays.stream(pixels).sum());
    Integer[] byUse = IntStream.range(0, 256).boxed().toArray(Integer[]::new);
    Arrays.sort(byUse, Comparator.comparingLong(i -> pixels[i]));
    int rare = 0;
    while (rare < byUse.length && pixels[byUse[rare]] <= spare) {
      spare -= pixels[byUse[rare++]];
    }
    int[] common = Arrays.stream(byUse).skip(rare).mapToInt(i -> i).sorted().toArray();
    if (common.length >= SHORTEST_RAMP && isRamp(lut, common)) {
      return true;
    }
    // Or the whole palette is a ramp, and most pixels do not use its stray entries.
    int[] present = IntStream.range(0, 256).filter(i -> pixels[i] > 0).toArray();
    int last = used(lut) - 1;
    long bent =
        Arrays.stream(present)
            .filter(i -> i > 0 && i < last && bends(lut, i - 1, i, i + 1))
            .count();
    return isRamp(lut) && 2 * bent <= present.length;
  }

  private static boolean isRamp(byte[] lut, int[] entries) {
    long bends =
        IntStream.range(1, entries.length - 1)
            .filter(i -> bends(lut, entries[i - 1], entries[i], entries[i + 1]))
            .count();
    return bends * ENTRIES_PER_BEND < Math.max(1, entries.length);
  }

  /** Along a ramp the slope after an entry is like the one before, but for rounding. */
  private static boolean bends(byte[] lut, int previous, int entry, int next) {
    for (int at = 0; at < ENTRIES; at += 256) {
      int value = lut[at + entry] & 0xff;
      double before = (value - (lut[at + previous] & 0xff)) / (double) (entry - previous);
      double after = ((lut[at + next] & 0xff) - value) / (double) (next - entry);
      if (Math.abs(after - before) > 1 + Math.max(Math.abs(before), Math.abs(after)) / 2) {
        return true;
      }
    }
    return false;
  }

  /** The pixels that have each index, in rows and planes that are spread over an image. */
  public static long[] count(Raster indices) {
    Shape shape = indices.shape();
    long[] pixels = new long[256];
    float[][] row = new float[1][shape.width()];
    for (int plane = 0; plane < shape.planes(); plane += 1 + shape.planes() / COUNTED_PLANES) {
      for (int y = 0;
          y < shape.height();
          y += 1 + (int) ((long) shape.height() * shape.width() / COUNTED_PIXELS)) {
        indices.read(plane, 0, y, row);
        for (float index : row[0]) {
          pixels[(int) index & 0xff]++;
        }
      }
    }
    return pixels;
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
