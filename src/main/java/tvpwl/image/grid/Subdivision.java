package tvpwl.image.grid;

/** Divides lengths evenly, and places samples without random numbers. */
public final class Subdivision {
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  private Subdivision() {}

  /** The golden-ratio sequence from ½ on, in [0, 1). Any run of its terms has a low discrepancy. */
  public static double golden(int index) {
    return (0.5 + index * GOLDEN_RATIO) % 1;
  }

  /** The fewest pieces, none longer than the limit, that make up a length. */
  public static int pieces(int length, int limit) {
    return Math.floorDiv(length - 1, limit) + 1;
  }

  /** The starts of windows that cover a length from end to end, at most a stride apart. */
  public static int[] starts(int length, int window, int stride) {
    int gaps = pieces(length - window, stride);
    int[] starts = new int[gaps + 1];
    for (int i = 1; i <= gaps; i++) {
      starts[i] = (int) ((long) i * (length - window) / gaps);
    }
    return starts;
  }
}
