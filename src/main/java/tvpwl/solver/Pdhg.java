package tvpwl.solver;

import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Range;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Regulariser;
import tvpwl.solver.regulariser.Scratch;
import tvpwl.solver.regulariser.Steps;
import tvpwl.solver.regulariser.Steps.Step;

/**
 * The primal-dual iteration of Chambolle and Pock, relaxed, for any regulariser and any fidelity.
 */
final class Pdhg {
  final Iterate iterate;
  final Sweep sweep;
  final Steps steps;

  /** The dual's bound α in the solver's unit, and a factor still to be applied to it. */
  private final float[][] weight;

  private final float weightFactor;

  /** δ in the solver's unit, or NaN for the penalised form. */
  private final double radius;

  private final double level;
  private final double[] rowSums;
  private final @Nullable OperatorTerm operator;
  private final double unit;

  /** The Lagrange multiplier of ½‖u − f‖², which is 1 in the penalised form. */
  private double multiplier = 1;

  private int iterations;

  Pdhg(Iterate iterate, Fidelity fidelity, double unit, Workers workers) {
    this.iterate = iterate;
    Grid grid = iterate.stencil.grid();
    Regulariser regulariser = iterate.regulariser;
    int fields = Iterate.fields(regulariser.primalComponents(), regulariser.dualComponents());
    sweep = new Sweep(grid, fields, workers, () -> new Scratch(grid.width(), regulariser));
    this.unit = unit;
    operator = fidelity.operator;

    rowSums = new double[grid.rows()];
    float[][] map = fidelity.map();
    // A map is in the image's units, so its factor is huge where those are tiny.
    level = Math.min(fidelity.level() / unit, map == null ? Iterate.LIMIT : Float.MAX_VALUE / 2);
    steps =
        operator == null
            ? regulariser.steps()
            : regulariser.steps().withOperator(Range.of(iterate.data, workers).span() / level);
    weight = map != null ? map : Fields.uniform(grid, level);
    weightFactor = map != null ? (float) level : 1;
    radius =
        fidelity.isConstrained()
            ? level * Math.sqrt((double) iterate.stencil.present())
            : Double.NaN;
  }

  int iterations() {
    return iterations;
  }

  double multiplier() {
    return multiplier;
  }

  boolean isConstrained() {
    return !Double.isNaN(radius);
  }

  /** Whether the minimiser lies within the range of the data. */
  boolean keepsRange() {
    return operator == null && iterate.regulariser.keepsRange();
  }

  /** α in the solver's unit; in the discrepancy form, the bound on p. */
  double level() {
    return level;
  }

  /** Runs this many iterations. */
  void advance(int count) {
    if (!isConstrained()) {
      // An operator needs the whole image, so its iterations cannot overlap.
      int atOnce = operator == null ? count : 1;
      for (int done = 0; done < count; done += atOnce) {
        advancePenalised(atOnce);
      }
      return;
    }
    // The projection needs the norm over all pixels, so these iterations cannot overlap.
    for (int i = 0; i < count; i++) {
      Step step = nextStep();
      sweep.run(
          2,
          (stage, row, scratch) -> {
            if (stage == 0) {
              dualStep(row, step, scratch);
            } else {
              descend(row, step, scratch);
            }
          });
      float c = contraction(step);
      sweep.run(1, (stage, row, scratch) -> contract(row, c, step));
    }
  }

  private void advancePenalised(int count) {
    Step[] batch = new Step[count];
    for (int i = 0; i < count; i++) {
      batch[i] = nextStep();
    }
    sweep.run(
        2 * count,
        iterate.regulariser.readsOnlyAhead(),
        (stage, row, scratch) -> {
          Step step = batch[stage / 2];
          if (stage % 2 == 0) {
            dualStep(row, step, scratch);
          } else {
            // u = (v + τf) / (1 + τ), which takes d a share of the way to div p
            iterate.descend(row, step, scratch);
            iterate.approach(row, scratch.primal[0], step.primal / (1 + step.primal), step);
          }
        });
  }

  Step nextStep() {
    iterations++;
    if (operator != null) {
      iterate.correction = operator.correction(iterate.primal[0], unit);
    }
    return steps.next(multiplier);
  }

  void dualStep(int row, Step step, Scratch scratch) {
    iterate.dualStep(row, weight[row], weightFactor, step, scratch);
  }

  /**
   * The first half of the primal step, which stores div p, or for a constraint v − f, in the row of
   * ū.
   */
  void descend(int row, Step step, Scratch scratch) {
    float[] stored = iterate.ahead[0][row];
    iterate.descend(row, step, scratch);
    if (isConstrained()) {
      Rows.combine(stored, iterate.primal[0][row], scratch.primal[0], step.primal);
      Rows.product(scratch.first, stored, stored);
      rowSums[row] = Rows.sum(scratch.first, 0, stored.length);
    } else {
      System.arraycopy(scratch.primal[0], 0, stored, 0, stored.length);
    }
  }

  /** The constraint's factor c in u = f + c·(v − f), once every row has descended. */
  float contraction(Step step) {
    // c = min(1, δ/‖v − f‖), which is 1/(1 + μτ) for the constraint's multiplier μ
    double excess = Math.max(0, Math.sqrt(Rows.sum(rowSums)) / radius - 1);
    multiplier = excess / step.primal;
    return (float) (1 / (1 + excess));
  }

  /** The second half of the primal step. Only a constraint has a factor c. */
  void contract(int row, float c, Step step) {
    float[] stored = iterate.ahead[0][row];
    if (isConstrained()) {
      Rows.affine(stored, stored, c, 0);
    }
    iterate.approach(row, stored, isConstrained() ? 1 : step.primal / (1 + step.primal), step);
  }
}
