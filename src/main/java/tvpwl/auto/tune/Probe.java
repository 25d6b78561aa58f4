package tvpwl.auto.tune;

import java.util.Arrays;
import java.util.SplittableRandom;
import tvpwl.auto.noise.Correlation;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;

/** Makes noise of variance 1 with a given correlation, the same for the same seed. */
final class Probe {
  private static final int LEAST_FREQUENCIES = 12;

  private final int frequencies;
  private final int reach;

  /** White noise convolved with this, at [|dy|][|dx|], has the correlation. */
  private final double[][] kernel;

  Probe(Correlation correlation) {
    reach = correlation.reach() == 0 ? 0 : correlation.reach() + 1;
    frequencies = Math.max(LEAST_FREQUENCIES, reach + 1);
    kernel = new double[reach + 1][reach + 1];
    double[][] cosines = new double[frequencies][reach + 1];
    for (int u = 0; u < frequencies; u++) {
      double frequency = Math.PI * (u + 0.5) / frequencies;
      Arrays.setAll(cosines[u], lag -> StrictMath.cos(frequency * lag));
    }
    for (double[] alongY : cosines) {
      for (double[] alongX : cosines) {
        addFrequency(correlation, alongX, alongY);
      }
    }
  }

  /** The kernel is the inverse transform of the root of the spectrum. */
  private void addFrequency(Correlation correlation, double[] alongX, double[] alongY) {
    double power = 0;
    for (int dy = -reach; dy <= reach; dy++) {
      for (int dx = -reach; dx <= reach; dx++) {
        power += correlation.at(dx, dy) * alongX[Math.abs(dx)] * alongY[Math.abs(dy)];
      }
    }
    double amplitude = Math.sqrt(Math.max(power, 0)) / (frequencies * frequencies);
    for (int dy = 0; dy <= reach; dy++) {
      for (int dx = 0; dx <= reach; dx++) {
        kernel[dy][dx] += amplitude * alongX[dx] * alongY[dy];
      }
    }
  }

  float[][] field(Grid grid, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    float[][] field = grid.newField();
    int height = grid.size(Grid.Y);
    float[] signs = new float[grid.width() + 2 * reach];
    float[] shifted = new float[grid.width()];
    for (int first = 0; first < field.length; first += height) {
      for (int y = -reach; y < height + reach; y++) {
        fillWithSigns(signs, random);
        for (int dx = -reach; dx <= reach; dx++) {
          System.arraycopy(signs, reach + dx, shifted, 0, shifted.length);
          for (int to = Math.max(0, y - reach); to <= Math.min(height - 1, y + reach); to++) {
            Rows.add(field[first + to], shifted, (float) kernel[Math.abs(to - y)][Math.abs(dx)]);
          }
        }
      }
    }
    return field;
  }

  /** Signs give a steadier trace estimate than Gaussian values do. */
  private static void fillWithSigns(float[] row, SplittableRandom random) {
    for (int x = 0; x < row.length; x++) {
      row[x] = random.nextInt() >> 31 | 1;
    }
  }
}
