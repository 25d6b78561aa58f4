package tvpwl.auto.noise.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.auto.noise.PixelSteps;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Subdivision;

/**
 * A sample cut into small blocks that lack no pixel, each with its DCT coefficients.
 *
 * <p>An array has one entry for each block, so that loops run along the blocks and vectorise.
 */
final class DctBlocks {
  /** Overlapping blocks tell about this many times as much as blocks that lie side by side. */
  private static final double OVERLAP_GAIN = 1.5;

  /** A block that spans more units than this is left out, as a float cannot hold its kurtosis. */
  private static final float LARGEST_SPAN = 1e8f;

  final Dct dct;
  final int count;

  /** The median step between neighbours. Coefficients are in this unit, so any scale works. */
  final double unit;

  /** [frequency][block], of the pixels less the block's first one. */
  final float[][] coefficients;

  /** Their squares. */
  final float[][] power;

  /** In the image's units. */
  final double[] means;

  /** The share of each block's pixels that have the sample's least or greatest value. */
  final float[] clipped;

  /** Of each block's pixels: 3 for Gaussian noise, and more where a few pixels stand out. */
  final float[] kurtosis;

  /** The share of an independent block that one of these is worth, given their overlap. */
  final double independence;

  /**
   * Cuts blocks of at most this side, or twice that where the patches are single lines. They
   * overlap until they are about as many as wanted.
   */
  DctBlocks(List<float[][]> patches, PixelSteps steps, int side, int wanted) {
    int width = Integer.MAX_VALUE;
    int height = Integer.MAX_VALUE;
    long area = 0;
    for (float[][] patch : patches) {
      width = Math.min(width, patch[0].length);
      height = Math.min(height, patch.length);
      area += Fields.present(patch);
    }
    int longest = width == 1 || height == 1 ? 2 * side : side;
    dct = new Dct(Math.min(width, longest), Math.min(height, longest));
    unit = steps.typical;
    int stride = (int) Math.round(Math.sqrt((double) area / wanted));
    stride = Math.max(Math.max(1, side / 4), Math.min(side, stride));
    // An odd stride does not lock on to the grid of an enlargement by two or four.
    // A small sample keeps a stride of 2, as it needs the blocks.
    stride |= side > 4 && stride > 2 ? 1 : 0;
    double ownPixels = (double) Math.min(stride, dct.width) * Math.min(stride, dct.height);
    independence = Math.min(1, OVERLAP_GAIN * ownPixels / dct.size);
    List<float[]> blocks = new ArrayList<>();
    for (float[][] patch : patches) {
      cut(patch, stride, blocks);
    }
    count = blocks.size();
    means = new double[count];
    clipped = new float[count];
    coefficients = new float[dct.size][count];
    for (int block = 0; block < count; block++) {
      load(block, blocks.get(block), steps);
    }
    kurtosis = kurtosis(coefficients);
    dct.transform(coefficients);
    power = new float[dct.size][count];
    for (int k = 0; k < dct.size; k++) {
      Rows.product(power[k], coefficients[k], coefficients[k]);
    }
  }

  private void cut(float[][] patch, int stride, List<float[]> blocks) {
    int[] lefts = Subdivision.starts(patch[0].length, dct.width, stride);
    for (int top : Subdivision.starts(patch.length, dct.height, stride)) {
      for (int left : lefts) {
        float[] pixels = new float[dct.size];
        for (int y = 0; y < dct.height; y++) {
          System.arraycopy(patch[top + y], left, pixels, y * dct.width, dct.width);
        }
        if (isUsable(pixels)) {
          blocks.add(pixels);
        }
      }
    }
  }

  private boolean isUsable(float[] pixels) {
    double limit = LARGEST_SPAN * unit;
    int i = 0;
    while (i < pixels.length && Math.abs((double) pixels[i] - pixels[0]) < limit) {
      i++;
    }
    return i == pixels.length;
  }

  private void load(int block, float[] pixels, PixelSteps steps) {
    double perUnit = 1 / unit;
    double sum = 0;
    int extreme = 0;
    for (int k = 0; k < pixels.length; k++) {
      coefficients[k][block] = (float) (((double) pixels[k] - pixels[0]) * perUnit);
      sum += pixels[k];
      extreme += pixels[k] == steps.least || pixels[k] == steps.greatest ? 1 : 0;
    }
    means[block] = sum / pixels.length;
    clipped[block] = (float) extreme / pixels.length;
  }

  private float[] kurtosis(float[][] pixels) {
    float[] centres = weighted(pixels, uniform(pixels.length));
    float[] squares = new float[count];
    float[] fourths = new float[count];
    float[] square = new float[count];
    for (float[] pixel : pixels) {
      Rows.difference(square, pixel, centres, 1);
      Rows.product(square, square, square);
      Rows.add(squares, square, 1);
      Rows.addProduct(fourths, square, square);
    }
    for (int i = 0; i < count; i++) {
      fourths[i] = squares[i] > 0 ? fourths[i] / squares[i] / squares[i] * pixels.length : 0;
    }
    return fourths;
  }

  private static double[] uniform(int length) {
    double[] weights = new double[length];
    Arrays.fill(weights, 1.0 / length);
    return weights;
  }

  /** The number of independent blocks that these are worth. */
  double effectiveCount() {
    return count * independence;
  }

  /** The variance of the blocks' means. */
  double varianceOfMeans() {
    double centre = Rows.sum(means) / count;
    double squares = 0;
    for (double mean : means) {
      squares += (mean - centre) * (mean - centre);
    }
    return squares / count;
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

  /**
   * The blocks in the order of a key, by a counting sort. Keys that differ only by rounding get one
   * rank, so that the order does not depend on the image's units.
   */
  static int[] order(double[] keys) {
    double low = Double.MAX_VALUE;
    double high = -Double.MAX_VALUE;
    for (double key : keys) {
      low = Math.min(low, key);
      high = Math.max(high, key);
    }
    // An irrational number of ranks keeps whole numbers off the limits between them.
    double scale = high > low ? 10_000 * Math.PI / (high - low) : 0;
    int[] ranks = new int[keys.length];
    int[] starts = new int[(int) (scale * (high - low)) + 3];
    for (int i = 0; i < keys.length; i++) {
      ranks[i] = (int) Math.round((keys[i] - low) * scale);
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
}
