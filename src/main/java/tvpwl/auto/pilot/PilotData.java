package tvpwl.auto.pilot;

import java.util.Arrays;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/**
 * The pixels and the noise that the pilot works on, on a scale near σ = 1, where squares neither
 * overflow nor vanish. Positions count from the block's corner.
 */
final class PilotData {
  /** Values on that scale are limited to this, where a float's last digit is still under σ. */
  private static final float LIMIT = 4e6f;

  /** Variances are limited to this and its reciprocal. */
  private static final float LARGEST_VARIANCE = 1e9f;

  /** The pixels as they were read. */
  final Patch raw;

  /** On the scale, and continued into the gaps as far as {@link Gaps} reaches. */
  final Patch scaled;

  final boolean hasGaps;

  /** A power of two, so that scaling loses no digits. */
  final float unit;

  final Correlation correlation;

  /** The variance that one photon adds to a pixel, on the scale; 0 for Gaussian noise. */
  final float photonVariance;

  private final Box block;
  private final Noise noise;

  /** From a variance to one on the scale, with the strength. */
  private final double toScale;

  PilotData(Patch raw, Box block, Noise noise, double strength, Workers workers) {
    this.raw = raw;
    this.block = block;
    this.noise = noise;
    correlation = noise.correlation();
    int exponent = Math.min(Math.getExponent(noise.sigma()), -Float.MIN_EXPONENT);
    unit = Math.scalb(1f, Math.max(Float.MIN_EXPONENT, exponent));
    toScale = (strength / unit) * (strength / unit);
    photonVariance = (float) (noise.gain() * noise.gain() * toScale);
    scaled = new Patch(raw.box, workers.recycler().take(Grid.of(raw.box.sizes())));
    boolean[] lacking = new boolean[raw.field.length];
    workers.forEachRow(lacking.length, row -> lacking[row] = scale(row));
    boolean any = false;
    for (boolean lacks : lacking) {
      any |= lacks;
    }
    hasGaps = any;
  }

  /** Continues the scaled pixels into the gaps of each plane. */
  void fillGaps(Workers workers) {
    int height = scaled.box.size(Grid.Y);
    workers.forEach(
        hasGaps ? scaled.box.planes() : 0,
        i -> Gaps.fillWithin(Arrays.copyOfRange(scaled.field, i * height, (i + 1) * height)));
  }

  /**
   * Adds a share of the variances at so many means, all on the scale. They belong to a row of
   * squares: the first is given, and each further one lies a step to the right.
   */
  void addVariances(float[] out, float[] means, int count, Box first, int step, double share) {
    Box square = first.within(block);
    Noise model = noise.over(square);
    float[] variances = new float[count];
    for (int i = 0; i < count; i++) {
      variances[i] = (float) (share * toScale * model.variance((double) unit * means[i]));
    }
    model.scaleByPlace(
        variances, count, square.min(Grid.X), square.min(Grid.Y), square.size(Grid.X), step);
    for (int i = 0; i < count; i++) {
      out[i] += variances[i];
    }
  }

  /** Keeps variances within what the filters can square. */
  static void limit(float[] variances) {
    Rows.clamp(variances, variances, 1 / LARGEST_VARIANCE, LARGEST_VARIANCE);
  }

  /** Whether the row lacks pixels, which are then NaN. */
  private boolean scale(int index) {
    float[] pixels = raw.field[index];
    float[] row = Recycler.row(scaled.field, index, pixels.length);
    Rows.affine(row, pixels, 1 / unit, 0);
    Rows.clamp(row, row, -LIMIT, LIMIT);
    boolean lacks = false;
    if (Rows.mayLackPixels(pixels)) {
      for (int x = 0; x < row.length; x++) {
        if (!Float.isFinite(pixels[x])) {
          row[x] = Float.NaN;
          lacks = true;
        }
      }
    }
    return lacks;
  }
}
