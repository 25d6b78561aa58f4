package tvpwl.image;

import java.util.Arrays;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;

/** The size of an image on ImageJ's five axes. */
public final class Shape {
  private final int[] sizes;

  public Shape(int width, int height, int channels, int slices, int frames) {
    sizes = new int[] {width, height, channels, slices, frames};
  }

  public int width() {
    return sizes[0];
  }

  public int height() {
    return sizes[1];
  }

  public int channels() {
    return sizes[2];
  }

  public int slices() {
    return sizes[3];
  }

  public int frames() {
    return sizes[4];
  }

  public int planes() {
    return Math.multiplyExact(channels(), Math.multiplyExact(slices(), frames()));
  }

  /** The index, from 0, of a plane in ImageJ's order: channels vary fastest, then slices. */
  public int plane(int channel, int slice, int frame) {
    return channel + channels() * (slice + slices() * frame);
  }

  /** The same planes in the same order, with the slices as frames unless there are frames. */
  public Shape asFrames() {
    return frames() > 1 ? this : new Shape(width(), height(), channels(), 1, slices());
  }

  /** The box that covers one channel. */
  public Box box() {
    return Grid.of(width(), height(), slices(), frames()).box();
  }

  /** The sizes in the order x, y, c, z, t. */
  public long[] dimensions() {
    return new long[] {width(), height(), channels(), slices(), frames()};
  }

  /**
   * Whether the planes of two images pair up: the sizes are equal, or differ only in what a single
   * stack axis is called, as when a file has lost its hyperstack order.
   */
  public boolean matches(Shape other) {
    return equals(other)
        || (width() == other.width()
            && height() == other.height()
            && planes() == other.planes()
            && (isPlainStack() || other.isPlainStack()));
  }

  private boolean isPlainStack() {
    return planes() == Math.max(slices(), frames());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Shape && Arrays.equals(sizes, ((Shape) other).sizes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(sizes);
  }

  /** For example "512×512×30": the sides, then each further axis that is longer than 1. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder().append(width()).append('×').append(height());
    for (int axis = 2; axis < sizes.length; axis++) {
      if (sizes[axis] > 1) {
        text.append('×').append(sizes[axis]);
      }
    }
    return text.toString();
  }
}
