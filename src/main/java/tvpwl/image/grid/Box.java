package tvpwl.image.grid;

import java.util.Arrays;
import java.util.List;

/** An immutable box of pixels on the four axes of a {@link Grid}. */
public final class Box {
  private final int[] min;
  private final int[] size;

  public Box(int[] min, int[] size) {
    this.min = min.clone();
    this.size = size.clone();
  }

  /** A rectangle in the plane (z, t). */
  public static Box rectangle(int x, int y, int width, int height, int z, int t) {
    return new Box(new int[] {x, y, z, t}, new int[] {width, height, 1, 1});
  }

  public int min(int axis) {
    return min[axis];
  }

  /** One past the last position. */
  public int end(int axis) {
    return min[axis] + size[axis];
  }

  public int size(int axis) {
    return size[axis];
  }

  public int[] sizes() {
    return size.clone();
  }

  public long pixels() {
    return (long) size[0] * size[1] * size[2] * size[3];
  }

  /** The number of planes, over z and t. */
  public int planes() {
    return size[Grid.Z] * size[Grid.T];
  }

  /** One of this box's planes. Planes are numbered as in a field, with z varying faster than t. */
  public Box plane(int index) {
    int z = min[Grid.Z] + index % size[Grid.Z];
    int t = min[Grid.T] + index / size[Grid.Z];
    return rectangle(min[Grid.X], min[Grid.Y], size[Grid.X], size[Grid.Y], z, t);
  }

  public boolean isEmpty() {
    return pixels() == 0;
  }

  /** The row of a field over this box that holds the absolute position (y, z, t). */
  public int row(int y, int z, int t) {
    return y - min[1] + size[1] * (z - min[2] + size[2] * (t - min[3]));
  }

  /** This box with another extent on one axis. */
  public Box with(int axis, int newMin, int newSize) {
    Box box = new Box(min, size);
    box.min[axis] = newMin;
    box.size[axis] = newSize;
    return box;
  }

  /** This box with a margin on both sides of each axis. */
  public Box grown(int[] margin) {
    Box box = this;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      box = box.with(axis, min[axis] - margin[axis], size[axis] + 2 * margin[axis]);
    }
    return box;
  }

  /** This box as seen from the first corner of another. */
  public Box relativeTo(Box other) {
    Box box = new Box(min, size);
    for (int axis = 0; axis < Grid.AXES; axis++) {
      box.min[axis] -= other.min[axis];
    }
    return box;
  }

  /** The reverse of {@link #relativeTo}. */
  public Box within(Box other) {
    Box box = new Box(min, size);
    for (int axis = 0; axis < Grid.AXES; axis++) {
      box.min[axis] += other.min[axis];
    }
    return box;
  }

  /** Whether every pixel of the other box is in this one. */
  public boolean contains(Box other) {
    return intersection(other).pixels() == other.pixels();
  }

  /** The pixels in both boxes, which may be none. */
  public Box intersection(Box other) {
    Box box = this;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int from = Math.max(min(axis), other.min(axis));
      box = box.with(axis, from, Math.max(0, Math.min(end(axis), other.end(axis)) - from));
    }
    return box;
  }

  /** The smallest box that holds both. */
  public Box hull(Box other) {
    Box box = this;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int from = Math.min(min(axis), other.min(axis));
      box = box.with(axis, from, Math.max(end(axis), other.end(axis)) - from);
    }
    return box;
  }

  /** The cells that this box touches, in a lattice from the origin whose cells have these sides. */
  public Box coarsened(int[] sides) {
    Box box = this;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int from = min[axis] / sides[axis];
      box = box.with(axis, from, Subdivision.pieces(end(axis), sides[axis]) - from);
    }
    return box;
  }

  /** Cuts this box into rectangles of whole rows, each in one plane and of about so many pixels. */
  public List<Box> strips(int pixels) {
    return Cells.ofSides(this, size[Grid.X], Math.max(1, pixels / size[Grid.X]), 1, 1);
  }

  @Override
  public String toString() {
    return Arrays.toString(size) + " at " + Arrays.toString(min);
  }
}
