package tvpwl.auto.noise;

import java.util.List;
import tvpwl.image.grid.Range;
import tvpwl.image.grid.Workers;

/** What the steps between neighbouring pixels say of a sample, before any model is known. */
public final class PixelSteps {
  /** About this many pixels are looked at. */
  private static final int PIXELS = 1 << 15;

  /** With fewer steps than this among those, all pixels are looked at. */
  private static final int LEAST_STEPS = 512;

  /** In a drawing, a pixel that differs from all its neighbours comes once in so many steps. */
  private static final int STEPS_PER_ISOLATED = 20;

  /** So many such pixels are noise, however large the sample. */
  private static final int MOST_ISOLATED = 64;

  /** In a drawing of over two values, at most one pair of neighbours in so many differs. */
  private static final int PAIRS_PER_STEP = 8;

  /** The sample's least and greatest finite values. */
  public final float least;

  public final float greatest;

  /** The smallest step, which is one level where the values are whole numbers. */
  public final double quantum;

  /** The median of the steps that are not 0; 1 where there is none. */
  public final double typical;

  private final float[] sizes = new float[PIXELS];
  private int pairs;
  private int changes;
  private int isolated;

  public PixelSteps(List<float[][]> patches) {
    float low = Float.MAX_VALUE;
    float high = -Float.MAX_VALUE;
    long pixels = 0;
    for (float[][] patch : patches) {
      Range range = Range.of(patch, Workers.SERIAL);
      low = Math.min(low, range.min());
      high = Math.max(high, range.max());
      pixels += (long) patch.length * patch[0].length;
    }
    least = low;
    greatest = high;
    // An odd stride does not lock on to the grid of an enlargement by two or four.
    scan(patches, (int) (pixels / PIXELS) | 1);
    if (changes < LEAST_STEPS && pixels > PIXELS) {
      scan(patches, 1);
    }
    int kept = Math.min(changes, sizes.length);
    typical = kept > 0 ? Quantile.select(sizes, 0, kept, kept / 2) : 1;
    quantum = kept > 0 ? Quantile.select(sizes, 0, kept / 2 + 1, 0) : 1;
  }

  /**
   * Whether the sample is flat areas and lines. Noise leaves pixels that differ from all their
   * neighbours; where it was enlarged or coarsely rounded, it still steps often, and by many sizes.
   */
  public boolean isDrawing() {
    boolean twoValues = quantum >= greatest - least;
    boolean fewIsolated = STEPS_PER_ISOLATED * isolated <= changes && isolated < MOST_ISOLATED;
    return fewIsolated && ((long) PAIRS_PER_STEP * changes < pairs || twoValues);
  }

  private void scan(List<float[][]> patches, int stride) {
    pairs = 0;
    changes = 0;
    isolated = 0;
    for (float[][] patch : patches) {
      for (int y = Math.min(stride / 2, patch.length - 1); y < patch.length; y += stride) {
        scan(patch, y);
      }
    }
  }

  private void scan(float[][] patch, int y) {
    float[] row = patch[y];
    float[] below = patch[y + 1 < patch.length ? y + 1 : Math.max(0, y - 1)];
    for (int x = 0; x < row.length; x++) {
      float step = Math.abs(row[x] - (x > 0 ? row[x - 1] : below[0]));
      if (step > 0 && step < Float.POSITIVE_INFINITY) {
        sizes[changes++ % sizes.length] = step;
        isolated += isolated < MOST_ISOLATED && isIsolated(patch, x, y) ? 1 : 0;
      }
      pairs += Float.isNaN(step) ? 0 : 1;
    }
  }

  private static boolean isIsolated(float[][] patch, int x, int y) {
    int equal = 0;
    for (int j = Math.max(0, y - 1); j <= Math.min(patch.length - 1, y + 1); j++) {
      for (int i = Math.max(0, x - 1); i <= Math.min(patch[j].length - 1, x + 1); i++) {
        equal += patch[j][i] == patch[y][x] ? 1 : 0;
      }
    }
    // At the border, a line's other pixels may lie outside.
    boolean inside =
        (patch.length < 3 || (y > 0 && y < patch.length - 1))
            && (patch[y].length < 3 || (x > 0 && x < patch[y].length - 1));
    return equal == 1 && inside;
  }
}
