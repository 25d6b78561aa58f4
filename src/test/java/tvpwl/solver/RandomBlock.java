package tvpwl.solver;

import java.util.Random;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Regulariser;
import tvpwl.solver.regulariser.Scratch;
import tvpwl.solver.regulariser.Stencil;

/** A small block of any shape, spacing and mask, with a regulariser on it. */
final class RandomBlock {
  final Random random;
  final Grid grid;
  final float[][] f;
  final Stencil stencil;
  final Regulariser regulariser;
  final Scratch scratch;

  RandomBlock(long seed, boolean secondOrder) {
    random = new Random(seed);
    int[] size = random.ints(Grid.AXES, -1, 6).map(length -> Math.max(1, length)).toArray();
    double[] spacing = random.doubles(Grid.AXES, 0.5, 3).toArray();
    spacing[Grid.X] = 1;
    grid = new Grid(size, spacing);
    f = variable(1)[0];
    double holes = random.nextBoolean() ? 0 : 0.2;
    for (float[] row : f) {
      for (int x = 0; x < row.length; x++) {
        row[x] = random.nextDouble() < holes ? Float.NaN : row[x];
      }
    }
    stencil = new Stencil(grid, f, Workers.SERIAL);
    regulariser = (secondOrder ? Model.tgv(1.25) : Model.tvpwl(0.3)).bind(stencil, f, 1, 2);
    scratch = new Scratch(grid.width(), regulariser);
  }

  float[][][] variable(int components) {
    float[][][] values = new float[components][grid.rows()][grid.width()];
    for (float[][] component : values) {
      for (float[] row : component) {
        for (int x = 0; x < row.length; x++) {
          row[x] = (float) random.nextGaussian();
        }
      }
    }
    return values;
  }

  /** K(primal). */
  float[][][] forward(float[][][] primal) {
    float[][][] out = new float[regulariser.dualComponents()][grid.rows()][grid.width()];
    for (int row = 0; row < grid.rows(); row++) {
      regulariser.forward(rows(out, row), rows(out, row), primal, row, 1, scratch);
    }
    return out;
  }

  /** −Kᵀ(dual). */
  float[][][] divergence(float[][][] dual) {
    float[][][] out = new float[regulariser.primalComponents()][grid.rows()][grid.width()];
    for (int row = 0; row < grid.rows(); row++) {
      regulariser.divergence(rows(out, row), dual, row, scratch);
    }
    return out;
  }

  static float[][] rows(float[][][] variable, int row) {
    float[][] rows = new float[variable.length][];
    for (int component = 0; component < rows.length; component++) {
      rows[component] = variable[component][row];
    }
    return rows;
  }

  static double dot(float[][][] a, float[][][] b) {
    double sum = 0;
    for (int component = 0; component < a.length; component++) {
      for (int row = 0; row < a[component].length; row++) {
        for (int x = 0; x < a[component][row].length; x++) {
          sum += (double) a[component][row][x] * b[component][row][x];
        }
      }
    }
    return sum;
  }
}
