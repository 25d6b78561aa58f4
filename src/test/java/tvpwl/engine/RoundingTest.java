package tvpwl.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Rows;

class RoundingTest {
  private static Patch patch(Box box, DoubleBinaryOperator formula) {
    Patch patch = new Patch(box, Grid.of(box.sizes()).newField());
    for (int row = 0; row < patch.field.length; row++) {
      for (int x = 0; x < box.size(Grid.X); x++) {
        int y = box.min(Grid.Y) + row % box.size(Grid.Y);
        patch.field[row][x] = (float) formula.applyAsDouble(box.min(Grid.X) + x, y);
      }
    }
    return patch;
  }

  private static Patch rounded(Patch values, int channel, double sigma) {
    Box box = values.box;
    Patch result = patch(box, (x, y) -> 0);
    Rounding rounding = new Rounding(values, channel, sigma);
    for (Box line : box.strips(1)) {
      int y = line.min(Grid.Y);
      int z = line.min(Grid.Z);
      rounding.round(result.row(y, z, line.min(Grid.T)), y, z, line.min(Grid.T));
    }
    return result;
  }

  private static double mean(Patch patch) {
    return Arrays.stream(patch.field).mapToDouble(row -> Rows.sum(row, 0, row.length)).sum()
        / patch.box.pixels();
  }

  @Property(seed = "1", tries = 200)
  void aRegionKeepsItsLightWhateverItsShape(
      @ForAll @DoubleRange(min = -3, max = 3) double level,
      @ForAll @IntRange(max = 5) int shape,
      @ForAll @IntRange(max = 5000) int corner,
      @ForAll boolean dim) {
    int[][] sizes = {
      {32, 32, 1, 1},
      {1024, 1, 1, 1},
      {1, 1024, 1, 1},
      {1, 1, 1024, 1},
      {1, 1, 1, 1024},
      {4, 4, 8, 8}
    };
    Box box = new Box(new int[] {corner, 2 * corner, corner / 7, 3}, sizes[shape]);

    assertEquals(level, mean(rounded(patch(box, (x, y) -> level), 0, dim ? 0.2 : 20)), 0.008);
  }

  @Property(seed = "2", tries = 100)
  void wholeAndMissingValuesStayAndNoOtherMovesByALevel(@ForAll long seed, @ForAll boolean dim) {
    Random random = new Random(seed);
    double[] odd = {0, 255, 65535, -32768, 8388607, 3e9, Double.NaN, Double.POSITIVE_INFINITY};
    Patch values =
        patch(
            Box.rectangle(3, 5, 40, 40, 0, 0),
            (x, y) ->
                random.nextBoolean()
                    ? odd[random.nextInt(odd.length)]
                    : 6e4 * Math.pow(random.nextDouble(), 9));

    Patch result = rounded(values, 1, dim ? 1 : 9);

    for (int y = 0; y < 40; y++) {
      for (int x = 0; x < 40; x++) {
        float value = values.field[y][x];
        Float whole = result.field[y][x];
        assertTrue(
            whole.equals((float) Math.floor(value)) || whole.equals((float) Math.ceil(value)),
            value + " became " + whole);
      }
    }
  }

  @Test
  void aTileRoundsAsTheWholeDoes() {
    Patch all =
        patch(Box.rectangle(0, 0, 90, 80, 2, 1), (x, y) -> 3 * Math.sin(x / 9) * Math.cos(y / 7));
    Box core = Box.rectangle(31, 17, 40, 33, 2, 1);
    Patch tile = all.crop(core.grown(new int[] {1, 1, 0, 0}));

    assertArrayEquals(rounded(all, 0, 5).crop(core).field, rounded(tile, 0, 5).crop(core).field);
  }

  @Test
  void aSteepImageGoesToTheNearestWholeNumber() {
    Box box = Box.rectangle(0, 0, 64, 64, 0, 0);
    DoubleBinaryOperator ramp = (x, y) -> 0.05 + 0.7 * x + 0.1 * y;

    assertArrayEquals(
        patch(box, (x, y) -> Math.rint(ramp.applyAsDouble(x, y))).field,
        rounded(patch(box, ramp), 0, 5).field);
  }

  @Test
  void twoChannelsDoNotLightTheSamePixels() {
    Patch values = patch(Box.rectangle(0, 0, 64, 64, 0, 0), (x, y) -> 0.1);
    Patch both = rounded(values, 0, 0.3);
    Patch other = rounded(values, 1, 0.3);
    for (int y = 0; y < 64; y++) {
      Rows.product(both.field[y], both.field[y], other.field[y]);
    }

    assertTrue(mean(both) <= 0.1 * 0.1);
  }
}
