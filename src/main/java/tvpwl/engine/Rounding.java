package tvpwl.engine;

import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Rows;

/**
 * Rounds to whole numbers without moving light.
 *
 * <p>The nearest whole number would turn a region of 0.03 photons a pixel into 0. So this is
 * ordered dithering: each pixel rounds up past its own threshold, from a low-discrepancy pattern
 * over x, y, z and t. Where the image is steep, its own fractions are spread evenly already, and
 * the threshold returns to ½, which halves the squared error. A whole number stays, and nothing
 * moves by 1 or more.
 */
final class Rounding {
  /**
   * Denoising leaves about an eighth of the noise's variance, and rounding adds up to a sixth of a
   * squared grey level. Below this σ that costs over 1 dB.
   */
  private static final double LEAST_SIGMA = 2;

  /** About so many slices, and so many frames, are averaged where a specimen is smooth. */
  private static final int SLICES = 8;

  private static final int FRAMES = 32;

  /** The pattern's irrational step along x, y, z, t and the channels, as a fraction of 2³². */
  private static final int[] STEPS = {0xC13FA9A9, 0x91E10DA6, 0x9E3779B9, 0x6A09E668, 0xBB67AE86};

  /** Dithering is full where a pixel's two neighbours differ by this much, and off at ½ more. */
  private static final float FLAT = 0.125f;

  /** Adding and subtracting this rounds a value of up to a third of its size. */
  private static final float SHIFT = 3 << 22;

  /** Keeps a threshold clear of 0 and 1. */
  private static final float SPAN = 0.9999f;

  private final Patch values;
  private final int channel;
  private final boolean dim;
  private final float[] pattern;
  private final float[] offsets;
  private final float[] before;
  private final float[] after;

  /** For one thread. σ is the channel's. */
  Rounding(Patch values, int channel, double sigma) {
    this.values = values;
    this.channel = channel;
    dim = isCoarseFor(sigma);
    int width = values.box.size(Grid.X);
    pattern = new float[width];
    offsets = new float[width];
    before = new float[width];
    after = new float[width];
    for (int i = 0; i < width; i++) {
      pattern[i] = share((values.box.min(Grid.X) + i) * STEPS[0]);
    }
  }

  /** Whether whole numbers lose much of what denoising gains at this noise. */
  static boolean isCoarseFor(double sigma) {
    return sigma > 0 && sigma < LEAST_SIGMA;
  }

  /**
   * Whether whole numbers are too coarse for the noise that is left in the result. Planes that are
   * denoised together leave as little as one plane with the σ of their mean. A higher strength
   * leaves less still.
   */
  static boolean isCoarseFor(double sigma, Box block, double strength) {
    int planes = Math.min(block.size(Grid.Z), SLICES) * Math.min(block.size(Grid.T), FRAMES);
    return isCoarseFor(sigma / Math.sqrt(Math.min(planes, FRAMES)) / Math.max(1, strength));
  }

  /** A fraction of 2³² as a number from −½ to ½. */
  private static float share(int fraction) {
    return fraction * 0x1p-32f;
  }

  /** Rounds a row of the values into another array. Values beyond 2²² are left as they are. */
  void round(float[] out, int y, int z, int t) {
    float[] row = values.row(y, z, t);
    wrap(offsets, pattern, share(y * STEPS[1] + z * STEPS[2] + t * STEPS[3] + channel * STEPS[4]));
    if (!dim) {
      fade(out, row, y, z, t);
      Rows.product(offsets, offsets, out);
    }
    Rows.clamp(before, row, -SHIFT / 3, SHIFT / 3);
    round(out, row, before, offsets);
  }

  /** out = the strength of the dithering: 1 where the image is flat, and 0 where it is steep. */
  private void fade(float[] out, float[] row, int y, int z, int t) {
    int last = row.length - 1;
    System.arraycopy(row, 0, before, 1, last);
    System.arraycopy(row, 1, after, 0, last);
    before[0] = row[0];
    after[last] = row[last];
    float[] above = values.row(Math.max(y - 1, values.box.min(Grid.Y)), z, t);
    float[] below = values.row(Math.min(y + 1, values.box.end(Grid.Y) - 1), z, t);
    flatness(out, before, after, above, below);
    Rows.clamp(out, out, 0, 1);
    if (Rows.mayLackPixels(out)) {
      for (int x = 0; x < out.length; x++) {
        out[x] = Float.isNaN(out[x]) ? 1 : out[x];
      }
    }
  }

  private static void flatness(float[] out, float[] left, float[] right, float[] up, float[] down) {
    for (int i = 0; i < out.length; i++) {
      out[i] = 1 + 2 * FLAT - 2 * Math.max(Math.abs(right[i] - left[i]), Math.abs(down[i] - up[i]));
    }
  }

  /** out = pattern + phase, brought back between −½ and ½. */
  private static void wrap(float[] out, float[] pattern, float phase) {
    for (int i = 0; i < out.length; i++) {
      float sum = pattern[i] + phase;
      out[i] = SPAN * (sum - ((sum + SHIFT) - SHIFT));
    }
  }

  /** The offset is added to the fraction alone, where single precision resolves it. */
  private static void round(float[] out, float[] row, float[] limited, float[] offsets) {
    for (int i = 0; i < out.length; i++) {
      float fraction = limited[i] - ((limited[i] + SHIFT) - SHIFT);
      out[i] = (row[i] - fraction) + ((fraction + offsets[i] + SHIFT) - SHIFT);
    }
  }
}
