package tvpwl.image;

import java.util.function.IntUnaryOperator;

/**
 * An image that is read and written in rectangles of its planes, so that it may live in memory or
 * in a file.
 *
 * <p>Calls may come from any thread, but never two at once. A run writes each pixel of an output
 * exactly once, in no fixed order, and reads none back before it has written all. A raster keeps no
 * reference to the rows of a call. File errors are thrown as {@link java.io.UncheckedIOException}.
 */
public interface Raster {
  Shape shape();

  /**
   * Fills {@code rows}, which are of equal length, with the rectangle whose top left pixel is (x,
   * y). The plane is numbered as by {@link Shape#plane}.
   */
  void read(int plane, int x, int y, float[][] rows);

  /** Whether the pixels are whole numbers, so that a run has to round what it writes. */
  boolean isWhole();

  /** Stores a rectangle, as {@link #read} takes it. An integer image uses {@link #quantise}. */
  default void write(int plane, int x, int y, float[][] rows) {
    throw new UnsupportedOperationException("This image is read-only");
  }

  /** False for a plane of an output that nobody will look at, which a run need not copy. */
  default boolean keeps(int plane) {
    return true;
  }

  /** This raster with its slices as frames if that gives it the wanted shape, or else itself. */
  default Raster namedLike(Shape wanted) {
    boolean renames = !shape().equals(wanted) && shape().asFrames().equals(wanted);
    return renames ? rearranged(wanted, plane -> plane) : this;
  }

  /** A view of another shape, whose planes are this raster's planes with the mapped numbers. */
  default Raster rearranged(Shape wanted, IntUnaryOperator storedPlane) {
    Raster stored = this;
    return new Raster() {
      @Override
      public Shape shape() {
        return wanted;
      }

      @Override
      public boolean isWhole() {
        return stored.isWhole();
      }

      @Override
      public void read(int plane, int x, int y, float[][] rows) {
        stored.read(storedPlane.applyAsInt(plane), x, y, rows);
      }

      @Override
      public void write(int plane, int x, int y, float[][] rows) {
        stored.write(storedPlane.applyAsInt(plane), x, y, rows);
      }
    };
  }

  /** The nearest whole number between min and max. */
  static int quantise(float value, int min, int max) {
    return Math.max(min, Math.min(max, Math.round(value)));
  }
}
