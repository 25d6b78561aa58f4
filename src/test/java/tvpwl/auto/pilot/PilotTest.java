package tvpwl.auto.pilot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;
import tvpwl.testing.Detector;
import tvpwl.testing.FieldSource;
import tvpwl.testing.Picture;
import tvpwl.testing.Rivals;
import tvpwl.testing.Specimen;

class PilotTest {
  private static final double SIGMA = 10;
  private static final Noise NOISE = Noise.gaussian(SIGMA, Correlation.WHITE);

  private static Picture cells(int depth) {
    return Specimen.CELLS.draw(96, 80, depth).map(value -> 50 + 100 * value);
  }

  private static Picture flat(int width, int height, int depth) {
    return Picture.of(width, height, depth, (x, y, z) -> 100);
  }

  private static Picture pilot(Picture noisy) {
    return Rivals.pilot(noisy, NOISE, 1);
  }

  private static void assertBelow(double limit, double value) {
    assertTrue(value < limit, value + " is not below " + limit);
  }

  @Test
  void beatsATunedBlur() {
    Picture noisy = cells(1).noisy(SIGMA, 1);
    double blur = Rivals.tunedBlur(noisy, cells(1)).distance(cells(1));
    assertBelow(0.9 * blur, pilot(noisy).distance(cells(1)));
  }

  @Test
  void aConstantComesBackUnchanged() {
    assertArrayEquals(flat(30, 21, 7).pixels(), pilot(flat(30, 21, 7)).pixels(), 1e-4f);
  }

  @Test
  void aLargerStrengthRemovesMore() {
    Picture noisy = cells(1).noisy(SIGMA, 2);
    double last = 0;
    for (double strength : new double[] {0.01, 0.5, 1, 2, 8}) {
      double removed = Rivals.pilot(noisy, NOISE, strength).distance(noisy);
      assertBelow(removed, last);
      last = removed;
    }
    assertBelow(0.01 * SIGMA, Rivals.pilot(noisy, NOISE, 0.01).distance(noisy));
  }

  @Test
  void followsNoiseThatGrowsWithTheSignal() {
    Picture photons = Picture.of(128, 96, 1, (x, y, z) -> x < 64 ? 10 + 3 * Math.sin(y) : 1000);
    Picture noisy = new Detector(1, 0, 0).capture(photons, 3);
    double sigma = Math.sqrt(505);
    Picture local = Rivals.pilot(noisy, new Noise(1, 0, 0.1, sigma, Correlation.WHITE), 1);
    Picture global = Rivals.pilot(noisy, Noise.gaussian(sigma, Correlation.WHITE), 1);
    assertBelow(0.8 * global.distance(photons), local.distance(photons));
  }

  @Test
  void singlePhotonsDoNotPassForSpots() {
    Picture rate = flat(200, 200, 1).map(value -> 0.04);
    Picture counts = new Detector(1, 0, 0).capture(rate, 12);
    Picture result = Rivals.pilot(counts, new Noise(1, 0, 1e-3, 0.2, Correlation.WHITE), 1);
    assertBelow(0.15, result.values().max().orElseThrow());
  }

  @Test
  void aFewPhotonsStayOutOfTheDarkGround() {
    Picture rate = Picture.of(256, 512, 1, (x, y, z) -> x % 64 < 24 ? 0.3 : 0.03);
    Picture counts = new Detector(1, 0, 0).capture(rate, 13);
    Picture result = Rivals.pilot(counts, new Noise(1, 0, 1e-3, 0.36, Correlation.WHITE), 1);
    assertEquals(1, groundSum(result) / groundSum(counts), 0.1);
  }

  private static double groundSum(Picture picture) {
    Picture.Formula ground = (x, y, z) -> x % 64 >= 32 && x % 64 < 56 ? picture.at(x, y, 0) : 0;
    return Picture.of(picture.width(), picture.height(), 1, ground).values().sum();
  }

  @Test
  void usesTheCorrelationOfTheNoise() {
    // A blur of width 0.7 along x alone gives these correlations at the lags 1 and 2.
    Correlation streaks = new Correlation(2, new double[] {1, 0.58, 0.13, 0, 0, 0, 0, 0, 0});
    Picture noisy = Detector.withBlurredNoise(cells(1), SIGMA, 0.7, 0.01, 4);
    Picture aware = Rivals.pilot(noisy, Noise.gaussian(SIGMA, streaks), 1);
    assertBelow(0.85 * pilot(noisy).distance(cells(1)), aware.distance(cells(1)));
  }

