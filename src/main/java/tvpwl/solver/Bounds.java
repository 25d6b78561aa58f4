package tvpwl.solver;

import java.util.Arrays;
import tvpwl.image.grid.Range;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Kernel;
import tvpwl.solver.regulariser.Stencil;

/**
 * Holds the centred form within the range of the data, which a pilot may overshoot.
 *
 * <p>A plain constraint would add or take light wherever it binds. So the iterate z is left free,
 * the result is u = clamp(z), and the fidelity is ½‖z − f‖² − ½‖z − u‖². That is convex, with the
 * gradient u − f. So u − f = div p still holds, which keeps the mean and bounds any region's
 * change.
 */
final class Bounds {
  /** Newton's method on a sum that is linear in pieces ends in a few steps. */
  private static final int MOST_STEPS = 8;

  /** A mean that is off by less than this many units counts as kept. */
  private static final double NEGLIGIBLE = 1e-6;

  final Range range;

  /** The discrepancy form has no such fidelity. Its minimiser is only shifted and clamped. */
  final boolean isInFidelity;

  private final Stencil stencil;
  private final float[][] f;
  private final float perUnit;

  Bounds(Stencil stencil, float[][] f, double unit, Workers workers, boolean isInFidelity) {
    this.stencil = stencil;
    this.f = f;
    this.isInFidelity = isInFidelity;
    perUnit = (float) (1 / unit);
    range = Range.of(f, workers);
  }

  /** out += z − u on a row, for z = f + d, all in the solver's unit. */
  void addExcess(float[] out, float[] d, int row) {
    Kernel.EXCESS.run(out, d, f[row], d, d, d, range.min(), range.max(), perUnit);
    stencil.fillMissing(out, row, 0);
  }

  /**
   * Adds to z − f the constant with which u has the mean of f. No constant changes J, so this is
   * the exact step in the one direction in which the iteration is slowest.
   */
  void keepMean(float[][] d, Workers workers) {
    double[] sums = new double[d.length];
    int[] free = new int[d.length];
    float next = 0;
    for (int step = 0; step <= MOST_STEPS; step++) {
      float shift = next;
      workers.forEachRun(
          d.length,
          (from, to) -> {
            float[] excess = new float[d[0].length];
            for (int row = from; row < to; row++) {
              Rows.affine(d[row], d[row], 1, shift);
              measure(d[row], row, excess, sums, free);
            }
          });
      double sum = 0;
      long count = 0;
      for (int row = 0; row < d.length; row++) {
        sum += sums[row];
        count += free[row];
      }
      if (count == 0 || Math.abs(sum) <= NEGLIGIBLE * count) {
        return;
      }
      next = (float) (-sum / count);
    }
  }

  private void measure(float[] d, int row, float[] excess, double[] sums, int[] free) {
    Arrays.fill(excess, 0);
    stencil.fillMissing(d, row, 0);
    addExcess(excess, d, row);
    double total = Rows.sum(excess, 0, excess.length);
    sums[row] = Rows.sum(d, 0, d.length) - total;
    free[row] = d.length - stencil.missing(row).length - (total == 0 ? 0 : nonZeros(excess));
  }

  private static int nonZeros(float[] values) {
    int count = 0;
    for (float value : values) {
      count += value != 0 ? 1 : 0;
    }
    return count;
  }
}
