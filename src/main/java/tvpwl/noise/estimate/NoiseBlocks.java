package tvpwl.noise.estimate;

import java.util.Arrays;
import java.util.List;
import tvpwl.grid.Fields;
import tvpwl.grid.Rows;
import tvpwl.grid.Subdivision;
import tvpwl.noise.PixelSteps;

/**
 * A sample cut into small blocks, each with its cosine coefficients.
 *
 * <p>An array has one entry for each block, so that loops run along the blocks and vectorise.
 */
final class NoiseBlocks {
  /** Overlapping blocks tell about this much more than those that tile the same pixels. */
  private static final double OVERLAP_GAIN = 1.5;

  /** One pixel in this many may be missing from a block, and is bridged. */
  private static final int PIXELS_FOR_A_GAP = 25;

  /** A block with a step of more typical steps than this is absurd, and left out. */
  private static final float LARGEST = 1e8f;

  final CosineBasis basis;
  final int count;

  /** The coefficients of the pixels less the block's origin, over the unit: [frequency][block]. */
  final float[][] coefficients;

  /** Their squares. */
  final float[][] power;

  /** One of each block's pixels, in the image's units. */
  final float[] origin;

  /** The share of each block's pixels that have the sample's least value, and its greatest. */
  final float[] lowest;

  final float[] highest;

  private final boolean saturatesAbove;

  /** The kurtosis of each block's pixels, which is large where a few stand out. */
  final float[] kurtosis;

  /** A typical step between neighbours, which keeps the squares within the range of a float. */
  final double unit;

  /** The worth of one block as a share of an independent one. */
  final double independence;

  /**
   * Cuts blocks of at most this side, or twice that where the patches are single lines. They
   * overlap until they are about as many as wanted.
   */
  NoiseBlocks(List<float[][]> patches, PixelSteps steps, int side, int wanted) {
    int width = Integer.MAX_VALUE;
    int height = Integer.MAX_VALUE;
    long area = 0;
    for (float[][] patch : patches) {
      width = Math.min(width, patch[0].length);
      height = Math.min(height, patch.length);
      area += Fields.present(patch);
    }
    int longest = width == 1 || height == 1 ? 2 * side : side;
    basis = new CosineBasis(Math.min(width, longest), Math.min(height, longest));
    unit = steps.typical;
    int stride = (int) Math.round(Math.sqrt((double) area / wanted));
    stride = Math.max(Math.max(1, side / 4), Math.min(side, stride));
    double overlap = (double) Math.min(stride, basis.width) * Math.min(stride, basis.height);
    independence = Math.min(1, OVERLAP_GAIN * overlap / basis.size);
    Cutter cutter = new Cutter(basis, steps, wanted);
    for (float[][] patch : patches) {
      cutter.cut(patch, stride);
    }
    count = cutter.count;
    origin = Arrays.copyOf(cutter.origins, count);
    lowest = Arrays.copyOf(cutter.lowest, count);
    highest = Arrays.copyOf(cutter.highest, count);
    saturatesAbove = Rows.sum(highest, 0, count) < Rows.sum(lowest, 0, count) + 0.05 * count;
    coefficients = cutter.byPixel();
    kurtosis = kurtosis(coefficients);
    basis.transform(coefficients);
    power = new float[basis.size][count];
    for (int k = 0; k < basis.size; k++) {
      Rows.product(power[k], coefficients[k], coefficients[k]);
    }
  }

  private static float[] kurtosis(float[][] pixels) {
    float[] means = new float[pixels[0].length];
    for (float[] pixel : pixels) {
      Rows.add(means, pixel, 1f / pixels.length);
    }
    float[] squares = new float[means.length];
    float[] fourths = new float[means.length];
    float[] square = new float[means.length];
    for (float[] pixel : pixels) {
      Rows.difference(square, pixel, means, 1);
      Rows.product(square, square, square);
      Rows.add(squares, square, 1);
      Rows.addProduct(fourths, square, square);
    }
    for (int i = 0; i < means.length; i++) {
      double spread = (double) squares[i] * squares[i];
      fourths[i] = spread > 1e-30 ? (float) (fourths[i] / spread * pixels.length) : 0;
    }
    return fourths;
  }

  /** For each block, the share at the end of the range that is not the image's ground. */
  float[] saturated() {
    return saturatesAbove ? highest : lowest;
  }

  /** The number of independent blocks that these are worth. */
  double worth() {
    return count * independence;
  }

  double mean(int block) {
    return origin[block] + unit * coefficients[0][block] / Math.sqrt(basis.size);
  }

  /** The variance of the blocks' means. */
  double contrast() {
    double sum = 0;
    double squares = 0;
    for (int block = 0; block < count; block++) {
      double offset = mean(block) - mean(0);
      sum += offset;
      squares += offset * offset;
    }
    return (squares - sum * sum / count) / count;
  }

