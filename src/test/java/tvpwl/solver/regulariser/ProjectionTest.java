package tvpwl.solver.regulariser;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The dual step's projection, against its definition. */
class ProjectionTest {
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
