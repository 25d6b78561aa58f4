package tvpwl.solver;

import tvpwl.grid.Range;
import tvpwl.grid.Rows;
import tvpwl.grid.Workers;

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
    addExcess(out, d, f[row], range.min(), range.max(), perUnit);
    for (int x : stencil.missing(row)) {
      out[x] = 0;
    }
  }

  /**
   * Adds to z − f the constant with which u has the mean of f. No constant changes J, so this is
   * the exact step in the one direction in which the iteration is slowest.
   */
  void keepMean(float[][] d, Workers workers) {
    double[] sums = new double[d.length];
    int[] free = new int[d.length];
    for (int step = 0; step < MOST_STEPS; step++) {
      workers.forEachRow(d.length, row -> measure(d[row], row, sums, free));
      double sum = 0;
      long count = 0;
      for (int row = 0; row < d.length; row++) {
        sum += sums[row];
        count += free[row];
      }
      if (count == 0 || Math.abs(sum) <= NEGLIGIBLE * count) {
        return;
      }
      float shift = (float) (-sum / count);
      workers.forEachRow(d.length, row -> Rows.affine(d[row], d[row], 1, shift));
    }
  }

  private void measure(float[] d, int row, double[] sums, int[] free) {
    float[] excess = new float[d.length];
    int[] missing = stencil.missing(row);
    for (int x : missing) {
      d[x] = 0;
    }
    addExcess(excess, d, row);
    double total = Rows.sum(excess, 0, excess.length);
    sums[row] = Rows.sum(d, 0, d.length) - total;
    free[row] = d.length - missing.length;
    for (int x = 0; total != 0 && x < d.length; x++) {
      free[row] -= excess[x] != 0 ? 1 : 0;
    }
  }

  private static void addExcess(
      float[] out, float[] d, float[] f, float min, float max, float perUnit) {
    for (int i = 0; i < out.length; i++) {
      float change = d[i];
      float value = f[i];
      out[i] +=
          change - Math.min(Math.max(change, (min - value) * perUnit), (max - value) * perUnit);
    }
  }
}