  @Test
  void gainsFromNeighbouringPlanes() {
    for (int depth : new int[] {2, 5, 12}) {
      Picture truth = cells(depth);
      Picture noisy = truth.noisy(SIGMA, 5);
      int z = depth / 2;
      double alone = pilot(noisy.plane(z)).distance(truth.plane(z));
      assertBelow(0.9 * alone, pilot(noisy).plane(z).distance(truth.plane(z)));
    }
  }

  @Test
  void leavesOutPlanesThatLieFarApart() {
    Picture noisy = cells(3).noisy(SIGMA, 6);
    Grid grid = new Grid(new int[] {96, 80, 3, 1}, new double[] {1, 1, 100, 1});
    Source source = new FieldSource(grid, Rivals.field(noisy));
    Box middle = grid.box().with(Grid.Z, 1, 1);
    assertArrayEquals(
        Rivals.field(pilot(noisy.plane(1))),
        Pilot.estimate(source, grid.box(), middle, null, NOISE, 1, Workers.SERIAL));
  }

  @Test
  void copiesOfAPlaneGiveThatPlanesEstimate() {
    Picture plane = cells(1).noisy(SIGMA, 7);
    Picture stack = pilot(Picture.of(96, 80, 8, (x, y, z) -> plane.at(x, y, 0)));
    for (int z = 0; z < stack.depth(); z++) {
      assertBelow(1e-4 * SIGMA, stack.plane(z).distance(pilot(plane)));
    }
  }

  @Test
  void smoothsThinImages() {
    for (Picture truth : new Picture[] {flat(400, 1, 1), flat(2, 300, 1), flat(1, 1, 300)}) {
      assertBelow(0.6 * SIGMA, pilot(truth.noisy(SIGMA, 8)).distance(truth));
    }
  }

  @Test
  void neitherABorderNorMissingPixelsLeaveARim() {
    for (int depth : new int[] {1, 7}) {
      Picture noisy = flat(120, 200, depth).noisy(SIGMA, 9);
      Picture.Formula holed = (x, y, z) -> x >= 50 || z == 2 ? Double.NaN : noisy.at(x, y, z);
      for (int width : new int[] {50, 120}) {
        double rim = columnError(pilot(Picture.of(width, 200, depth, holed)), 49);
        assertBelow(0.1 * SIGMA / Math.sqrt(depth), rim);
      }
    }
  }

  private static double columnError(Picture picture, int column) {
    int z = picture.depth() / 2;
    return Picture.of(1, picture.height(), 1, (x, y, none) -> picture.at(column, y, z))
        .distance(flat(1, picture.height(), 1));
  }

  @Test
  void aHotPixelStaysWhereItIs() {
    Picture noisy = flat(64, 64, 1).noisy(SIGMA, 10);
    noisy.set(30, 33, 0, 65535);
    Picture result = pilot(noisy);
    assertEquals(65535, result.at(30, 33, 0), 3 * SIGMA);
    result.set(30, 33, 0, 100);
    assertBelow(0.2 * SIGMA, result.distance(flat(64, 64, 1)));
  }

  @Test
  void theLargestFloatsDoNotOverflow() {
    Picture noisy = flat(40, 40, 4).noisy(SIGMA, 11);
    noisy.set(10, 10, 1, Float.MAX_VALUE);
    noisy.set(11, 10, 1, -Float.MAX_VALUE);
    assertEquals(2, pilot(noisy).values().filter(value -> !(Math.abs(value) < 300)).count());
  }

  @Test
  void stopsBetweenPlanesWhenCancelled() {
    Grid grid = Grid.of(20, 20, 50);
    AtomicInteger looks = new AtomicInteger();
    Workers workers = new Workers(1, () -> looks.incrementAndGet() > 10);
    Source source = new FieldSource(grid, grid.newField());
    assertThrows(
        CancellationException.class,
        () -> Pilot.estimate(source, grid.box(), grid.box(), null, NOISE, 1, workers));
    assertEquals(11, looks.get());
  }
}
