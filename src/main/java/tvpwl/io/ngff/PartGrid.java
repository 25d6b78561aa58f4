package tvpwl.io.ngff;

import java.util.Arrays;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Subdivision;

/** Internal. Cuts an image into equal boxes, which are numbered with x varying fastest. */
public final class PartGrid {
  /** A part of the default size has about so many pixels in each channel. */
  private static final int PIXELS = 1 << 24;

  /** By axis of {@link Grid}. No side exceeds the image's. */
  final int[] side = new int[Grid.AXES];

  final Box whole;
  private final int[] counts = new int[Grid.AXES];

  /** A part has these sides on x, y and z, and as many frames as make up the default size. */
  public PartGrid(Shape shape, int[] sides) {
    whole =
        new Box(
            new int[Grid.AXES],
            new int[] {shape.width(), shape.height(), shape.slices(), shape.frames()});
    long pixels = 1;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      long wanted = axis == Grid.T ? Math.max(1, PIXELS / pixels) : sides[axis];
      side[axis] = (int) Math.min(wanted, whole.size(axis));
      counts[axis] = Subdivision.parts(whole.size(axis), side[axis]);
      pixels *= side[axis];
    }
  }

  /** The default sides. A part that is smoothed along time is narrow, to hold many frames. */
  public static int[] defaultSides(Shape shape, boolean alongTime) {
    if (alongTime) {
      return new int[] {256, 256, 4};
    }
    return shape.slices() > 1 ? new int[] {512, 512, 64} : new int[] {2048, 2048, 1};
  }

  public long count() {
    return Arrays.stream(counts).asLongStream().reduce(1, Math::multiplyExact);
  }

  public Box part(long number) {
    int[] corner = new int[Grid.AXES];
    long rest = number;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      corner[axis] = (int) (rest % counts[axis]) * side[axis];
      rest /= counts[axis];
    }
    return new Box(corner, side).intersection(whole);
  }

  /** A whole part in the middle of the image, where it has the most context around it. */
  public Box innermost() {
    int[] corner = new int[Grid.AXES];
    Arrays.setAll(corner, axis -> (whole.size(axis) - side[axis]) / 2);
    return new Box(corner, side);
  }
}
