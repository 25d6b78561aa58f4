package tvpwl;

import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;

/** Some pixels of a plane, counted from its top left corner. It may reach past the image. */
public final class Area {
  /** Every pixel of a plane. */
  public static final Area PLANE = rectangle(0, 0, Integer.MAX_VALUE, Integer.MAX_VALUE);

  private final int x;
  private final int y;
  private final int width;
  private final int height;
  private final byte @Nullable [] mask;

  /** A further mask, which is read when it is needed, as it may not fit in memory. */
  private final @Nullable RowMask rowMask;

  /** Tells which pixels of a plane's rows are chosen. */
  @Internal
  public interface RowMask {
    /** For so many pixels, from the plane's pixel (left, row) on. */
    boolean[] row(int left, int row, int length);
  }

  private Area(
      int x, int y, int width, int height, byte @Nullable [] mask, @Nullable RowMask rowMask) {
    this.rowMask = rowMask;
    if (width < 0 || height < 0 || (mask != null && mask.length != (long) width * height)) {
      throw new IllegalArgumentException("An area's mask must have width × height entries");
    }
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    this.mask = mask;
  }

  public static Area rectangle(int x, int y, int width, int height) {
    return new Area(x, y, width, height, null, null);
  }

  /** The pixels of a rectangle whose entry in the mask, row by row, is not 0. */
  public static Area mask(int x, int y, int width, int height, byte[] mask) {
    return new Area(x, y, width, height, mask.clone(), null);
  }

  /** The part of this area that lies in a rectangle. */
  public Area within(int x, int y, int width, int height) {
    Box part = bounds(Box.rectangle(x, y, width, height, 0, 0));
    int left = part.min(Grid.X);
    int top = part.min(Grid.Y);
    int across = part.size(Grid.X);
    int down = part.size(Grid.Y);
    byte[] cut = mask == null || part.isEmpty() ? null : new byte[across * down];
    for (int j = 0; cut != null && j < down; j++) {
      System.arraycopy(
          mask, (top + j - this.y) * this.width + left - this.x, cut, j * across, across);
    }
    return new Area(left, top, across, down, cut, rowMask);
  }

  /** The pixels of this area that a mask chooses too. This area must not have such a mask yet. */
  @Internal
  public Area where(RowMask chosen) {
    return new Area(x, y, width, height, mask, chosen);
  }

  /** The part of a rectangle that this area's own rectangle covers. */
  Box bounds(Box rectangle) {
    long left = Math.max(x, rectangle.min(Grid.X));
    long top = Math.max(y, rectangle.min(Grid.Y));
    long across = Math.max(0, Math.min((long) x + width, rectangle.end(Grid.X)) - left);
    long down = Math.max(0, Math.min((long) y + height, rectangle.end(Grid.Y)) - top);
    return rectangle.with(Grid.X, (int) left, (int) across).with(Grid.Y, (int) top, (int) down);
  }

  /** Whether this area is a plain rectangle that holds all of another. */
  @Internal
  public boolean covers(Box rectangle) {
    return mask == null && rowMask == null && bounds(rectangle).pixels() == rectangle.pixels();
  }

  /** Copies this area's pixels between two rows that start at the plane's pixel (left, row). */
  @Internal
  public void copy(float[] from, float[] to, int left, int row) {
    if (row < y || row - (long) y >= height) {
      return;
    }
    int start = Math.max(x, left);
    int end = (int) Math.min((long) x + width, (long) left + to.length);
    if (end <= start) {
      return;
    }
    if (mask == null && rowMask == null) {
      System.arraycopy(from, start - left, to, start - left, end - start);
      return;
    }
    boolean[] chosen = rowMask == null ? null : rowMask.row(start, row, end - start);
    for (int column = start; column < end; column++) {
      if ((mask == null || mask[(row - y) * width + (column - x)] != 0)
          && (chosen == null || chosen[column - start])) {
        to[column - left] = from[column - left];
      }
    }
  }
}
