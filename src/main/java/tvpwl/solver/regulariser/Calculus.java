package tvpwl.solver.regulariser;

import java.util.Arrays;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/**
 * The regularisers' linear operators on whole fields, through the rows that the iteration uses.
 *
 * <p>A vector has a field for each axis in use, and a matrix one for each pair. A pixel is missing
 * where any of its values is not finite, and is 0 in every result. The arguments are used up.
 */
public final class Calculus {
  private final Grid grid;
  private final Stencil stencil;

  /** The operators for the pixels that are present in all these fields. */
  private Calculus(Grid grid, float[][]... fields) {
    this.grid = grid;
    float[][] mask = grid.newField();
    for (float[][] field : fields) {
      for (int row = 0; row < mask.length; row++) {
        Rows.add(mask[row], field[row], 0);
      }
    }
    stencil = new Stencil(grid, mask, Workers.SERIAL);
    for (float[][] field : fields) {
      for (int row = 0; row < mask.length; row++) {
        for (int x : stencil.missing(row)) {
          field[row][x] = 0;
        }
      }
    }
  }

  /** ∇u. */
  public static float[][][] gradient(Grid grid, float[][] u) {
    Calculus calculus = new Calculus(grid, u);
    return calculus.forward(calculus.tv(), new float[][][] {u});
  }

  /** div p = −∇ᵀp. */
  public static float[][] divergence(Grid grid, float[][][] p) {
    Calculus calculus = new Calculus(grid, p);
    for (int k = 0; k < p.length; k++) {
      calculus.clearCuts(p[k], k, Stencil.AHEAD);
    }
    return calculus.backward(calculus.tv(), p)[0];
  }

  /** Ew, indexed [k][l]. */
  public static float[][][][] symmetrisedGradient(Grid grid, float[][][] w) {
    Calculus calculus = new Calculus(grid, w);
    int d = w.length;
    float[][][] primal = calculus.zeros(1 + d);
    System.arraycopy(w, 0, primal, 1, d);
    float[][][] dual = calculus.forward(calculus.tgv(), primal);
    float[][][][] matrix = new float[d][][][];
    for (int k = 0; k < d; k++) {
      matrix[k] = calculus.zeros(d);
      for (int l = 0; l < d; l++) {
        add(matrix[k][l], dual[SecondOrder.component(d, k, l)], SecondOrder.share(k, l));
      }
    }
    return matrix;
  }

  /** Eᵀq, for q indexed [k][l]. */
  public static float[][][] symmetrisedGradientAdjoint(Grid grid, float[][][][] q) {
    Calculus calculus =
        new Calculus(grid, Arrays.stream(q).flatMap(Arrays::stream).toArray(float[][][]::new));
    int d = q.length;
    float[][][] dual = calculus.zeros(SecondOrder.dualComponents(d));
    for (int k = 0; k < d; k++) {
      calculus.clearCuts(q[k][k], k, Stencil.BEHIND);
      for (int l = 0; l < d; l++) {
        add(dual[SecondOrder.component(d, k, l)], q[k][l], -SecondOrder.share(k, l));
      }
    }
    return Arrays.copyOfRange(calculus.backward(calculus.tgv(), dual), 1, 1 + d);
  }

  private static void add(float[][] out, float[][] field, float factor) {
    for (int row = 0; row < out.length; row++) {
      Rows.add(out[row], field[row], factor);
    }
  }

  /** The iteration keeps a dual variable at 0 on cut edges, and its rows rely on that. */
  private void clearCuts(float[][] field, int k, int side) {
    for (int row = 0; row < field.length; row++) {
      stencil.clearCut(field[row], row, k, side);
    }
  }

  private float[][][] zeros(int components) {
    return new float[components][grid.rows()][grid.width()];
  }

  private float[][][] forward(Regulariser regulariser, float[][][] primal) {
    Scratch scratch = new Scratch(grid.width(), regulariser);
    float[][][] dual = zeros(regulariser.dualComponents());
    for (int row = 0; row < grid.rows(); row++) {
      regulariser.forward(rows(dual, row), rows(dual, row), primal, row, 1, scratch);
    }
    return dual;
  }

  private float[][][] backward(Regulariser regulariser, float[][][] dual) {
    Scratch scratch = new Scratch(grid.width(), regulariser);
    float[][][] primal = zeros(regulariser.primalComponents());
    for (int row = 0; row < grid.rows(); row++) {
      regulariser.divergence(rows(primal, row), dual, row, scratch);
    }
    return primal;
  }

  private Regulariser tv() {
    return new FirstOrder(stencil, Fields.uniform(grid, 0), 0);
  }

  private Regulariser tgv() {
    return new SecondOrder(stencil, 1, 1, 0);
  }

  private static float[][] rows(float[][][] variable, int row) {
    return Arrays.stream(variable).map(component -> component[row]).toArray(float[][]::new);
  }
}
