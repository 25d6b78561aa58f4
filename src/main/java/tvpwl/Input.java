package tvpwl;

import java.util.Locale;
import net.imglib2.Dimensions;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import tvpwl.image.ImgRaster;
import tvpwl.image.Raster;
import tvpwl.wording.Limits;

/** An image with what ImgLib2 does not carry: its axes, voxel size and selections. Immutable. */
public final class Input {
  final RandomAccessibleInterval<? extends RealType<?>> image;
  private final String axes;
  final double[] voxel;
  private final Selection selection;
  final @Nullable Selection background;

  private Input(
      RandomAccessibleInterval<? extends RealType<?>> image,
      String axes,
      double[] voxel,
      Selection selection,
      @Nullable Selection background) {
    this.image = image;
    this.axes = axes;
    this.voxel = voxel;
    this.selection = selection;
    this.background = background;
  }

  /** An image of up to three dimensions, which are taken as x, y and z. */
  public static <T extends RealType<T>> Input of(RandomAccessibleInterval<T> image) {
    return of(image, "");
  }

  /** An image with one letter of "xyczt" for each dimension, in any order; c is the channel. */
  public static <T extends RealType<T>> Input of(RandomAccessibleInterval<T> image, String axes) {
    return new Input(image, axesOf(image, axes), new double[] {1, 1, 1}, Selection.ALL, null);
  }

  /** Checks an image's axes, and gives them in lower case. Empty text stands for x, y and z. */
  public static String axesOf(Dimensions image, String axes) {
    int count = image.numDimensions();
    String letters =
        axes.isEmpty() && count <= 3 ? "xyz".substring(0, count) : axes.toLowerCase(Locale.ROOT);
    if (letters.length() != count || !letters.matches("(?!.*(.).*\\1)[yczt]*x[yczt]*")) {
      throw new InvalidSettingException(
          "image_axes",
          "must have a different letter of xyczt, x among them, for each of the image's "
              + count
              + " dimensions, not \""
              + axes
              + "\"");
    }
    for (int d = 0; d < count; d++) {
      if (image.dimension(d) < 1 || image.dimension(d) > 1 << 30) {
        throw new IllegalArgumentException(
            "An axis must be between 1 and 2^30 pixels long, not " + image.dimension(d));
      }
    }
    return letters;
  }

  /** The voxel's sides, in any one unit. Only their ratios count. */
  public Input withVoxelSize(double x, double y, double z) {
    return new Input(image, axes, Limits.voxelSize(x, y, z), selection, background);
  }

  /** Changes only these pixels. The pixels around them serve as context. */
  public Input withSelection(Selection pixels) {
    return new Input(image, axes, voxel, pixels, background);
  }

  /** Measures the noise in these pixels, which should show no structure. */
  public Input withBackground(Selection pixels) {
    return new Input(image, axes, voxel, selection, pixels);
  }

  public Selection selection() {
    return selection;
  }

  /** This image as a raster, or another that has its axes or is a single plane. */
  Raster raster(RandomAccessibleInterval<? extends RealType<?>> like) {
    return ImgRaster.like(like, axes);
  }
}
