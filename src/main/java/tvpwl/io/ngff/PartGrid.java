package tvpwl.io.ngff;

import java.util.Arrays;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Cells;
import tvpwl.image.grid.Grid;

/** Internal. Chooses the sides of a volume's parts, and numbers the parts with x fastest. */
public final class PartGrid {
  /** A part of the default size has about so many pixels in each channel. */
  private static final int PIXELS = 1 << 24;

  /** By axis of {@link Grid}. No side exceeds the image's. */
  final int[] side = new int[Grid.AXES];

  final Box whole;
  private final Cells cells;

  /** A part has these sides on x, y and z, and as many frames as make up the default size. */
  public PartGrid(Shape shape, int[] sides) {
    whole = shape.box();
    long pixels = 1;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      long wanted = axis == Grid.T ? Math.max(1, PIXELS / pixels) : sides[axis];
      side[axis] = (int) Math.min(wanted, whole.size(axis));
      pixels *= side[axis];
    }
    cells = Cells.ofSides(whole, side);
  }

  /** The default sides. A part that is smoothed along time is narrow, to hold many frames. */
  public static int[] defaultSides(Shape shape, boolean alongTime) {
    if (alongTime) {
      return new int[] {256, 256, 4};
    }
    return shape.slices() > 1 ? new int[] {512, 512, 64} : new int[] {2048, 2048, 1};
  }

  public long count() {
    return cells.count();
  }

  public Box part(long number) {
    return cells.cell(number);
  }

  /** A whole part in the middle of the image, where a part has the most context. */
  public Box innermost() {
    int[] corner = new int[Grid.AXES];
    Arrays.setAll(corner, axis -> (whole.size(axis) - side[axis]) / 2);
    return new Box(corner, side);
  }
}
