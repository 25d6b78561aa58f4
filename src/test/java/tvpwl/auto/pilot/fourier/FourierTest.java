package tvpwl.auto.pilot.fourier;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FourierTest {
  @Property(tries = 20, seed = "1")
  void matchesItsDefinitionAndComesBackTapered(
      @ForAll @IntRange(min = 1, max = 6) int quarter, @ForAll long seed) {
    int size = 4 * quarter;
    Random random = new Random(seed);
    float[][] samples = new float[size][1];
    for (float[] sample : samples) {
      sample[0] = random.nextFloat();
    }
    float[][] values = new float[size][1];
    Fourier fourier = new Fourier(size, 1);
    fourier.forward(samples, values);
    float[][] basis = Fourier.basis(size);
    for (int k = 0; k < size; k++) {
      double sum = 0;
      for (int i = 0; i < size; i++) {
        sum += basis[k][i] * samples[i][0];
      }
      assertEquals(sum, values[k][0], 1e-5);
    }
    fourier.inverse(values);
    float[] taper = Fourier.taper(size);
    for (int i = 0; i < size; i++) {
      assertEquals(taper[i] * taper[i] * samples[i][0], values[i][0], 1e-5);
    }
  }
}
