package tvpwl.noise;

import java.util.Arrays;
import java.util.List;
import tvpwl.grid.Range;
import tvpwl.grid.Subdivision;
import tvpwl.grid.Workers;

/** What the steps between neighbouring pixels say of a sample, before any model is known. */
public final class PixelSteps {
  /** About this many pixels are looked at. */
  private static final int PIXELS = 1 << 15;

  private static final int MEDIAN_OF = 512;

  /** The sample's least and greatest finite values. */
  public final float least;

  public final float greatest;

  /** The smallest step, which is one level where the values are whole numbers. */
  public final double quantum;

  /** The median of the steps that are not 0; 1 where there is none. */
  public final double typical;

  private final double[] some = new double[PIXELS];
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
    if (changes < MEDIAN_OF && pixels > PIXELS) {
      scan(patches, 1);
    }
    int kept = Math.min(changes, some.length);
    double[] spread = new double[Math.min(kept, MEDIAN_OF)];
    for (int i = 0; i < spread.length; i++) {
      spread[i] = some[(int) ((i + Subdivision.golden(i)) * kept / spread.length)];
    }
    Arrays.sort(spread);
    typical = kept > 0 ? spread[spread.length / 2] : 1;
    double smallest = typical;
    for (int i = 0; i < kept; i++) {
      smallest = some[i] < smallest ? some[i] : smallest;
    }
    quantum = smallest;
  }

  /**
   * Whether the sample is flat areas and lines. Noise leaves pixels that differ from all their
   * neighbours; where it was enlarged or coarsely rounded, it still steps often, and by many sizes.
   */
  public boolean isDrawing() {
    boolean twoValues = quantum >= (double) greatest - least;
    return 20 * isolated <= changes && (8L * changes < pairs || twoValues) && isolated < 64;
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
      double step = Math.abs((double) row[x] - (x > 0 ? row[x - 1] : below[0]));
      if (step > 0 && step < Double.POSITIVE_INFINITY) {
        some[changes++ % some.length] = step;
        isolated += isolated < 64 && isIsolated(patch, x, y) ? 1 : 0;
      }
      pairs += Double.isNaN(step) ? 0 : 1;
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
