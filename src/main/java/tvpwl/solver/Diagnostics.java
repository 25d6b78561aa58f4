package tvpwl.solver;

import java.util.Arrays;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.solver.regulariser.Regulariser;
import tvpwl.solver.regulariser.Scratch;
import tvpwl.solver.regulariser.Steps.Step;

/**
 * Runs one iteration and measures it, over a box of the block and in the solver's units.
 *
 * <p>The iterate ends exactly as after an unmeasured iteration. The residual costs several
 * iterations and a field, so in a large box it is taken from evenly spread rows.
 */
final class Diagnostics {
  private static final int PIXELS_FOR_THE_RESIDUAL = 1 << 16;

  private final Pdhg pdhg;
  private final Iterate iterate;
  private final Regulariser regulariser;
  private final Box core;
  private final boolean[] inCore;

  /**
   * The primal term of the residual as it is put together, by row and component; null if left out.
   */
  private final float[][][] term;

  /** The core's rows over those that have a term. */
  private final double scale;

  /** f as a primal variable whose other components are 0. */
  private final float[][][] data;

  private final double[] primalSums;
  private final double[] dualSums;
  private final double[] squareSums;

  Diagnostics(Pdhg pdhg, Box core) {
    this.pdhg = pdhg;
    this.core = core;
    iterate = pdhg.iterate;
    regulariser = iterate.regulariser;
    Grid grid = iterate.stencil.grid();
    inCore = new boolean[grid.rows()];
    term = new float[grid.rows()][][];
    // An odd stride does not keep in step with the usual heights of a plane.
    long stride = core.pixels() / (2 * PIXELS_FOR_THE_RESIDUAL) * 2 + 1;
    int rows = 0;
    int sampled = 0;
    for (int row = 0; row < inCore.length; row++) {
      inCore[row] = grid.isRowIn(row, core);
      if (inCore[row] && rows++ % stride == 0) {
        term[row] = new float[regulariser.primalComponents()][grid.width()];
        sampled++;
      }
    }
    scale = (double) rows / sampled;
    data = new float[regulariser.primalComponents()][][];
    Arrays.fill(data, Fields.uniform(grid, 0));
    data[0] = iterate.data;
    primalSums = new double[grid.rows()];
    dualSums = new double[grid.rows()];
    squareSums = new double[grid.rows()];
  }

  /** ‖(u_old − u)/τ − Kᵀ(p_old − p)‖₁. */
  double primalResidual() {
    return scale * Rows.sum(primalSums);
  }

  /** ‖(p_old − p)/s − K(u_old − ū_old)‖₁. */
  double dualResidual() {
    return scale * Rows.sum(dualSums);
  }

  /** ‖u − f‖₂. */
  double distance() {
    return Math.sqrt(Rows.sum(squareSums));
  }

  void advance() {
    Step step = pdhg.nextStep();
    pdhg.sweep.run(
        pdhg.isConstrained() ? 3 : 4,
        (stage, row, scratch) -> stage(stage, row, step, Float.NaN, scratch));
    if (pdhg.isConstrained()) {
      float c = pdhg.contraction(step);
      pdhg.sweep.run(1, (stage, row, scratch) -> stage(3, row, step, c, scratch));
    }
  }

  /** J(u), without the weight, after a last step, which leaves u in ū. */
  double regulariserValue() {
    double[] sums = new double[primalSums.length];
    float[][] zeros = new float[regulariser.dualComponents()][];
    Arrays.fill(zeros, iterate.stencil.zeros());
    pdhg.sweep.run(
        1,
        (stage, row, scratch) -> {
          regulariser.forward(scratch.dual, zeros, iterate.ahead, row, 1, scratch);
          regulariser.cost(scratch.primal[0], scratch.dual, row, scratch);
          sums[row] = sum(scratch.primal[0], row);
        });
    return Rows.sum(sums);
  }

  private void stage(int stage, int row, Step step, float c, Scratch scratch) {
    float[][] components = term[row];
    if (stage == 0 && components != null) {
      regulariser.divergence(components, iterate.dual, row, scratch);
    } else if (stage == 1 && components != null) {
      dualStep(row, step, scratch);
    } else if (stage == 1) {
      pdhg.dualStep(row, step, scratch);
    } else if (stage == 2) {
      pdhg.descend(row, step, scratch);
      // The term is (u_old − u)/τ − div p + div p_old, in which (w_old − w)/τ is −ρ·div p again.
      for (int component = 0; components != null && component < components.length; component++) {
        Rows.add(
            components[component],
            scratch.primal[component],
            component == 0 ? -1 : -1 - step.relaxation);
      }
    } else if (stage == 3) {
      contract(row, step, c, scratch);
    }
  }

  private void dualStep(int row, Step step, Scratch scratch) {
    float[][] sum = scratch.residual;
    for (int component = 0; component < sum.length; component++) {
      Rows.affine(sum[component], iterate.dual[component][row], 1 / step.dual, 0);
    }
    regulariser.forward(sum, sum, iterate.ahead, row, 1, scratch);
    regulariser.forward(sum, sum, data, row, -1, scratch);
    regulariser.forward(sum, sum, iterate.primal, row, -1, scratch);
    pdhg.dualStep(row, step, scratch);
    for (int component = 0; component < sum.length; component++) {
      Rows.add(sum[component], iterate.dual[component][row], -1 / step.dual);
    }
    dualSums[row] = absoluteSum(sum, true, row);
  }

  private void contract(int row, Step step, float c, Scratch scratch) {
    float[] d = iterate.primal[0][row];
    System.arraycopy(d, 0, scratch.first, 0, d.length);
    pdhg.contract(row, c, step);
    if (term[row] != null) {
      Rows.addDifference(term[row][0], scratch.first, d, 1 / step.primal);
      primalSums[row] = absoluteSum(term[row], false, row);
    }
    Rows.product(scratch.first, d, d);
    squareSums[row] = sum(scratch.first, row);
  }

  /** In the model's terms. Overwrites the components. */
  private double absoluteSum(float[][] components, boolean areDual, int row) {
    Rows.abs(components[0], components[0]);
    for (int component = 1; component < components.length; component++) {
      Rows.abs(components[component], components[component]);
      Rows.add(
          components[0],
          components[component],
          areDual ? regulariser.dualScale(component) : 1 / regulariser.primalScale(component));
    }
    return sum(components[0], row);
  }

  private double sum(float[] values, int row) {
    return inCore[row] ? Rows.sum(values, core.min(Grid.X), core.end(Grid.X)) : 0;
  }
}
