package tvpwl.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.solver.RandomBlock.dot;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import tvpwl.grid.Rows;
import tvpwl.solver.Steps.Step;

/** The operators, for every shape, spacing and mask. */
class OperatorTest {
  @Property(seed = "1", tries = 300)
  void divergenceIsMinusTheAdjoint(@ForAll long seed, @ForAll boolean secondOrder) {
    RandomBlock block = new RandomBlock(seed, secondOrder);
    float[][][] u = block.variable(block.regulariser.primalParts());
    // The iteration keeps the dual at 0 wherever K is 0.
    float[][][] p = block.forward(block.variable(u.length));
    float[][][] factors = block.variable(p.length);
    for (int part = 0; part < p.length; part++) {
      for (int row = 0; row < block.grid.rows(); row++) {
        Rows.product(p[part][row], p[part][row], factors[part][row]);
      }
    }

    assertEquals(dot(block.forward(u), p), -dot(u, block.divergence(p)), 1e-3);
  }

  @Property(seed = "2", tries = 100)
  void stepsRespectTheOperatorNorm(@ForAll long seed, @ForAll boolean secondOrder) {
    RandomBlock block = new RandomBlock(seed, secondOrder);
    float[][][] u = block.variable(block.regulariser.primalParts());
    for (int power = 0; power < 12; power++) {
      u = block.divergence(block.forward(u));
    }
    float[][][] ku = block.forward(u);
    Step step = block.regulariser.steps().next(1);

    assertTrue(step.primal * step.dual * dot(ku, ku) <= dot(u, u));
  }

  @Property(seed = "3", tries = 200)
  void projectionGivesTheStatedLength(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int parts, @ForAll boolean free) {
    Random random = new Random(seed);
    float[][] p = new float[parts][1];
    float[] before = new float[parts];
    double length = 0;
    for (int k = 0; k < parts; k++) {
      before[k] = (float) random.nextGaussian();
      p[k][0] = before[k];
      length = Math.hypot(length, before[k]);
    }
    float[] gamma = {random.nextFloat()};
    float[] alpha = {random.nextFloat()};

    float step = free ? 0.7f : 0;

    float[] factors = new float[1];
    Projection.factors(factors, p, 0, parts, step, gamma, 1.5f, alpha);
    Projection.relax(p, p, 0, parts, factors, 1);

    double expected = Math.max(0, Math.min(1.5 * alpha[0], length - step * gamma[0]));
    for (int k = 0; k < parts; k++) {
      assertEquals(before[k] * expected / length, p[k][0], 1e-6);
    }
  }
}
