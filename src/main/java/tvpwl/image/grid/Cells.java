package tvpwl.image.grid;

import java.util.AbstractList;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.util.Intervals;

/** A box cut into cells, which cover the box without overlap. They are numbered with x fastest. */
public final class Cells extends AbstractList<Box> {
  private final Box box;

  /** The cells before they are stretched over the box. */
  private final CellGrid lattice;

  private Cells(Box box, long[] lengths, int[] sides) {
    this.box = box;
    lattice = new CellGrid(lengths, sides);
  }

  /** Cells of these sides, but for the last on each axis. The axes left out are not cut. */
  public static Cells ofSides(Box box, int... leadingSides) {
    long[] lengths = new long[Grid.AXES];
    int[] sides = new int[Grid.AXES];
    for (int axis = 0; axis < Grid.AXES; axis++) {
      lengths[axis] = box.size(axis);
      sides[axis] = Math.max(1, axis < leadingSides.length ? leadingSides[axis] : box.size(axis));
    }
    return new Cells(box, lengths, sides);
  }

  /** So many cells on each axis, whose sides differ by 1 at most. The axes left out are not cut. */
  public static Cells evenly(Box box, int... leadingCounts) {
    long[] counts = {1, 1, 1, 1};
    for (int axis = 0; axis < leadingCounts.length; axis++) {
      counts[axis] = leadingCounts[axis];
    }
    return new Cells(box, counts, new int[] {1, 1, 1, 1});
  }

  /** The number of cells, which in a volume may be too large for {@link #size}. */
  public long count() {
    return box.isEmpty() ? 0 : Intervals.numElements(lattice.getGridDimensions());
  }

  public Box cell(long number) {
    long[] corner = new long[Grid.AXES];
    int[] sides = new int[Grid.AXES];
    lattice.getCellDimensions(number, corner, sides);
    int[] min = new int[Grid.AXES];
    for (int axis = 0; axis < Grid.AXES; axis++) {
      min[axis] = stretched(axis, corner[axis]);
      sides[axis] = stretched(axis, corner[axis] + sides[axis]) - min[axis];
    }
    return new Box(min, sides);
  }

  private int stretched(int axis, long position) {
    return box.min(axis) + (int) (position * box.size(axis) / lattice.imgDimension(axis));
  }

  @Override
  public int size() {
    return Math.toIntExact(count());
  }

  @Override
  public Box get(int index) {
    return cell(index);
  }
}
