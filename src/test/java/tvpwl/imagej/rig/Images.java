package tvpwl.imagej.rig;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Generated ImageJ images, and their pixels. */
public final class Images {
  private Images() {}

  /** A bright square on a slope, with noise of σ = 10 in each channel and colour. */
  public static ImagePlus noisy(String title, int bitDepth, int channels, int slices, int frames) {
    return scene(IJ.createHyperStack(title, 64, 48, channels, slices, frames, bitDepth), 10);
  }

  public static ImagePlus noisy(String title) {
    return noisy(title, 16, 1, 1, 1);
  }

  /** Fills an image with that scene. */
  public static ImagePlus scene(ImagePlus image, double sigma) {
    Random random = new Random(1);
    for (int n = 1; n <= image.getStackSize(); n++) {
      ImageProcessor plane = plane(image, n);
      for (int i = 0; i < plane.getPixelCount(); i++) {
        int x = i % plane.getWidth() % 64;
        int y = i / plane.getWidth() % 48;
        double clean = 60 + x / 2.0 + (x > 20 && x < 44 && y > 12 && y < 36 ? 80 : 0);
        if (image.getBitDepth() == 24) {
          plane.set(
              i,
              IntStream.range(0, 3)
                  .map(c -> (int) (clean + sigma * random.nextGaussian()) << 8 * c)
                  .sum());
        } else {
          plane.setf(i, (float) (clean + sigma * random.nextGaussian()));
        }
      }
    }
    image.setDisplayRange(0, 255);
    return image;
  }

  private static ImageProcessor plane(ImagePlus image, int number) {
    return image.getStackSize() == 1 ? image.getProcessor() : image.getStack().getProcessor(number);
  }

  /** A copy of the bits of each plane. */
  public static int[][] bits(ImagePlus image) {
    return IntStream.rangeClosed(1, image.getStackSize())
        .mapToObj(n -> bits(plane(image, n)))
        .toArray(int[][]::new);
  }

  public static int[] bits(ImageProcessor plane) {
    return IntStream.range(0, plane.getPixelCount()).map(plane::get).toArray();
  }

  /** The numbers, from 1, of the planes that are no longer as they were. */
  public static int[] changedPlanes(int[][] before, ImagePlus image) {
    int[][] after = bits(image);
    return IntStream.rangeClosed(1, after.length)
        .filter(n -> !Arrays.equals(before[n - 1], after[n - 1]))
        .toArray();
  }

  public static void assertSamePixels(ImagePlus expected, ImagePlus actual) {
    assertArrayEquals(bits(expected), bits(actual));
  }
}
