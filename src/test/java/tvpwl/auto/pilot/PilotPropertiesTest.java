package tvpwl.auto.pilot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;
import tvpwl.testing.FieldSource;

class PilotPropertiesTest {
  private static final int[][] LARGEST = {
    {150, 150, 1, 1}, {700, 3, 1, 1}, {2, 300, 1, 1}, {70, 9, 9, 1}, {5, 4, 1, 80}, {9, 9, 7, 7}
  };
  private static final Correlation CORRELATION = new Correlation(1, new double[] {1, 0.3, 0.1, 0});
  private static final Noise NOISE = new Noise(0.5, 4, 1, 7, CORRELATION);

  private record Sample(Grid grid, float[][] field) {
    /** Waves and noise in any shape, in half of the cases with scattered gaps and a hole. */
    static Sample of(Random random) {
      int[] largest = LARGEST[random.nextInt(LARGEST.length)];
      Grid grid = Grid.of(Arrays.stream(largest).map(n -> n - random.nextInt(n) / 2).toArray());
      boolean gaps = random.nextBoolean();
      Box hole = gaps ? part(grid.box(), random) : Box.rectangle(0, 0, 0, 0, 0, 0);
      float[][] field = grid.newField();
      for (int row = 0; row < field.length; row++) {
        for (int x = 0; x < grid.width(); x++) {
          field[row][x] = (float) (90 + 30 * Math.sin(0.3 * x + row) + 7 * random.nextGaussian());
          if (gaps && random.nextInt(50) == 0) {
            field[row][x] = Float.NEGATIVE_INFINITY;
          }
        }
        if (grid.isRowIn(row, hole)) {
          Arrays.fill(field[row], hole.min(Grid.X), hole.end(Grid.X), Float.NaN);
        }
      }
      return new Sample(grid, field);
    }

    float[][] pilot(Box block, Box box, Noise noise, int threads) {
      Workers workers = new Workers(threads, () -> false);
      return Pilot.estimate(new FieldSource(grid, field), block, box, null, noise, 1, workers);
    }

    float[][] pilot(Noise noise) {
      return pilot(grid.box(), grid.box(), noise, 1);
    }
  }

  private static Box part(Box whole, Random random) {
    Box part = whole;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int size = 1 + random.nextInt(whole.size(axis));
      part = part.with(axis, whole.min(axis) + random.nextInt(whole.size(axis) - size + 1), size);
    }
    return part;
  }

  @Property(tries = 60, seed = "1")
  void aValueDependsNeitherOnTheBoxNorOnTheThreads(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int threads) {
    Random random = new Random(seed);
    Sample sample = Sample.of(random);
    Box all = sample.grid.box();
    Box box = part(all, random);
    assertArrayEquals(
        Fields.crop(sample.pilot(NOISE), all, box), sample.pilot(all, box, NOISE, threads));
  }

  @Property(tries = 60, seed = "2")
  void aBlockIsAnImageOfItsOwn(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Sample.of(random);
    Box block = part(sample.grid.box(), random);
    Sample alone =
        new Sample(sample.grid.resized(block), Fields.crop(sample.field, sample.grid.box(), block));
    assertArrayEquals(alone.pilot(NOISE), sample.pilot(block, block, NOISE, 1));
  }

  @Property(tries = 40, seed = "3")
  void missingPixelsStayMissingAndDoNotSpread(@ForAll long seed) {
    Sample sample = Sample.of(new Random(seed));
    float[][] pilot = sample.pilot(NOISE);
    for (int row = 0; row < pilot.length; row++) {
      for (int x = 0; x < pilot[row].length; x++) {
        float value = sample.field[row][x];
        assertEquals(Float.isFinite(value) ? value : Float.NaN, pilot[row][x], 5 * NOISE.sigma());
      }
    }
  }

  @Property(tries = 40, seed = "4")
  void followsAChangeOfScaleAndOffset(@ForAll long seed, @ForAll @IntRange(max = 3) int change) {
    float a = new float[] {1 / 255f, 1, 3e-25f, 7e25f}[change];
    float b = change == 1 ? 32768 : -50 * a;
    Sample sample = Sample.of(new Random(seed));
    Sample changed = new Sample(sample.grid, Fields.copy(sample.field));
    Arrays.stream(changed.field).forEach(row -> Rows.affine(row, row, a, b));
    double square = (double) a * a;
    Noise noise = new Noise(0.5 * a, 4 * square - 0.5 * a * b, square, 7.0 * a, CORRELATION);
    float[][] expected = sample.pilot(NOISE);
    float[][] actual = changed.pilot(noise);
    for (int row = 0; row < actual.length; row++) {
      Rows.affine(actual[row], actual[row], 1 / a, -b / a);
      assertArrayEquals(expected[row], actual[row], change == 1 ? 0.05f : 0.001f);
    }
  }

  @Property(tries = 30, seed = "5")
  void readsOneBoxWhoseMarginIsSmallAndCountedInItsMemory(@ForAll long seed) {
    Grid huge = Grid.of(100_000, 100_000, 1000);
    Random random = new Random(seed);
    Box box = part(new Box(new int[] {random.nextInt(99_000), 0, 500, 0}, LARGEST[3]), random);
    Source source =
        new Source() {
          @Override
          public Grid grid() {
            return huge;
          }

          @Override
          public float[][] read(Box asked) {
            assertTrue(box.grown(new int[] {80, 80, 11, 0}).contains(asked), asked.toString());
            assertTrue(4 * (asked.pixels() + box.pixels()) < Pilot.bytes(huge.box(), box, null, 1));
            return huge.resized(asked).newField();
          }
        };
    float[][] pilot = Pilot.estimate(source, huge.box(), box, null, NOISE, 1, Workers.SERIAL);
    assertArrayEquals(huge.resized(box).newField(), pilot);
  }
}