  /** For each block, Σ weights[k]·values[k]. */
  float[] weighted(float[][] values, double[] weights) {
    float[] sum = new float[count];
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] != 0) {
        Rows.add(sum, values[k], (float) weights[k]);
      }
    }
    return sum;
  }

  /** The blocks in the order of a key. Keys that differ only by rounding count as equal. */
  static int[] order(double[] keys) {
    double low = Double.MAX_VALUE;
    double high = -Double.MAX_VALUE;
    for (double key : keys) {
      low = Math.min(low, key);
      high = Math.max(high, key);
    }
    // The odd factor keeps whole numbers off the limits between two ranks.
    double scale = high > low ? 10_000 * Math.PI / (high - low) : 0;
    int[] ranks = new int[keys.length];
    int[] starts = new int[(int) (scale * (high - low)) + 3];
    for (int i = 0; i < keys.length; i++) {
      ranks[i] = (int) ((keys[i] - low) * scale + 0.5);
      starts[ranks[i] + 1]++;
    }
    for (int rank = 1; rank < starts.length; rank++) {
      starts[rank] += starts[rank - 1];
    }
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[starts[ranks[i]]++] = i;
    }
    return order;
  }

  /** Collects the blocks that can be used, one after the other. */
  private static final class Cutter {
    private final CosineBasis basis;
    private final PixelSteps steps;
    private float[] pixels;
    float[] origins;
    float[] lowest;
    float[] highest;
    int count;

    Cutter(CosineBasis basis, PixelSteps steps, int expected) {
      this.basis = basis;
      this.steps = steps;
      origins = new float[expected + expected / 2];
      lowest = new float[origins.length];
      highest = new float[origins.length];
      pixels = new float[origins.length * basis.size];
    }

    void cut(float[][] patch, int stride) {
      int[] lefts = Subdivision.starts(patch[0].length, basis.width, stride);
      for (int top : Subdivision.starts(patch.length, basis.height, stride)) {
        for (int left : lefts) {
          if (count == origins.length) {
            origins = Arrays.copyOf(origins, 2 * count);
            lowest = Arrays.copyOf(lowest, 2 * count);
            highest = Arrays.copyOf(highest, 2 * count);
            pixels = Arrays.copyOf(pixels, 2 * count * basis.size);
          }
          count += take(patch, left, top) ? 1 : 0;
        }
      }
    }

    private boolean take(float[][] patch, int left, int top) {
      float origin = bridged(patch, left, top);
      double scale = 1 / steps.typical;
      int next = count * basis.size;
      int gaps = 0;
      int low = 0;
      int high = 0;
      for (int y = top; y < top + basis.height; y++) {
        float[] row = patch[y];
        for (int x = left; x < left + basis.width; x++) {
          float value = (float) (((double) row[x] - origin) * scale);
          if (!(Math.abs(value) < LARGEST)) {
            value = (float) (((double) bridged(patch, x, y) - origin) * scale);
            if (++gaps > basis.size / PIXELS_FOR_A_GAP || !(Math.abs(value) < LARGEST)) {
              return false;
            }
          }
          low += row[x] == steps.least ? 1 : 0;
          high += row[x] == steps.greatest ? 1 : 0;
          pixels[next++] = value;
        }
      }
      origins[count] = origin;
      lowest[count] = (float) low / basis.size;
      highest[count] = (float) high / basis.size;
      return true;
    }

    /** A pixel, or the mean of its neighbours where it is missing and at most one of them is. */
    private static float bridged(float[][] patch, int x, int y) {
      if (!Float.isNaN(patch[y][x])) {
        return patch[y][x];
      }
      float[] row = patch[y];
      float[] around = {
        row[Math.max(0, x - 1)],
        row[Math.min(row.length - 1, x + 1)],
        patch[Math.max(0, y - 1)][x],
        patch[Math.min(patch.length - 1, y + 1)][x]
      };
      double sum = 0;
      int found = 0;
      for (float value : around) {
        sum += Float.isNaN(value) ? 0 : value;
        found += Float.isNaN(value) ? 0 : 1;
      }
      return found >= around.length - 1 ? (float) (sum / found) : Float.NaN;
    }

    /** The pixels as [pixel][block]. */
    float[][] byPixel() {
      float[][] turned = new float[basis.size][count];
      for (int k = 0; k < basis.size; k++) {
        gather(turned[k], k);
      }
      return turned;
    }

    private void gather(float[] out, int pixel) {
      for (int block = 0; block < out.length; block++) {
        out[block] = pixels[block * basis.size + pixel];
      }
    }
  }
}
