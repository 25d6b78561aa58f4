package tvpwl.image.grid;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Passes fields on from one block to the next of the same size. New ones would cost a stack a third
 * of its time, in the collector and in the system's first touch of each page.
 */
public final class Recycler {
  /** Keeps nothing. */
  public static final Recycler NONE = new Recycler(0, 0);

  /**
   * For the next preview or file. The reference is weak, and so never keeps memory from the
   * collector.
   */
  private static WeakReference<Recycler> last = new WeakReference<>(NONE);

  private final int width;
  private final int rows;
  private final Deque<float[][]> spare = new ArrayDeque<>();

  /** No more fields are kept than had to be made, even if others are given. */
  private int made;

  private Recycler(int width, int rows) {
    this.width = width;
    this.rows = rows;
  }

  /** Keeps fields of this grid's size for one caller. */
  public static Recycler own(Grid grid) {
    return new Recycler(grid.width(), grid.rows());
  }

  /**
   * Keeps fields of this box's size, and no others. The recycler may hold fields from an earlier
   * run.
   */
  public static synchronized Recycler of(Box box) {
    int width = box.size(Grid.X);
    int rows = (int) (box.pixels() / width);
    Recycler recycler = last.get();
    if (recycler == null || recycler.width != width || recycler.rows != rows) {
      recycler = new Recycler(width, rows);
      last = new WeakReference<>(recycler);
    }
    return recycler;
  }

  /** A field whose rows are yet to be made ready by {@link #row} or {@link #zeroRow}. */
  public synchronized float[][] take(Grid grid) {
    boolean fits = grid.width() == width && grid.rows() == rows;
    if (fits && !spare.isEmpty()) {
      return spare.pop();
    }
    made += fits ? 1 : 0;
    return new float[grid.rows()][];
  }

  /**
   * Takes over fields. A field that is kept loses its rows, so that its old owner cannot go on
   * using it.
   */
  public synchronized void give(float[][]... fields) {
    for (float[][] field : fields) {
      if (field.length == rows && field[0].length == width && spare.size() < made) {
        spare.push(field.clone());
        Arrays.fill(field, null);
      }
    }
  }

  /** A row of a field that was taken. The row may hold any values. */
  public static float[] row(float[][] field, int row, int width) {
    if (field[row] == null) {
      field[row] = new float[width];
    }
    return field[row];
  }

  /** A row of a field that was taken, filled with 0. */
  public static float[] zeroRow(float[][] field, int row, int width) {
    if (field[row] != null) {
      Arrays.fill(field[row], 0);
    }
    return row(field, row, width);
  }
}
