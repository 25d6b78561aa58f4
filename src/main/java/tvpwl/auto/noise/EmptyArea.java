package tvpwl.auto.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The noise in areas that the user knows to be empty. */
public final class EmptyArea {
  /** The least and the greatest lag up to which the correlation is measured. */
  private static final int LEAST_REACH = 3;

  private static final int MOST_REACH = 15;

  /** A correlation, or its fall from one lag to the next, counts from here on. */
  private static final double NEGLIGIBLE = 0.04;

  /** The correlation is taken from about this many pixels at most. */
  private static final int MOST_PIXELS = 1 << 18;

  /** Fewer pixels tell nothing of the correlation. */
  private static final int LEAST_PIXELS = 200;

  /** A correlation within this many standard errors of 0 is taken for 0. */
  private static final double STANDARD_ERRORS = 3;

  private EmptyArea() {}

  /** σ is the standard deviation about each patch's own mean, since planes may differ in level. */
  public static Noise measure(List<float[][]> patches) {
    List<float[][]> kept = new ArrayList<>();
    double squares = 0;
    long freedom = 0;
    for (float[][] patch : patches) {
      long rows = Math.max(0, MOST_PIXELS - freedom) / patch[0].length;
      kept.add(Arrays.copyOf(patch, (int) Math.min(patch.length, rows)));
      // Welford's update, which a large offset does not disturb.
      double mean = 0;
      long count = 0;
      for (float[] row : patch) {
        for (float value : row) {
          if (Float.isFinite(value)) {
            double step = value - mean;
            mean += step / ++count;
            squares += step * (value - mean);
          }
        }
      }
      freedom += Math.max(0, count - 1);
    }
    double sigma = freedom > 0 ? Math.sqrt(squares / freedom) : 0;
    boolean enough = sigma > 0 && freedom >= LEAST_PIXELS;
    return Noise.gaussian(sigma, enough ? correlation(kept, freedom) : Correlation.WHITE);
  }

  /** What is still correlated beyond the reach is uneven light, not noise, and is taken off. */
  private static Correlation correlation(List<float[][]> patches, long pixels) {
    int side = LEAST_REACH + 1;
    double far = semivariance(patches, side);
    while (side <= MOST_REACH && semivariance(patches, side + 1) > (1 + NEGLIGIBLE) * far) {
      side++;
      far = semivariance(patches, side);
    }
    double[] values = new double[side * side];
    values[0] = 1;
    double chance = STANDARD_ERRORS / Math.sqrt((double) Math.min(pixels, MOST_PIXELS));
    for (int lag = 1; lag < values.length; lag++) {
      double value = 1 - semivariance(patches, lag % side, lag / side) / far;
      values[lag] = Math.abs(value) > chance ? Math.max(-1, value) : 0;
    }
    boolean correlated = Math.max(values[1], values[side]) > NEGLIGIBLE + chance;
    return correlated ? new Correlation(side - 1, values) : Correlation.WHITE;
  }

  private static double semivariance(List<float[][]> patches, int lag) {
    return (semivariance(patches, lag, 0) + semivariance(patches, 0, lag)) / 2;
  }

  /** Half the mean squared difference at the lags (±dx, dy); NaN where there is no such pair. */
  private static double semivariance(List<float[][]> patches, int dx, int dy) {
    double sum = 0;
    long count = 0;
    for (float[][] patch : patches) {
      for (int y = dy; y < patch.length; y++) {
        for (int x = dx; x < patch[y].length; x++) {
          double falling = (double) patch[y][x] - patch[y - dy][x - dx];
          double rising = (double) patch[y][x - dx] - patch[y - dy][x];
          if (Double.isFinite(falling + rising)) {
            sum += falling * falling + rising * rising;
            count += 4;
          }
        }
      }
    }
    return sum / count;
  }
}
