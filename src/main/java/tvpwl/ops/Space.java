package tvpwl.ops;

import java.util.Arrays;
import net.imglib2.Dimensions;
import net.imglib2.FinalDimensions;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Util;
import net.imglib2.view.Views;
import tvpwl.InvalidSettingException;
import tvpwl.image.ChannelSource;
import tvpwl.image.ImgRaster;
import tvpwl.image.Raster;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;
import tvpwl.solver.regulariser.Stencil;
import tvpwl.wording.Limits;

/** The pixels of an image of up to four dimensions, and the way to fields on them and back. */
final class Space {
  final Grid grid;

  /** The dimensions that are longer than 1. */
  private final int[] axes;

  private final long[] sizes;

  /** The image has so many last dimensions that count components, not pixels. */
  Space(Dimensions image, int componentDimensions, double[] voxelSize) {
    int count = image.numDimensions() - componentDimensions;
    if (count < 1 || count > Grid.AXES || (voxelSize.length > 0 && voxelSize.length != count)) {
      throw new IllegalArgumentException(
          "Expected "
              + (voxelSize.length > 0 ? String.valueOf(voxelSize.length) : "1 to 4")
              + " dimensions of pixels and "
              + componentDimensions
              + " of components, not "
              + image.numDimensions()
              + " in all");
    }
    for (int d = count; d < image.numDimensions(); d++) {
      if (image.dimension(d) != count) {
        throw new IllegalArgumentException(
            "Dimension " + d + " must hold " + count + " components, not " + image.dimension(d));
      }
    }
    sizes = Arrays.copyOf(image.dimensionsAsLongArray(), count);
    int[] size = {1, 1, 1, 1};
    double[] spacing = {1, 1, 1, 1};
    for (int d = 0; d < count; d++) {
      size[d] = Math.toIntExact(sizes[d]);
      spacing[d] = voxelSize.length > 0 ? voxelSize[d] / voxelSize[0] : 1;
    }
    grid = new Grid(size, spacing);
    axes = Stencil.axesOf(grid);
  }

  static double[] checkedVoxelSize(double[] sides) {
    return Arrays.stream(sides).map(side -> Limits.positive("voxel_size", side)).toArray();
  }

  /** An image with its first pixel at that of an interval. */
  static RandomAccessibleInterval<FloatType> movedTo(
      Interval place, RandomAccessibleInterval<FloatType> image) {
    long[] first = place.minAsLongArray();
    return Arrays.equals(first, image.minAsLongArray())
        ? image
        : Views.translate(Views.zeroMin(image), first);
  }

  float[][] readGamma(RandomAccessibleInterval<? extends RealType<?>> gamma) {
    if (!Arrays.equals(gamma.dimensionsAsLongArray(), sizes)) {
      throw new InvalidSettingException(
          "gamma",
          "must have the image's size, "
              + Arrays.toString(sizes)
              + ", not "
              + Arrays.toString(gamma.dimensionsAsLongArray()));
    }
    float[][] map = readScalar(gamma);
    for (float[] row : map) {
      for (float value : row) {
        Limits.notNegative("gamma", value);
      }
    }
    return map;
  }

  float[][] readScalar(RandomAccessibleInterval<? extends RealType<?>> image) {
    if (!Arrays.equals(image.dimensionsAsLongArray(), sizes)) {
      throw new IllegalArgumentException(
          "Expected the size "
              + Arrays.toString(sizes)
              + ", not "
              + Arrays.toString(image.dimensionsAsLongArray()));
    }
    Source planes = ChannelSource.ofPlanes(raster(image), Workers.SERIAL);
    return planes.read(planes.grid().box());
  }

  float[][][] readVector(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Arrays.stream(axes)
        .mapToObj(k -> readScalar(component(image, k)))
        .toArray(float[][][]::new);
  }

  float[][][][] readMatrix(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Arrays.stream(axes)
        .mapToObj(k -> readVector(component(image, k)))
        .toArray(float[][][][]::new);
  }

  Img<FloatType> scalar(float[][] field) {
    Img<FloatType> image = newImage(0);
    write(field, image);
    return image;
  }

  Img<FloatType> vector(float[][][] fields) {
    Img<FloatType> image = newImage(1);
    write(fields, image);
    return image;
  }

  Img<FloatType> matrix(float[][][][] fields) {
    Img<FloatType> image = newImage(2);
    for (int k = 0; k < axes.length; k++) {
      write(fields[k], component(image, axes[k]));
    }
    return image;
  }

  private void write(float[][][] fields, RandomAccessibleInterval<FloatType> image) {
    for (int k = 0; k < axes.length; k++) {
      write(fields[k], component(image, axes[k]));
    }
  }

  private void write(float[][] field, RandomAccessibleInterval<FloatType> image) {
    Raster raster = raster(image);
    int height = grid.size(Grid.Y);
    for (int plane = 0; plane < field.length / height; plane++) {
      raster.write(plane, 0, 0, Arrays.copyOfRange(field, plane * height, (plane + 1) * height));
    }
  }

  private Raster raster(RandomAccessibleInterval<? extends RealType<?>> image) {
    return ImgRaster.of(image, "xyzt".substring(0, sizes.length));
  }

  private static <T> RandomAccessibleInterval<T> component(
      RandomAccessibleInterval<T> image, int k) {
    int last = image.numDimensions() - 1;
    return Views.hyperSlice(image, last, image.min(last) + k);
  }

  private Img<FloatType> newImage(int componentDimensions) {
    long[] all = Arrays.copyOf(sizes, sizes.length + componentDimensions);
    Arrays.fill(all, sizes.length, all.length, sizes.length);
    return Util.getArrayOrCellImgFactory(new FinalDimensions(all), new FloatType()).create(all);
  }
}
