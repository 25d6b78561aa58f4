package tvpwl.auto.pilot;

import java.util.Arrays;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Subdivision;

/**
 * The pilot's last step, within each plane: neighbours that differ by less than the noise even out,
 * and those that differ by more are left alone (Perona and Malik's diffusion). It takes off the
 * faint ripples that the filters leave, and moves no light further than a pixel.
 */
final class Diffusion {
  /** The noise's variance is read at one pixel in each square of this side. */
  private static final int CELL = 4;

  /** A pixel's value depends on those this far away. */
  static final int[] REACH = {CELL, CELL, 0, 0};

  /** The share of a small difference that flows: the most that is stable with four neighbours. */
  private static final float RATE = 0.25f;

  private final PilotData data;
  private final Patch estimate;

  /** The squared difference that halves the conductance, at each pixel of a row. */
  private final float[] thresholds;

  private final float[] fromAbove;
  private final float[] flux;
  private final float[] shifted;
  private final float[] change;

  Diffusion(PilotData data, Patch estimate) {
    this.data = data;
    this.estimate = estimate;
    int width = estimate.box.size(Grid.X);
    thresholds = new float[width];
    fromAbove = new float[width];
    flux = new float[width];
    shifted = new float[width];
    change = new float[width];
  }

  /** Writes some rows of one plane of the result, in the image's units. */
  void write(Patch result, Box rows) {
    int z = rows.min(Grid.Z);
    int t = rows.min(Grid.T);
    double grain = PilotHeuristics.DIFFUSION_GRAIN.isOn() ? Pilot.grain(data.correlation) : 1;
    double threshold = PilotHeuristics.DIFFUSION_THRESHOLD.get() * grain;
    float rate = PilotHeuristics.DIFFUSION.isOn() ? RATE : 0;
    Arrays.fill(fromAbove, 0);
    int first = Math.max(estimate.box.min(Grid.Y), rows.min(Grid.Y) - 1);
    for (int y = first; y < rows.end(Grid.Y); y++) {
      float[] here = estimate.row(y, z, t);
      if (y == first || y % CELL == 0) {
        findThresholds(y, z, t, threshold * threshold);
      }
      diffuse(here, estimate.row(Math.min(y + 1, estimate.box.end(Grid.Y) - 1), z, t), rate);
      if (y >= rows.min(Grid.Y)) {
        float[] out = Recycler.row(result.field, result.box.row(y, z, t), rows.size(Grid.X));
        toImage(out, here, rows.min(Grid.X), data.raw.box.row(y, z, t));
      }
    }
  }

  /** The middle of a position's cell, or the nearest position that the estimate has. */
  private int middle(int position, int axis) {
    int middle = position - position % CELL + CELL / 2;
    return Math.max(estimate.box.min(axis), Math.min(estimate.box.end(axis) - 1, middle));
  }

  private void findThresholds(int y, int z, int t, double share) {
    float[] row = estimate.row(middle(y, Grid.Y), z, t);
    int left = estimate.box.min(Grid.X);
    int skipped = left % CELL;
    int cells = Subdivision.pieces(skipped + row.length, CELL);
    for (int cell = 0; cell < cells; cell++) {
      shifted[cell] = row[middle(left + cell * CELL, Grid.X) - left];
    }
    Arrays.fill(flux, 0);
    Box first = Box.rectangle(left - skipped, y - y % CELL, CELL, CELL, z, t);
    data.addVariances(flux, shifted, cells, first, CELL, share);
    PilotData.limit(flux);
    for (int x = 0; x < row.length; x++) {
      thresholds[x] = flux[(skipped + x) / CELL];
    }
  }

  private void diffuse(float[] here, float[] below, float rate) {
    int last = here.length - 1;
    Kernels.diffusionFlux(flux, here, below, thresholds, rate);
    Rows.difference(change, flux, fromAbove, 1);
    System.arraycopy(flux, 0, fromAbove, 0, flux.length);
    System.arraycopy(here, 1, shifted, 0, last);
    shifted[last] = here[last];
    Kernels.diffusionFlux(flux, here, shifted, thresholds, rate);
    System.arraycopy(flux, 0, shifted, 1, last);
    shifted[0] = 0;
    Rows.addDifference(change, flux, shifted, 1);
  }

  /** out = f + unit·(estimate + change − scaled f), which leaves f where the scale clamped it. */
  private void toImage(float[] out, float[] here, int left, int dataRow) {
    int inEstimate = left - estimate.box.min(Grid.X);
    int inData = left - data.raw.box.min(Grid.X);
    System.arraycopy(data.scaled.field[dataRow], inData, shifted, inEstimate, out.length);
    Rows.addDifference(change, here, shifted, 1);
    System.arraycopy(data.raw.field[dataRow], inData, shifted, inEstimate, out.length);
    Rows.combine(change, shifted, change, data.unit);
    System.arraycopy(change, inEstimate, out, 0, out.length);
    for (int x = 0; data.hasGaps && x < out.length; x++) {
      out[x] = Float.isFinite(shifted[inEstimate + x]) ? out[x] : Float.NaN;
    }
  }
}
