package tvpwl.image;

import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;

/** Any real-valued ImgLib2 image as a {@link Raster}. */
public final class ImgRaster implements Raster {
  /** The letters of the axes, in the order of a {@link Shape}. */
  public static final String AXES = "xyczt";

  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final Shape shape;

  /** For each of x, y, c, z and t, the image's dimension, or −1. */
  private final int[] dimension = new int[AXES.length()];

  /** The pixels, where the image is a float array with x first, so that rows can be copied. */
  private final float @Nullable [] array;

  private ImgRaster(RandomAccessibleInterval<? extends RealType<?>> image, String axes) {
    this.image = image;
    int[] size = new int[AXES.length()];
    for (int axis = 0; axis < size.length; axis++) {
      dimension[axis] = axes.indexOf(AXES.charAt(axis));
      size[axis] = dimension[axis] < 0 ? 1 : Math.toIntExact(image.dimension(dimension[axis]));
    }
    shape = new Shape(size[0], size[1], size[2], size[3], size[4]);
    array = dimension[0] == 0 ? floatArray(image) : null;
  }

  /** The image as a raster; {@code axes} has a letter of "xyczt" for each dimension. */
  public static Raster of(RandomAccessibleInterval<? extends RealType<?>> image, String axes) {

    return new ImgRaster(image, axes);
  }

  /**
   * A companion of an image with these axes, which has the same axes or is a single plane.
   *
   * @throws IllegalArgumentException if it has another number of dimensions
   */
  public static Raster like(RandomAccessibleInterval<? extends RealType<?>> image, String axes) {
    if (image.numDimensions() == axes.length()) {
      return of(image, axes);
    }
    if (image.numDimensions() != 2) {
      throw new IllegalArgumentException(
          "An image of " + image.numDimensions() + " dimensions cannot go with the axes " + axes);
    }
    return of(image, axes.indexOf('y') == 0 ? "yx" : "xy");
  }

  private static float @Nullable [] floatArray(RandomAccessibleInterval<?> image) {
    if (image instanceof ArrayImg
        && image.getType() instanceof FloatType
        && ((ArrayImg<?, ?>) image).update(null) instanceof FloatArray) {
      return ((FloatArray) ((ArrayImg<?, ?>) image).update(null)).getCurrentStorageArray();
    }
    return null;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public boolean isWhole() {
    return image.getType() instanceof IntegerType;
  }

  @Override
  public void read(int plane, int x, int y, float[][] rows) {
    RandomAccess<? extends RealType<?>> access = image.randomAccess();
    for (int j = 0; j < rows.length; j++) {
      float[] row = rows[j];
      place(access, plane, x, y + j);
      if (array != null) {
        System.arraycopy(array, index(access), row, 0, row.length);
        continue;
      }
      for (int i = 0; i < row.length; i++) {
        row[i] = access.get().getRealFloat();
        access.fwd(dimension[0]);
      }
    }
  }

  @Override
  public void write(int plane, int x, int y, float[][] rows) {
    RandomAccess<? extends RealType<?>> access = image.randomAccess();
    RealType<?> type = image.getType();
    boolean whole = isWhole();
    double min = type.getMinValue();
    double max = type.getMaxValue();
    for (int j = 0; j < rows.length; j++) {
      float[] row = rows[j];
      place(access, plane, x, y + j);
      if (array != null) {
        System.arraycopy(row, 0, array, index(access), row.length);
        continue;
      }
      for (float value : row) {
        access.get().setReal(whole ? Math.max(min, Math.min(max, Math.floor(value + 0.5))) : value);
        access.fwd(dimension[0]);
      }
    }
  }

  private void place(RandomAccess<?> access, int plane, int x, int y) {
    int channels = shape.channels();
    int[] position = {
      x, y, plane % channels, plane / channels % shape.slices(), plane / channels / shape.slices()
    };
    for (int axis = 0; axis < position.length; axis++) {
      if (dimension[axis] >= 0) {
        access.setPosition(image.min(dimension[axis]) + position[axis], dimension[axis]);
      }
    }
  }

  private int index(RandomAccess<?> access) {
    long index = 0;
    for (int d = image.numDimensions() - 1; d >= 0; d--) {
      index = index * image.dimension(d) + access.getLongPosition(d);
    }
    return (int) index;
  }
}
