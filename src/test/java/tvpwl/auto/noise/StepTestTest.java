package tvpwl.auto.noise;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Grid;

class StepTestTest {
  private static final Noise NOISE = Noise.gaussian(3, Correlation.WHITE);

  private static float[][] frame(Grid grid, Random random) {
    float[][] frame = grid.newField();
    for (float[] row : frame) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) random.nextGaussian(100, NOISE.sigma());
      }
    }
    return frame;
  }

  /** A score is in standard deviations, or less where the rim or a thin frame makes it cautious. */
  @ParameterizedTest
  @CsvSource({"128, 128, 0.9", "4000, 1, 0.9", "1, 4000, 0.9", "4000, 2, 0.9", "2000, 7, 0.5"})
  void noiseScoresOneAtMost(int width, int height, double least) {
    Grid grid = Grid.of(width, height);
    Binning binning = new Binning(grid, 2);
    Random random = new Random(1);
    double squares = 0;
    int frames = 10;
    for (int t = 0; t < frames; t++) {
      float[][] now = binning.means(frame(grid, random));
      float[][] before = binning.means(frame(grid, random));
      StepTest test = new StepTest(binning, now, before, NOISE, grid.box(), 2);
      for (float[] row : test.score(test.step(now, before), 2.4)) {
        for (float score : row) {
          squares += score * score;
        }
      }
    }

    double deviation = Math.sqrt(squares / frames / binning.bins.pixels());
    assertTrue(deviation > least && deviation < 1.06, "The deviation is " + deviation);
  }
}
