package tvpwl.image;

import org.jspecify.annotations.Nullable;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;

/** A rectangle of a plane, or those of its pixels whose entry in a mask is not 0. */
public final class Footprint {
  private final int x;
  private final int y;
  private final int width;
  private final int height;
  private final byte @Nullable [] mask;

  /** The mask, if there is one, has an entry for each pixel, row by row, and is taken over. */
  public Footprint(int x, int y, int width, int height, byte @Nullable [] mask) {
    if (width < 0 || height < 0 || (mask != null && mask.length != (long) width * height)) {
      throw new IllegalArgumentException("An area's mask must have width × height entries");
    }
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    this.mask = mask;
  }

  /** The part of a box, in the plane (z, t), that this footprint's rectangle covers. */
  public Box bounds(Box box, int z, int t) {
    long left = Math.max(x, box.min(Grid.X));
    long top = Math.max(y, box.min(Grid.Y));
    long across = Math.min((long) x + width, box.end(Grid.X)) - left;
    long down = Math.min((long) y + height, box.end(Grid.Y)) - top;
    return Box.rectangle(
        (int) left, (int) top, (int) Math.max(0, across), (int) Math.max(0, down), z, t);
  }

  /** The part of this footprint that lies in a rectangle. */
  public Footprint within(Box rectangle) {
    Box part = bounds(rectangle, 0, 0);
    int left = part.min(Grid.X);
    int top = part.min(Grid.Y);
    int across = part.size(Grid.X);
    int down = part.size(Grid.Y);
    byte[] cut = mask == null || part.isEmpty() ? null : new byte[across * down];
    for (int j = 0; cut != null && j < down; j++) {
      System.arraycopy(mask, (top + j - y) * width + left - x, cut, j * across, across);
    }
    return new Footprint(left, top, across, down, cut);
  }

  /** Whether this footprint is a plain rectangle that holds all of another. */
  public boolean covers(Box rectangle) {
    return mask == null && bounds(rectangle, 0, 0).pixels() == rectangle.pixels();
  }

  /**
   * Copies this footprint's pixels between two rows that start at the plane's pixel (left, row).
   */
  public void copy(float[] from, float[] to, int left, int row) {
    if (row < y || row - (long) y >= height) {
      return;
    }
    int start = Math.max(x, left);
    int end = (int) Math.min((long) x + width, (long) left + to.length);
    if (mask == null) {
      if (end > start) {
        System.arraycopy(from, start - left, to, start - left, end - start);
      }
      return;
    }
    for (int column = start; column < end; column++) {
      if (mask[(row - y) * width + (column - x)] != 0) {
        to[column - left] = from[column - left];
      }
    }
  }
}
