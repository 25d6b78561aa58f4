package tvpwl.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tvpwl.solver.RandomBlock.dot;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tvpwl.image.grid.Rows;
import tvpwl.solver.regulariser.Steps.Step;

/** The operators, for every shape, spacing and mask. */
class OperatorTest {
  @Property(seed = "1", tries = 300)
  void divergenceIsMinusTheAdjoint(@ForAll long seed, @ForAll boolean secondOrder) {
    RandomBlock block = new RandomBlock(seed, secondOrder);
    float[][][] u = block.variable(block.regulariser.primalComponents());
    // The iteration keeps the dual at 0 wherever K is 0.
    float[][][] p = block.forward(block.variable(u.length));
    float[][][] factors = block.variable(p.length);
    for (int component = 0; component < p.length; component++) {
      for (int row = 0; row < block.grid.rows(); row++) {
        Rows.product(p[component][row], p[component][row], factors[component][row]);
      }
    }

    assertEquals(dot(block.forward(u), p), -dot(u, block.divergence(p)), 1e-3);
  }

  @Property(seed = "2", tries = 100)
  void stepsRespectTheOperatorNorm(@ForAll long seed, @ForAll boolean secondOrder) {
    RandomBlock block = new RandomBlock(seed, secondOrder);
    float[][][] u = block.variable(block.regulariser.primalComponents());
    for (int power = 0; power < 12; power++) {
      u = block.divergence(block.forward(u));
    }
    float[][][] ku = block.forward(u);
    Step step = block.regulariser.steps().next(1);

    assertTrue(step.primal * step.dual * dot(ku, ku) <= dot(u, u));
  }
}
