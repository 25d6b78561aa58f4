package tvpwl.noise;

import java.util.Arrays;
import java.util.List;
import tvpwl.grid.Rows;
import tvpwl.grid.Spread;
import tvpwl.grid.Workers;

/**
 * A sample cut into small blocks, each with its cosine spectrum and what kind of block it is.
 *
 * <p>An array has one entry for each block, so that loops run along the blocks and vectorise.
 */
final class NoiseBlocks {
  /** What a block holds. */
  enum Kind {
    /** A pixel is missing. */
    INCOMPLETE,
    /** One value: padding, saturation, or no photon at all. */
    CONSTANT,
    /** Flat areas that meet at an edge, which noise would have roughened. */
    DRAWN,
    /** A few pixels hold most of the variance: hot pixels, or single photons. */
    SPIKY,
    ORDINARY
  }

  /** Blocks overlap until they are about this many. */
  private static final int WANTED = 7000;

  /** Overlapping blocks tell about this much more than those that tile the same pixels. */
  private static final double OVERLAP_GAIN = 1.5;

  private static final int STEP_SAMPLES = 256;

  private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};

  final CosineBasis basis;
  final int count;
  final Kind[] kind;

  /** The pixels less the block's first, over {@link #unit}: [pixel][block]. */
  final float[][] pixels;

  /** The squares of their cosine coefficients: [frequency][block]. */
  final float[][] power;

  /** The block's first pixel, in the image's units. */
  final float[] origin;

  final double[] mean;

  /**
   * The mean over the block and those around it that are about as bright. Blocks sorted by their
   * own mean would part by chance where the light is dim, and flatten the variance line.
   */
  final double[] brightness;

  /** The variance within the block, in the image's units. */
  final double[] variance;

  /** The share of the block's pixels at the sample's least value, and at its greatest. */
  final float[] atLeast;

  final float[] atGreatest;

  /** A typical step between neighbours, which keeps the squares within the range of a float. */
  final double unit;

  /** The worth of one block as a share of an independent one. */
  final double independence;

  /** The number of finite pixels in the sample. */
  final long present;

  /** The sample's least value, the next one above it, and its greatest. */
  final float least;

  final float secondLeast;
  final float greatest;

  /** The blocks' sides are at most this long; twice that where the patches are single lines. */
  NoiseBlocks(List<float[][]> patches, int side, Workers workers) {
    int width = patches.stream().mapToInt(patch -> patch[0].length).min().orElse(1);
    int height = patches.stream().mapToInt(patch -> patch.length).min().orElse(1);
    int longest = width == 1 || height == 1 ? 2 * side : side;
    basis = new CosineBasis(Math.min(width, longest), Math.min(height, longest));
    float[][] rows = patches.stream().flatMap(Arrays::stream).toArray(float[][]::new);
    Extremes extremes = new Extremes(rows);
    least = extremes.least;
    secondLeast = extremes.secondLeast;
    greatest = extremes.greatest;
    present = extremes.present;
    unit = typicalStep(rows);
    long area = Arrays.stream(rows).mapToLong(row -> row.length).sum();
    int stride = (int) Math.max(2, Math.min(side, Math.round(Math.sqrt((double) area / WANTED))));
    int[][] lefts = new int[patches.size()][];
    int[][] tops = new int[patches.size()][];
    int[] first = new int[patches.size() + 1];
    for (int i = 0; i < patches.size(); i++) {
      lefts[i] = Spread.starts(patches.get(i)[0].length, basis.width, stride);
      tops[i] = Spread.starts(patches.get(i).length, basis.height, stride);
      first[i + 1] = first[i] + lefts[i].length * tops[i].length;
    }
    count = first[patches.size()];
    independence = Math.min(1, OVERLAP_GAIN * area / ((double) basis.size * count));
    kind = new Kind[count];
    pixels = new float[basis.size][count];
    origin = new float[count];
    mean = new double[count];
    brightness = new double[count];
    variance = new double[count];
    atLeast = new float[count];
    atGreatest = new float[count];
    workers.forEach(
        patches.size(),
        i -> {
          cut(patches.get(i), lefts[i], tops[i], first[i]);
          poolMeans(first[i], lefts[i].length, tops[i].length, Spread.parts(longest, stride));
        });
    power = basis.transform(pixels);
    for (float[] coefficients : power) {
      Rows.product(coefficients, coefficients, coefficients);
    }
  }

  int count(Kind wanted) {
    int found = 0;
    for (Kind each : kind) {
      found += each == wanted ? 1 : 0;
    }
    return found;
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

  /** The median of some steps between neighbours, which a few absurd values do not move. */
  private double typicalStep(float[][] rows) {
    double[] steps = new double[STEP_SAMPLES];
    int found = 0;
    for (int i = 0; i < steps.length; i++) {
      int y = (int) ((long) i * rows.length / steps.length);
      int x = (int) (Spread.golden(i) * rows[y].length);
      float next = x > 0 ? rows[y][x - 1] : rows[(y + 1) % rows.length][0];
      double step = Math.abs((double) next - rows[y][x]);
      if (step > 0 && Double.isFinite(step)) {
        steps[found++] = step;
      }
    }
    Arrays.sort(steps, 0, found);
    return found > 0 ? steps[found / 2] : greatest > least ? (double) greatest - least : 1;
  }

  private void cut(float[][] patch, int[] lefts, int[] tops, int first) {
    float[] block = new float[basis.size];
    int index = first;
    for (int top : tops) {
      for (int left : lefts) {
        for (int y = 0; y < basis.height; y++) {
          System.arraycopy(patch[top + y], left, block, y * basis.width, basis.width);
        }
        summarise(index, block);
        kind[index] = classify(index, block);
        if (kind[index] != Kind.INCOMPLETE) {
          store(index, block);
        }
        index++;
      }
    }
  }

  /** Fills in the brightness of one patch's blocks, from those that lie some steps apart. */
  private void poolMeans(int first, int columns, int rows, int apart) {
    for (int i = 0; i < columns * rows; i++) {
      int own = first + i;
      // Four standard errors of the difference between two means, squared
      double limit = 32 * variance[own] / basis.size;
      double sum = 0;
      double total = 0;
      for (int y = i / columns - apart; y <= i / columns + apart; y += apart) {
        for (int x = i % columns - apart; x <= i % columns + apart; x += apart) {
          boolean inside = x >= 0 && x < columns && y >= 0 && y < rows;
          double step = inside ? mean[first + x + columns * y] - mean[own] : Double.NaN;
          double weight = limit - step * step;
          if (weight > 0) {
            sum += weight * step;
            total += weight;
          }
        }
      }
      brightness[own] = mean[own] + (total > 0 ? sum / total : 0);
    }
  }

  private void store(int index, float[] block) {
    double scale = 1 / unit;
    origin[index] = block[0];
    for (int k = 0; k < block.length; k++) {
      pixels[k][index] = (float) (((double) block[k] - block[0]) * scale);
    }
  }

  private void summarise(int index, float[] block) {
    double sum = 0;
    int low = 0;
    int high = 0;
    for (float value : block) {
      sum += value;
      low += value == least ? 1 : 0;
      high += value == greatest ? 1 : 0;
    }
    mean[index] = sum / block.length;
    // Some pixel is the least in any image, so one alone is no sign of clipping.
    atLeast[index] = low > 1 ? (float) low / block.length : 0;
    atGreatest[index] = high > 1 ? (float) high / block.length : 0;
  }

  private Kind classify(int index, float[] block) {
    double squares = 0;
    double fourths = 0;
    double centre = mean[index];
    for (float value : block) {
      double square = (value - centre) * (value - centre);
      squares += square;
      fourths += square * square;
    }
    if (!(squares < 1e30 * unit * unit)) {
      return Kind.INCOMPLETE;
    }
    if (squares <= 1e-30 * unit * unit) {
      return Kind.CONSTANT;
    }
    variance[index] = squares / (block.length - 1);
    if (isDrawn(block, variance[index])) {
      return Kind.DRAWN;
    }
    // This ratio is 1/n for n equal spikes, and 3/size for Gaussian noise.
    boolean spiky = fourths > Math.max(0.19, 9.0 / block.length) * squares * squares;
    return spiky ? Kind.SPIKY : Kind.ORDINARY;
  }

  /** Whether most pixels repeat a neighbour, and in some direction far more than chance has it. */
  private boolean isDrawn(float[] block, double blockVariance) {
    int step = basis.width > 1 && basis.height > 1 ? basis.width : 1;
    int repeats = 0;
    for (int k = step; k < block.length; k++) {
      repeats += block[k] == block[k - 1] || block[k] == block[k - step] ? 1 : 0;
    }
    if (2 * repeats < block.length - step) {
      return false;
    }
    float ground = block[0];
    for (float value : block) {
      ground = Math.min(ground, value);
    }
    for (int[] direction : DIRECTIONS) {
      if (isDrawnAlong(block, direction[0], direction[1], ground, blockVariance)) {
        return true;
      }
    }
    return false;
  }

  /** Repeats of the block's least value do not count, as a ground without photons has them too. */
  private boolean isDrawnAlong(float[] block, int dx, int dy, float ground, double blockVariance) {
    int pairs = 0;
    int raised = 0;
    int repeats = 0;
    double squares = 0;
    for (int y = dy; y < basis.height; y++) {
      for (int x = Math.max(0, dx); x < basis.width + Math.min(0, dx); x++) {
        float value = block[x + basis.width * y];
        double step = (double) value - block[x - dx + basis.width * (y - dy)];
        pairs++;
        squares += step * step;
        raised += value > ground ? 1 : 0;
        repeats += value > ground && step == 0 ? 1 : 0;
      }
    }
    // White noise has a mean squared step of twice its variance.
    return repeats > 0 && 5 * repeats >= 2 * raised && squares < 1.5 * blockVariance * pairs;
  }

  /** One pass over the sample's finite values. */
  private static final class Extremes {
    float least = Float.MAX_VALUE;
    float secondLeast = Float.MAX_VALUE;
    float greatest = -Float.MAX_VALUE;
    long present;

    Extremes(float[][] rows) {
      for (float[] row : rows) {
        include(row);
      }
    }

    private void include(float[] row) {
      for (float value : row) {
        if (Float.isFinite(value)) {
          present++;
          if (value > greatest) {
            greatest = value;
          }
          if (value < secondLeast && value != least) {
            secondLeast = Math.max(value, least);
            least = Math.min(value, least);
          }
        }
      }
    }
  }
}
