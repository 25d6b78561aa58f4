package tvpwl.testing;

import java.util.function.DoubleUnaryOperator;

/** What a lens, a detector or a lab's processing does to a picture. Borders are mirrored. */
public final class Filters {
  /** How a value between pixels is found. */
  public enum Interpolation {
    NEAREST(d -> d > -0.5 && d <= 0.5 ? 1 : 0),
    LINEAR(d -> Math.max(0, 1 - Math.abs(d))),
    /** Lanczos' kernel of three lobes, which is near a cubic spline. */
    LANCZOS(d -> Math.abs(d) < 3 ? sinc(d) * sinc(d / 3) : 0);

    private final DoubleUnaryOperator kernel;

    Interpolation(DoubleUnaryOperator kernel) {
      this.kernel = kernel;
    }

    private static double sinc(double x) {
      return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }
  }

  private Filters() {}

  /** A Gaussian blur with these standard deviations along x, y and z. */
  public static Picture blur(Picture picture, double... widths) {
    Picture result = picture;
    for (int axis = 0; axis < widths.length; axis++) {
      double width = widths[axis];
      if (width > 0) {
        DoubleUnaryOperator bell = d -> Math.exp(-d * d / (2 * width * width));
        result = along(result, axis, 1, 0, (int) Math.ceil(4 * width), bell);
      }
    }
    return result;
  }

  /** Gaussian noise of variance 1 in a picture's shape, after such a blur. */
  public static Picture smoothNoise(Picture shape, long seed, double... widths) {
    Picture noise = blur(shape.map(value -> 0).noisy(1, seed), widths);
    double sigma = noise.distance(shape.map(value -> 0));
    return noise.map(value -> value / sigma);
  }

  /** Each plane enlarged by a factor. */
  public static Picture zoom(Picture picture, double factor, Interpolation by) {
    double shift = 0.5 / factor - 0.5;
    return along(along(picture, 0, factor, shift, 3, by.kernel), 1, factor, shift, 3, by.kernel);
  }

  /** Each plane as seen from a point (dx, dy). */
  public static Picture shift(Picture picture, double dx, double dy, Interpolation by) {
    return along(along(picture, 0, 1, dx, 3, by.kernel), 1, 1, dy, 3, by.kernel);
  }

  /**
   * Each pixel leaves this share of its light to the next in its line, as a slow amplifier does.
   */
  public static Picture smear(Picture picture, double share) {
    return along(picture, 0, 1, 0, 12, d -> d > 0 ? 0 : Math.pow(share, -d));
  }

  /** The mean over a disc of this radius, which is not separable and has a ring of zero gain. */
  public static Picture disc(Picture picture, double radius) {
    Picture sum = picture.map(value -> 0);
    int count = 0;
    for (int dy = (int) -radius; dy <= radius; dy++) {
      for (int dx = (int) -radius; dx <= radius; dx++) {
        if (Math.hypot(dx, dy) <= radius) {
          sum = sum.with(shift(picture, dx, dy, Interpolation.NEAREST), Double::sum);
          count++;
        }
      }
    }
    double pixels = count;
    return sum.map(value -> value / pixels);
  }

  /** The mean of so many planes up to each. */
  public static Picture runningMean(Picture picture, int planes) {
    return along(picture, 2, 1, 0, planes, d -> d <= 0 && d > -planes ? 1 : 0);
  }

  /** Pixel i of the result is the weighted mean of the pixels around i/zoom + shift. */
  private static Picture along(
      Picture picture, int axis, double zoom, double shift, int reach, DoubleUnaryOperator kernel) {
    int[] sizes = {picture.width(), picture.height(), picture.depth()};
    int length = sizes[axis];
    sizes[axis] = (int) (zoom * length);
    int[][] sources = new int[sizes[axis]][2 * reach + 1];
    double[][] weights = new double[sizes[axis]][2 * reach + 1];
    for (int i = 0; i < sources.length; i++) {
      double centre = i / zoom + shift;
      for (int tap = 0; tap <= 2 * reach; tap++) {
        long source = Math.round(centre) + tap - reach;
        int folded = Math.floorMod(source, 2 * length);
        sources[i][tap] = Math.min(folded, 2 * length - 1 - folded);
        weights[i][tap] = kernel.applyAsDouble(source - centre);
      }
    }
    return Picture.of(
        sizes[0],
        sizes[1],
        sizes[2],
        (x, y, z) -> {
          int i = axis == 0 ? x : axis == 1 ? y : z;
          double sum = 0;
          double total = 0;
          for (int tap = 0; tap <= 2 * reach; tap++) {
            int at = sources[i][tap];
            float value = picture.at(axis == 0 ? at : x, axis == 1 ? at : y, axis == 2 ? at : z);
            sum += weights[i][tap] * value;
            total += weights[i][tap];
          }
          return sum / total;
        });
  }
}
