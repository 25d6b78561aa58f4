package tvpwl.pilot;

import java.util.Arrays;
import tvpwl.grid.Grid;
import tvpwl.grid.Rows;

/** Finds the variance of a pixel in each window of a slab, from the window's mean. */
final class WindowLevels {
  /** Pixels that were filled in have less noise than the others, but not none. */
  private static final float NOISE_IN_GAPS = 0.65f;

  /** A factor on the variance in a slab, whose more coefficients give more false alarms. */
  private static final float CAUTION_IN_SLABS = 1.3f;

  /**
   * A window's mean is taken to be so many photons short. Where a window catches few, its mean may
   * be far too low, and a single photon would pass for a spot.
   */
  private static final float MISSED_PHOTONS = 3;

  private final Lanes lanes;

  /** The square of the taper, by which a pixel counts in its window. These add up to 1. */
  private final float[] weights;

  private final float[] sums;
  private final float[] means;
  private final float[] pixels;

  /** For a row of windows, the number of planes that lack each pixel. */
  private final float[][] lacking;

  WindowLevels(Lanes lanes) {
    this.lanes = lanes;
    weights = Fourier.taper(lanes.side);
    Rows.product(weights, weights, weights);
    Rows.affine(weights, weights, 1f / lanes.half, 0);
    sums = new float[lanes.length];
    pixels = new float[lanes.length];
    means = new float[lanes.columns];
    lacking = new float[lanes.side][lanes.length];
  }

  /** The plane is the slab's frequency 0. */
  void find(float[][] levels, float[][] plane, Slab slab, PilotData data) {
    int columns = slab.windows.count(Grid.X);
    float missed = MISSED_PHOTONS * data.photonVariance / (lanes.side * lanes.side * slab.planes);
    for (int row = 0; row < slab.windows.count(Grid.Y); row++) {
      float[] level = levels[row];
      findMeans(plane, row * lanes.half, columns, (float) (1 / Math.sqrt(slab.planes)));
      // The product with 0 leaves NaN where a window has unknown pixels.
      Rows.affine(level, means, 0, missed);
      for (int i = 0; i < slab.planes; i++) {
        data.addVariances(level, means, columns, slab.slice(i), slab.frame(i), 1.0 / slab.planes);
      }
      for (int column = 0; slab.planes > 1 && column < columns; column++) {
        // Where the planes are copies of one, all their noise adds up in the frequency 0.
        level[column] *= slab.isCopied(data.scaled, row, column) ? slab.planes : CAUTION_IN_SLABS;
      }
      if (data.hasGaps) {
        lowerInGaps(level, row, slab, data);
      }
      PilotData.limit(level);
    }
  }

  private void lowerInGaps(float[] level, int row, Slab slab, PilotData data) {
    for (int y = 0; y < lanes.side; y++) {
      if (row > 0 && y < lanes.half) {
        float[] known = lacking[lanes.half + y];
        lacking[lanes.half + y] = lacking[y];
        lacking[y] = known;
      } else {
        findLack(lacking[y], row * lanes.half + y, slab, data);
      }
    }
    int columns = slab.windows.count(Grid.X);
    findMeans(lacking, 0, columns, (1 - NOISE_IN_GAPS) / slab.planes);
    for (int column = 0; column < columns; column++) {
      level[column] *= 1 - means[column];
    }
  }

  private void findLack(float[] out, int y, Slab slab, PilotData data) {
    Arrays.fill(out, 0);
    int width = slab.width();
    for (int i = 0; i < slab.planes; i++) {
      slab.copyRow(pixels, data.raw, i, y);
      for (int x = 0; x < width; x++) {
        if (!Float.isFinite(pixels[x])) {
          out[x]++;
        }
      }
    }
  }

  private void findMeans(float[][] plane, int top, int columns, float factor) {
    Formula.weightedSum(sums, plane, top, weights, lanes.side);
    Arrays.fill(means, 0);
    for (int i = 0; i < lanes.side; i++) {
      float weight = factor * weights[i];
      for (int column = 0, x = i; column < columns; column++, x += lanes.half) {
        means[column] += weight * sums[x];
      }
    }
  }
}
