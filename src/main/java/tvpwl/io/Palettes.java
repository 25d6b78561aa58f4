package tvpwl.io;

import java.util.stream.IntStream;

/** Internal. Tells a look-up table for intensities from the palette of a colour picture. */
public final class Palettes {
  /** 256 reds, then greens, then blues. */
  public static final int ENTRIES = 768;

  /** ImageJ's Spectrum steps by 2 on average, and a picture's palette by tens. */
  private static final int LARGEST_MEAN_STEP = 8;

  /** A short palette is padded with one colour, and so has small steps too. */
  private static final int FEWEST_COLOURS = 128;

  private Palettes() {}

  /** Whether neighbouring indices have similar colours. */
  public static boolean isRamp(byte[] lut) {
    int steps = 0;
    for (int i = 1; i < ENTRIES; i++) {
      steps += i % 256 == 0 ? 0 : Math.abs((lut[i] & 0xff) - (lut[i - 1] & 0xff));
    }
    long colours =
        IntStream.range(0, 256)
            .map(i -> (lut[i] * 256 + lut[256 + i]) * 256 + lut[512 + i])
            .distinct()
            .count();
    return steps <= LARGEST_MEAN_STEP * ENTRIES && colours >= FEWEST_COLOURS;
  }
}
