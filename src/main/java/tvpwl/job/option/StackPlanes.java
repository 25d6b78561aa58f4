package tvpwl.job.option;

import tvpwl.image.Shape;

/** Internal. What the planes of a stack without frames are: the option {@code planes}. */
public enum StackPlanes {
  SLICES,
  FRAMES,

  /** Slices, which axes=auto joins only if the stack says that they are. */
  UNKNOWN;

  /**
   * Whether a stack may as well be a movie: ImageJ calls all planes slices, and gives them a depth
   * of 1 unit, or of one pixel once a scale is set.
   */
  public static boolean areInDoubt(Shape shape, double pixelWidth, double depth) {
    return shape.slices() > 1 && shape.frames() == 1 && (depth == 1 || depth == pixelWidth);
  }
}
