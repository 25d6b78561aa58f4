package tvpwl.metrics;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import tvpwl.image.ImgRaster;

/**
 * PSNR and SSIM of an image against a clean reference of the same size, with x and y first.
 *
 * <p>The range is that of possible intensities: 255 for 8 bits. Missing pixels are left out.
 */
public final class Metrics {
  private Metrics() {}

  /** The peak signal-to-noise ratio in dB, over all pixels. */
  public static double psnr(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> reference,
      double range) {
    return scores(image, reference, range).psnr();
  }

  /**
   * Wang's structural similarity with an 11×11 Gaussian window of width 1.5, averaged over the
   * windows that lie inside a plane. NaN where there is none.
   */
  public static double ssim(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> reference,
      double range) {
    return scores(image, reference, range).ssim();
  }

  private static Scores scores(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> reference,
      double range) {
    if (!Arrays.equals(image.dimensionsAsLongArray(), reference.dimensionsAsLongArray())
        || image.numDimensions() > ImgRaster.AXES.length()
        || !(range > 0)) {
      throw new IllegalArgumentException(
          "The images must have one size, of at most five dimensions, and a positive range");
    }
    String axes = ImgRaster.AXES.substring(0, image.numDimensions());
    return new Scores(ImgRaster.of(image, axes), ImgRaster.of(reference, axes), range);
  }
}
