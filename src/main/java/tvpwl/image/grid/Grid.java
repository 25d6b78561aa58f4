package tvpwl.image.grid;

/**
 * The size and voxel spacing of one block, always on the four axes x, y, z and t.
 *
 * <p>An axis that is not in use has length 1. Values on a grid are a <i>field</i>: a {@code
 * float[][]} with one array for each row along x, indexed by {@link #row}. NaN marks a missing
 * pixel.
 */
public final class Grid {
  public static final int X = 0;
  public static final int Y = 1;
  public static final int Z = 2;
  public static final int T = 3;
  public static final int AXES = 4;

  private final int[] size;
  private final double[] spacing;

  /** Both arrays have four entries; spacing is in x-pixels. */
  public Grid(int[] size, double[] spacing) {
    if (size.length != AXES || spacing.length != AXES) {
      throw new IllegalArgumentException("A grid has four axes");
    }
    this.size = size.clone();
    this.spacing = spacing.clone();
  }

  /** A grid of unit spacing; the axes left out have length 1. */
  public static Grid of(int... leadingSizes) {
    int[] size = {1, 1, 1, 1};
    System.arraycopy(leadingSizes, 0, size, 0, leadingSizes.length);
    return new Grid(size, new double[] {1, 1, 1, 1});
  }

  /** A grid of this spacing and the box's size. */
  public Grid resized(Box box) {
    return new Grid(box.sizes(), spacing);
  }

  /** The box that covers this grid. */
  public Box box() {
    return new Box(new int[AXES], size);
  }

  public int size(int axis) {
    return size[axis];
  }

  public double spacing(int axis) {
    return spacing[axis];
  }

  public int width() {
    return size[X];
  }

  public int rows() {
    return Math.multiplyExact(size[Y], Math.multiplyExact(size[Z], size[T]));
  }

  public long pixels() {
    return (long) size[X] * size[Y] * size[Z] * size[T];
  }

  public int row(int y, int z, int t) {
    return y + size[Y] * (z + size[Z] * t);
  }

  /** How far the row index moves for one step along y, z or t. */
  public int rowStride(int axis) {
    return axis == Y ? 1 : axis == Z ? size[Y] : size[Y] * size[Z];
  }

  /** A row's position along y, z or t. */
  public int position(int row, int axis) {
    return row / rowStride(axis) % size[axis];
  }

  /** Whether a row passes through a box. */
  public boolean isRowIn(int row, Box box) {
    for (int axis = Y; axis < AXES; axis++) {
      int position = position(row, axis);
      if (position < box.min(axis) || position >= box.end(axis)) {
        return false;
      }
    }
    return true;
  }

  /** The number of axes that are longer than 1, and at least 1. */
  public int dimensions() {
    int count = 0;
    for (int length : size) {
      count += length > 1 ? 1 : 0;
    }
    return Math.max(1, count);
  }

  /** A field of zeros. */
  public float[][] newField() {
    float[][] field = new float[rows()][];
    for (int row = 0; row < field.length; row++) {
      field[row] = new float[size[X]];
    }
    return field;
  }
}
