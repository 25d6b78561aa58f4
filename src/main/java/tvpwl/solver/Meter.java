package tvpwl.solver;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Recycler;
import tvpwl.grid.Rows;
import tvpwl.solver.Steps.Step;

/**
 * Runs one iteration and measures it, over a box of the block and in the solver's units.
 *
 * <p>The iterate ends exactly as after an unmeasured iteration.
 */
final class Meter {
  private final Pdhg pdhg;
  private final Iterate iterate;
  private final Regulariser regulariser;
  private final Box core;

  /** The primal term of the residual, as it is put together. */
  private final float[][][] term;

  /** f as a primal variable whose other parts are 0. */
  private final float[][][] data;

  private final double[] primalSums;
  private final double[] dualSums;
  private final double[] squareSums;

  Meter(Pdhg pdhg, Box core, Recycler recycler) {
    this.pdhg = pdhg;
    this.core = core;
    iterate = pdhg.iterate;
    regulariser = iterate.regulariser;
    Grid grid = iterate.stencil.grid();
    term = new float[regulariser.primalParts()][][];
    Arrays.setAll(term, part -> recycler.take(grid));
    data = new float[regulariser.primalParts()][][];
    Arrays.fill(data, Fields.uniform(grid, 0));
    data[0] = iterate.data;
    primalSums = new double[grid.rows()];
    dualSums = new double[grid.rows()];
    squareSums = new double[grid.rows()];
  }

  /** ‖(u_old − u)/τ − Kᵀ(p_old − p)‖₁. */
  double primalResidual() {
    return Arrays.stream(primalSums).sum();
  }

  /** ‖(p_old − p)/s − K(u_old − ū_old)‖₁. */
  double dualResidual() {
    return Arrays.stream(dualSums).sum();
  }

  /** ‖u − f‖₂. */
  double distance() {
    return Math.sqrt(Arrays.stream(squareSums).sum());
  }

  void advance() {
    Step step = pdhg.nextStep();
    if (pdhg.isConstrained()) {
      pdhg.sweep.run(3, (stage, row, scratch) -> stage(stage, row, step, Float.NaN, scratch));
      float c = pdhg.contraction(step);
      pdhg.sweep.run(1, (stage, row, scratch) -> stage(3, row, step, c, scratch));
    } else {
      float c = pdhg.contraction(step);
      pdhg.sweep.run(4, (stage, row, scratch) -> stage(stage, row, step, c, scratch));
    }
  }

  /** J(u), without the weight. */
  double regulariserValue() {
    double[] sums = new double[primalSums.length];
    pdhg.sweep.run(
        1,
        (stage, row, scratch) -> {
          Arrays.stream(scratch.dual).forEach(part -> Arrays.fill(part, 0));
          addForwardOfU(scratch.dual, row, 1, scratch);
          regulariser.cost(scratch.primal[0], scratch.dual, row, scratch);
          sums[row] = sum(scratch.primal[0], row);
        });
    return Arrays.stream(sums).sum();
  }

  private void stage(int stage, int row, Step step, float c, Scratch scratch) {
    if (stage == 0) {
      regulariser.divergence(term(row, scratch), iterate.dual, row, scratch);
    } else if (stage == 1) {
      dualStep(row, step, scratch);
    } else if (stage == 2) {
      pdhg.descend(row, step, scratch);
      // The term is (u_old − u)/τ − div p + div p_old, in which (w_old − w)/τ is −ρ·div p.
      for (int part = 0; part < term.length; part++) {
        Rows.add(term[part][row], scratch.primal[part], part == 0 ? -1 : -1 - step.relaxation);
      }
    } else {
      contract(row, step, c, scratch);
    }
  }

  private float[][] term(int row, Scratch scratch) {
    for (int part = 0; part < term.length; part++) {
      scratch.primalView[part] = Recycler.row(term[part], row, scratch.first.length);
    }
    return scratch.primalView;
  }

  /** Gives up its fields, once it has measured. */
  void release(Recycler recycler) {
    recycler.give(term);
  }

  private void dualStep(int row, Step step, Scratch scratch) {
    float[][] sum = scratch.residual;
    for (int part = 0; part < sum.length; part++) {
      Rows.affine(sum[part], iterate.dual[part][row], 1 / step.dual, 0);
    }
    regulariser.forward(sum, sum, iterate.ahead, row, 1, scratch);
    addForwardOfU(sum, row, -1, scratch);
    pdhg.dualStep(row, step, scratch);
    for (int part = 0; part < sum.length; part++) {
      Rows.add(sum[part], iterate.dual[part][row], -1 / step.dual);
    }
    dualSums[row] = absoluteSum(sum, regulariser::dualScale, row);
  }

  private void contract(int row, Step step, float c, Scratch scratch) {
    float[] d = iterate.primal[0][row];
    System.arraycopy(d, 0, scratch.first, 0, d.length);
    pdhg.contract(row, c, step);
    Rows.addDifference(term[0][row], scratch.first, d, 1 / step.primal);
    primalSums[row] =
        absoluteSum(term(row, scratch), part -> 1 / regulariser.primalScale(part), row);
    Rows.product(scratch.first, d, d);
    squareSums[row] = sum(scratch.first, row);
  }

  /** out += a·K(u, w). */
  private void addForwardOfU(float[][] out, int row, float a, Scratch scratch) {
    regulariser.forward(out, out, data, row, a, scratch);
    regulariser.forward(out, out, iterate.primal, row, a, scratch);
  }

  /** Overwrites the parts. */
  private double absoluteSum(float[][] parts, IntToDoubleFunction scale, int row) {
    Rows.abs(parts[0], parts[0]);
    for (int part = 1; part < parts.length; part++) {
      Rows.abs(parts[part], parts[part]);
      Rows.add(parts[0], parts[part], (float) scale.applyAsDouble(part));
    }
    return sum(parts[0], row);
  }

  private double sum(float[] values, int row) {
    Grid grid = iterate.stencil.grid();
    return grid.isRowIn(row, core) ? Rows.sum(values, core.min(Grid.X), core.end(Grid.X)) : 0;
  }
}
