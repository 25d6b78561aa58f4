package tvpwl.solver;

import java.util.Arrays;
import tvpwl.grid.Grid;
import tvpwl.grid.Recycler;
import tvpwl.grid.Rows;
import tvpwl.grid.Workers;

/**
 * The variables of the iteration, and its updates on one row.
 *
 * <p>Values are centred and measured in a unit near σ, so that nothing depends on the intensity
 * scale. The iterate holds d = u − f, not u: single precision then resolves the small late steps.
 */
final class Iterate {
  /** Values are limited to this many units, so that their squares stay finite. */
  static final float LIMIT = 1e12f;

  /** Adding and subtracting this sends to 0 what would decay into slow denormal numbers. */
  private static final float FLUSH = 1e-9f;

  final Stencil stencil;
  final Regulariser regulariser;

  /** f, with 0 at missing pixels. */
  final float[][] data;

  /** d, then the regulariser's own parts. */
  final float[][][] primal;

  /** The extrapolated ū, then the same for the other parts. */
  final float[][][] ahead;

  final float[][][] dual;

  Iterate(Stencil stencil, Regulariser regulariser, float[][] f, double unit, Workers workers) {
    this.stencil = stencil;
    this.regulariser = regulariser;
    Grid grid = stencil.grid();
    Recycler recycler = workers.recycler();
    data = recycler.take(grid);
    primal = take(recycler, regulariser.primalParts());
    ahead = take(recycler, regulariser.primalParts());
    dual = take(recycler, regulariser.dualParts());
    float[] centre = new float[grid.width()];
    Arrays.fill(centre, typicalValue(f));
    workers.forEachRow(grid.rows(), row -> start(row, f[row], centre, (float) (1 / unit)));
  }

  private float[][][] take(Recycler recycler, int parts) {
    float[][][] variable = new float[parts][][];
    Arrays.setAll(variable, part -> recycler.take(stencil.grid()));
    return variable;
  }

  /** Gives up every field but d. */
  void release(Recycler recycler) {
    recycler.give(data);
    recycler.give(Arrays.copyOfRange(primal, 1, primal.length));
    recycler.give(ahead);
    recycler.give(dual);
  }

  /** The fields that a solve allocates: these, and one for each primal part for the residual. */
  static int fields(int primalParts, int dualParts) {
    return 1 + 3 * primalParts + dualParts;
  }

  /** The median of a few pixels; a mean would follow a single wild one. */
  private static float typicalValue(float[][] f) {
    int side = 9;
    float[] sample = new float[side * side];
    int count = 0;
    for (int i = 0; i < sample.length; i++) {
      float[] row = f[(int) ((long) f.length * i / sample.length)];
      float value = row[(int) ((long) row.length * (i % side) / side)];
      if (Float.isFinite(value)) {
        sample[count++] = value;
      }
    }
    Arrays.sort(sample, 0, count);
    return sample[count / 2];
  }

  private void start(int row, float[] f, float[] centre, float perUnit) {
    float[] values = Recycler.row(data, row, f.length);
    Rows.difference(values, f, centre, perUnit);
    Rows.clamp(values, values, -LIMIT, LIMIT);
    for (int x : stencil.missing(row)) {
      values[x] = 0;
    }
    System.arraycopy(values, 0, Recycler.row(ahead[0], row, f.length), 0, f.length);
    for (int part = 1; part < ahead.length; part++) {
      Recycler.zeroRow(ahead[part], row, f.length);
    }
    for (float[][] part : primal) {
      Recycler.zeroRow(part, row, f.length);
    }
    for (float[][] part : dual) {
      Recycler.zeroRow(part, row, f.length);
    }
  }

  /** p ← prox(p + s·Kū). */
  void dualStep(int row, float[] weight, float step, Scratch scratch) {
    float[][] view = scratch.dualView;
    for (int part = 0; part < view.length; part++) {
      view[part] = dual[part][row];
    }
    regulariser.addForward(view, ahead, row, step, scratch);
    regulariser.project(view, row, weight, step, scratch);
  }

  /**
   * The primal step up to the fidelity's prox. It finishes the regulariser's own parts, and leaves
   * v − f = d + τ·div p in {@code out}, which may be the row of ū.
   */
  void descend(float[] out, int row, float tau, float theta, Scratch scratch) {
    advanceOwnParts(row, tau, theta, scratch);
    Rows.combine(out, primal[0][row], scratch.primal[0], tau);
  }

  /** {@link #descend} and {@link #contract} in one loop, with the same result. */
  void primalStep(int row, float tau, float c, float theta, Scratch scratch) {
    advanceOwnParts(row, tau, theta, scratch);
    primalStep(primal[0][row], ahead[0][row], data[row], scratch.primal[0], tau, c, theta);
  }

  private static void primalStep(
      float[] d, float[] bar, float[] f, float[] div, float tau, float c, float theta) {
    for (int i = 0; i < d.length; i++) {
      float old = d[i];
      float next = (c * (old + tau * div[i]) + FLUSH) - FLUSH;
      d[i] = next;
      bar[i] = f[i] + (next + theta * (next - old));
    }
  }

  /** Leaves div p in the scratch's first primal row. */
  private void advanceOwnParts(int row, float tau, float theta, Scratch scratch) {
    regulariser.divergence(scratch.primal, dual, row, scratch);
    for (int part = 1; part < primal.length; part++) {
      advance(primal[part][row], ahead[part][row], scratch.primal[part], tau, theta);
    }
  }

  /** Both fidelities' prox, d ← c·(v − f), and then ū = u + θ(u − u_old). */
  void contract(int row, float[] descended, float c, float theta) {
    contract(primal[0][row], ahead[0][row], data[row], descended, c, theta);
  }

  private static void contract(float[] d, float[] bar, float[] f, float[] v, float c, float theta) {
    for (int i = 0; i < d.length; i++) {
      float next = (c * v[i] + FLUSH) - FLUSH;
      float old = d[i];
      d[i] = next;
      bar[i] = f[i] + (next + theta * (next - old));
    }
  }

  private static void advance(float[] w, float[] bar, float[] slope, float tau, float theta) {
    for (int i = 0; i < w.length; i++) {
      float step = (tau * slope[i] + FLUSH) - FLUSH;
      float next = w[i] + step;
      w[i] = next;
      bar[i] = next + theta * step;
    }
  }
}
