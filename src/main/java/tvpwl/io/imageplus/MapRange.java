package tvpwl.io.imageplus;

import ij.process.ImageProcessor;
import java.util.stream.IntStream;

/** Internal. A display range for a map such as γ, which one hot pixel does not turn black. */
public final class MapRange {
  /** The share of the pixels that may saturate at each end. */
  private static final double SATURATED = 0.001;

  private static final int MOST_SAMPLES = 1 << 16;

  public final double min;
  public final double max;

  public MapRange(ImageProcessor plane) {
    int count = plane.getPixelCount();
    int samples = Math.min(count, MOST_SAMPLES);
    double[] sorted =
        IntStream.range(0, samples)
            .mapToDouble(i -> plane.getf((int) ((long) i * count / samples)))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int last = sorted.length - 1;
    int cut = (int) (SATURATED * sorted.length);
    // In a map that is nearly all one value, cutting the tails would leave no range.
    cut = last >= 0 && sorted[cut] < sorted[last - cut] ? cut : 0;
    min = last < 0 ? 0 : sorted[cut];
    max = last < 0 || sorted[last - cut] == min ? min + 1 : sorted[last - cut];
  }
}
