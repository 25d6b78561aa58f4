package tvpwl.noise;

import java.util.Arrays;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Recycler;
import tvpwl.grid.Rows;
import tvpwl.grid.Workers;

/**
 * The scale of the noise at each pixel, for a weight α(x) that follows the signal.
 *
 * <p>The variance is read at a lightly blurred image, plane by plane, and averaged with the
 * channel's mean variance. The model alone smooths a dark ground too little, as it is flat, and
 * bright spots too much, as they are steep.
 */
public final class LocalSigma {
  /** A value depends on no pixel further away than this, on any axis. */
  public static final int REACH = 3;

  /** The binomial kernel, which is near a Gaussian of 1.2 pixels. */
  private static final float[] KERNEL = {
    1 / 64f, 6 / 64f, 15 / 64f, 20 / 64f, 15 / 64f, 6 / 64f, 1 / 64f
  };

  private static final float MEAN_SHARE = 0.5f;

  private final Grid grid;
  private final float[][] f;
  private final float[] sum;
  private final float[] shifted;
  private final float[] padded;

  /** The blur of a row of ones, which falls towards its ends. */
  private final float[] coverage;

  private LocalSigma(Grid grid, float[][] f) {
    this.grid = grid;
    this.f = f;
    sum = new float[grid.width()];
    shifted = new float[grid.width()];
    padded = new float[grid.width() + 2 * REACH];
    coverage = new float[grid.width()];
    Arrays.fill(sum, 1);
    blurAlongRow(coverage, sum);
  }

  /** A field from the recycler that is finite and positive everywhere, also at missing pixels. */
  public static float[][] map(Patch data, Noise noise, Workers workers) {
    Grid grid = Grid.of(data.box.sizes());
    float[][] map = workers.recycler().take(grid);
    workers.forEachRun(
        map.length,
        (from, to) -> {
          LocalSigma local = new LocalSigma(grid, data.field);
          Noise inPlane = noise;
          for (int row = from; row < to; row++) {
            if (row == from || grid.position(row, Grid.Y) == 0) {
              inPlane = noise.inRow(data.box, row);
            }
            local.blur(Recycler.zeroRow(map, row, grid.width()), row);
            toSigma(map[row], inPlane);
          }
        });
    return map;
  }

  private static void toSigma(float[] row, Noise noise) {
    noise.relativeVariances(row, row);
    Rows.affine(row, row, 1 - MEAN_SHARE, MEAN_SHARE);
    if (Rows.mayLackPixels(row)) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Float.isNaN(row[x]) ? 1 : row[x];
      }
    }
    Rows.sqrt(row, row);
    Rows.affine(row, row, (float) noise.sigma(), 0);
  }

  /** Fills zeros with the weighted mean of the finite pixels nearby; NaN where there is none. */
  private void blur(float[] out, int row) {
    int y = grid.position(row, Grid.Y);
    int from = -Math.min(REACH, y);
    int to = Math.min(REACH, grid.size(Grid.Y) - 1 - y);
    Arrays.fill(sum, 0);
    float total = 0;
    for (int dy = from; dy <= to; dy++) {
      Rows.add(sum, f[row + dy], KERNEL[dy + REACH]);
      total += KERNEL[dy + REACH];
    }

    float[] weights;
    if (Rows.mayLackPixels(sum)) {
      weights = sumPresent(row, from, to);
      blurAlongRow(out, sum);
    } else {
      blurAlongRow(out, sum);
      weights = sum;
      Rows.affine(weights, coverage, total, 0);
    }
    divide(out, weights);
  }

  /** Redoes the sum down the columns without the missing pixels, and gives the blurred weights. */
  private float[] sumPresent(int row, int from, int to) {
    float[] present = new float[sum.length];
    Arrays.fill(sum, 0);
    for (int dy = from; dy <= to; dy++) {
      float[] values = f[row + dy];
      for (int x = 0; x < values.length; x++) {
        if (Float.isFinite(values[x])) {
          sum[x] += KERNEL[dy + REACH] * values[x];
          present[x] += KERNEL[dy + REACH];
        }
      }
    }
    float[] weights = new float[sum.length];
    blurAlongRow(weights, present);
    return weights;
  }

  /** Adds the blurred row, with zeros past its ends, to out. */
  private void blurAlongRow(float[] out, float[] row) {
    System.arraycopy(row, 0, padded, REACH, row.length);
    for (int tap = 0; tap < KERNEL.length; tap++) {
      System.arraycopy(padded, tap, shifted, 0, shifted.length);
      Rows.add(out, shifted, KERNEL[tap]);
    }
  }

  private static void divide(float[] out, float[] by) {
    for (int i = 0; i < out.length; i++) {
      out[i] /= by[i];
    }
  }
}
