package tvpwl.auto.tune;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Workers;
import tvpwl.testing.Picture;
import tvpwl.testing.Rivals;

class LocalSigmaTest {
  /** variance = max(2·mean − 20, 4), with a mean variance of 100. */
  private static final Noise NOISE = new Noise(2, -20, 4, 10, Correlation.WHITE);

  private static float[][] map(Picture f) {
    Grid grid = Grid.of(f.width(), f.height(), f.depth());
    return LocalSigma.map(new Patch(grid.box(), Rivals.field(f)), NOISE, Workers.SERIAL);
  }

  @Test
  void averagesEachPlanesVarianceWithTheMeanUpToTheBordersAndHoles() {
    double[] levels = {160, -50, Double.NaN};
    double[] variances = {(300 + 100) / 2.0, (4 + 100) / 2.0, 100};

    float[][] map = map(Picture.of(9, 5, 3, (x, y, z) -> x == 4 && y < 2 ? Double.NaN : levels[z]));

    for (int row = 0; row < map.length; row++) {
      for (float sigma : map[row]) {
        assertEquals(Math.sqrt(variances[row / 5]), sigma, 1e-4);
      }
    }
  }

  @Test
  void aTileWithItsReachAgreesWithTheWhole() {
    Picture f = Picture.scene(60, 50, 1).noisy(10, 1);
    f.set(25, 20, 0, Float.NaN);
    Box all = Box.rectangle(0, 0, 60, 50, 0, 0);
    Box core = Box.rectangle(20, 15, 17, 12, 0, 0);
    Box tile = core.grown(new int[] {LocalSigma.REACH, LocalSigma.REACH, 0, 0});

    float[][] part = Fields.crop(Rivals.field(f), all, tile);
    float[][] map = LocalSigma.map(new Patch(tile, part), NOISE, Workers.SERIAL);

    assertArrayEquals(Fields.crop(map(f), all, core), Fields.crop(map, tile, core));
  }
}
