package tvpwl.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Kernel;
import tvpwl.solver.regulariser.Regulariser;
import tvpwl.solver.regulariser.Scratch;
import tvpwl.solver.regulariser.Stencil;
import tvpwl.solver.regulariser.Steps.Step;

/**
 * The variables of the iteration, and its updates on one row.
 *
 * <p>Values are centred and measured in a unit near σ, so that nothing depends on the intensity
 * scale. The iterate holds d = u − f, not u: single precision then resolves the small late steps.
 */
final class Iterate {
  /** Values are limited to this many units, so that their squares stay finite. */
  static final float LIMIT = 1e12f;

  final Stencil stencil;
  final Regulariser regulariser;

  /** f, with 0 at missing pixels. */
  final float[][] data;

  /** d, then the regulariser's own components. */
  final float[][][] primal;

  /** The extrapolated ū, then the same for the other components. */
  final float[][][] ahead;

  final float[][][] dual;

  /** Set where the fidelity holds the result within the range of the data. */
  @Nullable Bounds bounds;

  /** Set before each iteration where the fidelity has an {@link OperatorTerm}. */
  float @Nullable [][] correction;

  Iterate(Stencil stencil, Regulariser regulariser, float[][] f, double unit, Workers workers) {
    this.stencil = stencil;
    this.regulariser = regulariser;
    Grid grid = stencil.grid();
    Recycler recycler = workers.recycler();
    data = recycler.take(grid);
    primal = take(recycler, regulariser.primalComponents());
    ahead = take(recycler, regulariser.primalComponents());
    dual = take(recycler, regulariser.dualComponents());
    float[] centre = new float[grid.width()];
    Arrays.fill(centre, typicalValue(f));
    workers.forEachRow(grid.rows(), row -> start(row, f[row], centre, (float) (1 / unit)));
  }

  private float[][][] take(Recycler recycler, int components) {
    float[][][] variable = new float[components][][];
    for (int component = 0; component < components; component++) {
      variable[component] = recycler.take(stencil.grid());
    }
    return variable;
  }

  /** Gives up every field but d. */
  void release(Recycler recycler) {
    recycler.give(data);
    recycler.give(Arrays.copyOfRange(primal, 1, primal.length));
    recycler.give(ahead);
    recycler.give(dual);
  }

  /** The fields that a solve allocates. */
  static int fields(int primalComponents, int dualComponents) {
    return 1 + 2 * primalComponents + dualComponents;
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
    stencil.fillMissing(values, row, 0);
    System.arraycopy(values, 0, Recycler.row(ahead[0], row, f.length), 0, f.length);
    for (int component = 1; component < ahead.length; component++) {
      Recycler.zeroRow(ahead[component], row, f.length);
    }
    for (float[][] component : primal) {
      Recycler.zeroRow(component, row, f.length);
    }
    for (float[][] component : dual) {
      Recycler.zeroRow(component, row, f.length);
    }
  }

  /** p ← p + ρ·(prox(p + s·Kū) − p). It uses the scratch's dual rows. */
  void dualStep(int row, float[] weight, float factor, Step step, Scratch scratch) {
    float[][] view = scratch.dualView;
    for (int component = 0; component < view.length; component++) {
      view[component] = dual[component][row];
    }
    regulariser.forward(scratch.dual, view, ahead, row, step.dual, scratch);
    regulariser.project(view, scratch.dual, row, weight, factor, step, scratch);
  }

  /**
   * The primal step up to the fidelity's prox. It finishes the regulariser's own components, and
   * leaves div p in the scratch's first primal row.
   */
  void descend(int row, Step step, Scratch scratch) {
    regulariser.divergence(scratch.primal, dual, row, scratch);
    if (bounds != null && bounds.isInFidelity) {
      bounds.addExcess(scratch.primal[0], primal[0][row], row);
    }
    if (correction != null) {
      Rows.add(scratch.primal[0], correction[row], 1);
    }
    for (int component = 1; component < primal.length; component++) {
      float tau = step.primal;
      Kernel.ADVANCE.run(
          primal[component][row],
          ahead[component][row],
          scratch.primal[component],
          step.relaxation * tau,
          step.lead);
    }
  }

  /**
   * The fidelity's prox, which changes d by Δ = share·(target − d). Then ū = u + (1 + θ)·Δ, and d
   * moves by ρ·Δ. The target may be the row of ū.
   */
  void approach(int row, float[] target, float share, Step step) {
    Kernel.APPROACH.run(
        primal[0][row], ahead[0][row], target, data[row], step.relaxation * share, step.lead);
  }
}
