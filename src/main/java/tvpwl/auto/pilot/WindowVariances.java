package tvpwl.auto.pilot;

import java.util.Arrays;
import tvpwl.auto.pilot.fourier.Fourier;
import tvpwl.auto.pilot.fourier.Sums;
import tvpwl.auto.pilot.fourier.WindowLayout;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;

/** Finds the variance of a pixel in each window of a group of planes, from the window's mean. */
final class WindowVariances {
  private final WindowLayout layout;

  /** The square of the taper, by which a pixel counts in its window. These add up to 1. */
  private final float[] weights;

  private final float[] sums;
  private final float[] means;
  private final float[] pixels;

  /** For a row of windows, the number of planes that lack each pixel. */
  private final float[][] lacking;

  WindowVariances(WindowLayout layout) {
    this.layout = layout;
    weights = Fourier.taper(layout.side);
    Rows.product(weights, weights, weights);
    Rows.affine(weights, weights, 1f / layout.half, 0);
    sums = new float[layout.length];
    pixels = new float[layout.length];
    means = new float[layout.columns];
    lacking = new float[layout.side][layout.length];
  }

  /** The plane is the group's frequency 0. */
  void find(float[][] variances, float[][] plane, PlaneGroup group, PilotData data) {
    int columns = group.windows.count(Grid.X);
    float photons =
        PilotHeuristics.MISSED_PHOTONS.isOn() ? PilotHeuristics.MISSED_PHOTON_COUNT.asFloat() : 0;
    float margin =
        PilotHeuristics.GROUP_MARGIN.isOn() ? PilotHeuristics.GROUP_VARIANCE.asFloat() : 1;
    boolean seeksCopies = PilotHeuristics.COPIED_PLANES.isOn();
    float missed = photons * data.photonVariance / (layout.side * layout.side * group.planes);
    for (int row = 0; row < group.windows.count(Grid.Y); row++) {
      float[] variance = variances[row];
      findMeans(plane, row * layout.half, columns, (float) (1 / Math.sqrt(group.planes)));
      // The product with 0 leaves NaN where a window has unknown pixels.
      Rows.affine(variance, means, 0, missed);
      // The middle of a window, which has most of its taper's weight, stands for its place.
      int left = group.windows.start(Grid.X, 0) + layout.half / 2;
      int top = group.windows.start(Grid.Y, row) + layout.half / 2;
      for (int i = 0; i < group.planes; i++) {
        Box first =
            Box.rectangle(left, top, layout.half, layout.half, group.slice(i), group.frame(i));
        data.addVariances(variance, means, columns, first, layout.half, 1.0 / group.planes);
      }
      for (int column = 0; group.planes > 1 && column < columns; column++) {
        // Where the planes are copies of one, all their noise adds up in the frequency 0.
        boolean copied = seeksCopies && group.isCopied(data.scaled, row, column);
        variance[column] *= copied ? group.planes : margin;
      }
      if (data.hasGaps && PilotHeuristics.LESS_NOISE_IN_GAPS.isOn()) {
        lowerInGaps(variance, row, group, data);
      }
      PilotData.limit(variance);
    }
  }

  private void lowerInGaps(float[] variance, int row, PlaneGroup group, PilotData data) {
    for (int y = 0; y < layout.side; y++) {
      if (row > 0 && y < layout.half) {
        float[] known = lacking[layout.half + y];
        lacking[layout.half + y] = lacking[y];
        lacking[y] = known;
      } else {
        countMissing(lacking[y], row * layout.half + y, group, data);
      }
    }
    int columns = group.windows.count(Grid.X);
    findMeans(lacking, 0, columns, (1 - PilotHeuristics.GAP_VARIANCE.asFloat()) / group.planes);
    for (int column = 0; column < columns; column++) {
      variance[column] *= 1 - means[column];
    }
  }

  private void countMissing(float[] out, int y, PlaneGroup group, PilotData data) {
    Arrays.fill(out, 0);
    int width = group.width();
    for (int i = 0; i < group.planes; i++) {
      group.copyRow(pixels, data.raw, i, y);
      for (int x = 0; x < width; x++) {
        if (!Float.isFinite(pixels[x])) {
          out[x]++;
        }
      }
    }
  }

  private void findMeans(float[][] plane, int top, int columns, float factor) {
    Sums.weighted(sums, plane, top, weights, layout.side);
    Arrays.fill(means, 0);
    for (int i = 0; i < layout.side; i++) {
      float weight = factor * weights[i];
      for (int column = 0, x = i; column < columns; column++, x += layout.half) {
        means[column] += weight * sums[x];
      }
    }
  }
}
