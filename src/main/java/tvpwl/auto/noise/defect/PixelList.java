package tvpwl.auto.noise.defect;

import java.util.Arrays;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;

/** A list of pixels in a plane. */
public final class PixelList {
  private int[] values = new int[0];
  private int size;

  void add(int x, int y) {
    if (2 * size == values.length) {
      values = Arrays.copyOf(values, Math.max(16, 4 * size));
    }
    values[2 * size] = x;
    values[2 * size + 1] = y;
    size++;
  }

  /** Those inside a rectangle, from its corner. */
  public PixelList within(Box rectangle) {
    PixelList inside = new PixelList();
    for (int i = 0; i < size; i++) {
      int x = x(i) - rectangle.min(Grid.X);
      int y = y(i) - rectangle.min(Grid.Y);
      if (x >= 0 && x < rectangle.size(Grid.X) && y >= 0 && y < rectangle.size(Grid.Y)) {
        inside.add(x, y);
      }
    }
    return inside;
  }

  public int size() {
    return size;
  }

  public int x(int index) {
    return values[2 * index];
  }

  public int y(int index) {
    return values[2 * index + 1];
  }
}
