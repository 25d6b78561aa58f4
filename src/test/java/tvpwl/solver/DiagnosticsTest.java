package tvpwl.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Regulariser;
import tvpwl.solver.regulariser.Steps;
import tvpwl.solver.regulariser.Steps.Step;

/** The residual, against the paper's formula on whole copies of the variables. */
class DiagnosticsTest {
  @Property(seed = "4", tries = 100)
  void measuresThePapersResidual(
      @ForAll long seed, @ForAll boolean secondOrder, @ForAll boolean constrained) {
    RandomBlock block = new RandomBlock(seed, secondOrder);
    Regulariser regulariser = block.regulariser;
    Iterate now = new Iterate(block.stencil, regulariser, block.f, 1, Workers.SERIAL);
    Fidelity fidelity = constrained ? Fidelity.discrepancy(0.4) : Fidelity.penalised(2);
    Pdhg pdhg = new Pdhg(now, fidelity, 1, Workers.SERIAL);
    Steps steps = regulariser.steps();
    for (int i = 0; i < 3; i++) {
      steps.next(pdhg.multiplier());
      pdhg.advance(1);
    }
    Step step = steps.next(pdhg.multiplier());
    float[][][] oldPrimal = copy(now.primal);
    float[][][] oldDual = copy(now.dual);
    float[][][] lag = sum(now.primal, 1, now.ahead, -1);
    lag[0] = sum(new float[][][] {lag[0]}, 1, new float[][][] {now.data}, 1)[0];
    Diagnostics diagnostics = new Diagnostics(pdhg, block.grid.box());

    diagnostics.advance();

    float[][][] primalMove = sum(oldPrimal, 1, now.primal, -1);
    float[][][] dualMove = sum(oldDual, 1, now.dual, -1);
    float[][][] primalTerm = sum(primalMove, 1 / step.primal, block.divergence(dualMove), 1);
    float[][][] dualTerm = sum(dualMove, 1 / step.dual, block.forward(lag), -1);
    assertEquals(
        norm(primalTerm, part -> 1 / regulariser.primalScale(part)),
        diagnostics.primalResidual(),
        0.01);
    assertEquals(norm(dualTerm, regulariser::dualScale), diagnostics.dualResidual(), 0.01);
  }

  private static float[][][] copy(float[][][] variable) {
    return Arrays.stream(variable).map(Fields::copy).toArray(float[][][]::new);
  }

  private static float[][][] sum(float[][][] x, float a, float[][][] y, float b) {
    float[][][] out = copy(x);
    for (int part = 0; part < x.length; part++) {
      for (int row = 0; row < x[part].length; row++) {
        Rows.affine(out[part][row], x[part][row], a, 0);
        Rows.add(out[part][row], y[part][row], b);
      }
    }
    return out;
  }

  private static double norm(float[][][] variable, IntToDoubleFunction scale) {
    double sum = 0;
    for (int part = 0; part < variable.length; part++) {
      for (float[] row : variable[part]) {
        for (float value : row) {
          sum += Math.abs(value) * scale.applyAsDouble(part);
        }
      }
    }
    return sum;
  }
}
