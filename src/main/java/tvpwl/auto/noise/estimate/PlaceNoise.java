package tvpwl.auto.noise.estimate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.PlaceFactor;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Subdivision;

/**
 * Gives each plane of a channel its factor by place. Each square of cells is measured when it is
 * first needed, from its own pixels and a margin. So the factor is the same in every tile and
 * preview, and costs no more in a huge image than in a small one.
 */
final class PlaceNoise implements Noise.Planes {
  private static final int CELL = CellPowers.SIDE;

  /** The side of a square, in cells. */
  private static final int SQUARE = 64;

  /** The squares that were used last are kept, which takes 8 MB at most. */
  private static final int MOST_SQUARES = 512;

  private final Source channel;
  private final Noise byBrightness;
  private final double onRims;
  private final int columns;
  private final int rows;

  /** In the order of their use. */
  private final Map<List<Integer>, Square> squares = new LinkedHashMap<>(16, 0.75f, true);

  /** The channel is masked. The last argument is the log factor of the {@link Rims}. */
  PlaceNoise(Source channel, Noise byBrightness, double onRims) {
    this.onRims = onRims;
    this.channel = channel;
    this.byBrightness = byBrightness;
    columns = Subdivision.pieces(channel.grid().width(), CELL);
    rows = Subdivision.pieces(channel.grid().size(Grid.Y), CELL);
  }

  @Override
  public Noise at(int z, int t) {
    return byBrightness.inPlane(z, t).withPlace(new InPlane(z, t));
  }

  private final class InPlane implements PlaceFactor {
    private final int z;
    private final int t;

    InPlane(int z, int t) {
      this.z = z;
      this.t = t;
    }

    @Override
    public void scale(float[] variances, int count, int left, int top, int side, int step) {
      int first = cell(left, columns);
      float[] factors = new float[cell(left + (count - 1) * step + side - 1, columns) - first + 1];
      int from = cell(top, rows);
      int to = cell(top + side - 1, rows);
      for (int row = from; row <= to; row++) {
        addRow(factors, first, row, 1f / (to - from + 1));
      }
      for (int i = 0, x = left; i < count; i++, x += step) {
        variances[i] *=
            mean(factors, cell(x, columns) - first, cell(x + side - 1, columns) - first);
      }
    }

    /** Adds a share of the factors in a row of cells, from a column on. */
    private void addRow(float[] sums, int first, int row, float share) {
      int end = first + sums.length;
      for (int left = first - first % SQUARE; left < end; left += SQUARE) {
        float[] factors = square(left, row - row % SQUARE, z, t).factors()[row % SQUARE];
        for (int column = Math.max(first, left); column < Math.min(end, left + SQUARE); column++) {
          sums[column - first] += share * factors[column - left];
        }
      }
    }
  }

  /** The nearest of so many cells on an axis. */
  private static int cell(int pixel, int cells) {
    return Math.min(Math.max(0, pixel) / CELL, cells - 1);
  }

  /** Both ends count. */
  private static float mean(float[] values, int from, int to) {
    float sum = 0;
    for (int i = from; i <= to; i++) {
      sum += values[i];
    }
    return sum / (to - from + 1);
  }

  private synchronized Square square(int left, int top, int z, int t) {
    Square square =
        squares.computeIfAbsent(
            Arrays.asList(left, top, z, t),
            unused ->
                new Square(
                    Box.rectangle(CELL * left, CELL * top, CELL * SQUARE, CELL * SQUARE, z, t)));
    if (squares.size() > MOST_SQUARES) {
      squares.remove(squares.keySet().iterator().next());
    }
    return square;
  }

  private final class Square {
    private final Box box;
    private float @Nullable [][] factors;

    Square(Box box) {
      this.box = box.intersection(channel.grid().box());
    }

    /** By row and column of cells. */
    synchronized float[][] factors() {
      if (factors == null) {
        // One more cell holds the taps of the outermost cells' filters.
        int margin = CELL * (CellFactors.REACH + 1);
        Box wide = box.grown(new int[] {margin, margin, 0, 0}).intersection(channel.grid().box());
        CellFactors found = new CellFactors(channel.read(wide), byBrightness.over(box));
        Box inside = box.relativeTo(wide);
        factors =
            new float[Subdivision.pieces(box.size(Grid.Y), CELL)]
                [Subdivision.pieces(box.size(Grid.X), CELL)];
        for (int row = 0; row < factors.length; row++) {
          int start =
              (inside.min(Grid.Y) / CELL + row) * found.powers.columns + inside.min(Grid.X) / CELL;
          for (int column = 0; column < factors[row].length; column++) {
            factors[row][column] = (float) StrictMath.exp(found.log(start + column, onRims));
          }
        }
      }
      return factors;
    }
  }
}
