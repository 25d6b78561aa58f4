package tvpwl.io.imageplus;

import ij.ImagePlus;
import ij.process.ImageProcessor;

/**
 * Internal. 8, 16, 24 (RGB) or 32, as the pixels themselves tell. {@link ImagePlus#getBitDepth}
 * goes by the processor's class, and answers 0 for the wrapper that Bio-Formats' virtual stacks
 * use.
 */
public final class BitDepth {
  private BitDepth() {}

  public static int of(ImagePlus image) {
    int claimed = image.getBitDepth();
    return claimed != 0 ? claimed : of(image.getProcessor());
  }

  static int of(ImageProcessor plane) {
    Object pixels = plane.getPixels();
    if (pixels instanceof byte[]) {
      return 8;
    }
    return pixels instanceof short[] ? 16 : pixels instanceof int[] ? 24 : 32;
  }

  /** The bytes that a pixel takes. */
  static int bytes(int bitDepth) {
    return bitDepth == 24 ? 4 : bitDepth / 8;
  }
}
