package tvpwl.noise.defect;

import tvpwl.noise.Quantile;
import tvpwl.noise.Ramp;

/** Parts a profile's white noise from its structures, scale by scale, with à trous wavelets. */
final class ProfileNoise {
  private static final double[] KERNEL = {1 / 16.0, 4 / 16.0, 6 / 16.0, 4 / 16.0, 1 / 16.0};

  /** The standard deviation of each scale's details for white noise of variance 1. */
  private static final double[] NORMS = {0.724, 0.286, 0.178, 0.122, 0.086};

  /** A detail of this many standard deviations is as likely to be a structure as noise. */
  private static final double STRUCTURE = 3.2;

  /** A single value stands alone if its neighbours follow it by less than this share. */
  private static final double ALONE = 0.15;

  private static final int MARGIN = 64;
  private static final double MEDIAN_OF_NORMAL = 0.6745;

  private ProfileNoise() {}

  /** The standard deviation of the noise, as the finest scale shows it. */
  static double finest(double[] profile) {
    return spread(details(extended(profile), 0)) / NORMS[0];
  }

  /** The same, where a pattern that repeats may show more at the next scale. */
  private static double sigma(double[] profile) {
    double[] smooth = extended(profile);
    double sigma = 0;
    for (int scale = 0; scale < 2; scale++) {
      sigma = Math.max(sigma, spread(details(smooth, scale)) / NORMS[scale]);
    }
    return sigma;
  }

  /** The noise in each of at least five values. */
  static double[] of(double[] profile) {
    double sigma = sigma(profile);
    double[] noise = loneValues(profile, sigma);
    double[] rest = profile.clone();
    for (int i = 0; i < rest.length; i++) {
      rest[i] -= noise[i];
    }
    double[] smooth = extended(rest);
    double[][] details = new double[NORMS.length][];
    double[] limits = new double[NORMS.length];
    for (int scale = 0; scale < NORMS.length; scale++) {
      details[scale] = details(smooth, scale);
      limits[scale] = STRUCTURE * Math.min(sigma * NORMS[scale], 1.5 * spread(details[scale]));
    }
    for (int scale = 0; scale < NORMS.length; scale++) {
      int parent = Math.min(scale + 1, NORMS.length - 1);
      for (int i = 0; limits[scale] > 0 && i < noise.length; i++) {
        // A structure shows nearby too, and at the next coarser scale.
        double own = largest(details[scale], MARGIN + i, 1 << scale) / limits[scale];
        double coarser = Math.abs(details[parent][MARGIN + i]) / (1.5 * limits[parent]);
        double strength = coarser > own ? coarser : own;
        noise[i] += details[scale][MARGIN + i] * (1 - Ramp.between(strength, 0.8, 1.2));
      }
    }
    return noise;
  }

  /** A strong offset of one line is no structure, since a lens would have spread it. */
  private static double[] loneValues(double[] profile, double sigma) {
    double[] lone = new double[profile.length];
    for (int i = 2; i + 2 < profile.length; i++) {
      double near = (profile[i - 1] + profile[i + 1]) / 2;
      double height = profile[i] - near;
      double lift = near - (profile[i - 2] + profile[i + 2]) / 2;
      boolean level = Math.abs(profile[i - 1] - profile[i + 1]) < Math.abs(height);
      if (level
          && Math.abs(height) > 4 * sigma
          && Math.abs(lift) < ALONE * Math.abs(height) + sigma) {
        lone[i] = height;
      }
    }
    return lone;
  }

  /** The profile with a margin: mirrored at each end, but with the slope that it has there. */
  private static double[] extended(double[] profile) {
    int last = profile.length - 1;
    double[] wide = new double[profile.length + 2 * MARGIN];
    System.arraycopy(profile, 0, wide, MARGIN, profile.length);
    double first = slope(profile, 0);
    double second = slope(profile, Math.max(0, profile.length - MARGIN / 2));
    for (int i = 1; i <= MARGIN; i++) {
      int back = Math.min(i, last);
      wide[MARGIN - i] = profile[back] - (i + back) * first;
      wide[MARGIN + last + i] = profile[last - back] + (i + back) * second;
    }
    return wide;
  }

  private static double slope(double[] profile, int from) {
    int count = Math.min(MARGIN / 2, profile.length - from);
    double moment = 0;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double offset = i - (count - 1) / 2.0;
      moment += offset * offset;
      sum += offset * profile[from + i];
    }
    return sum / moment;
  }

  /** Smooths the values in place, and gives what that took off. */
  private static double[] details(double[] values, int scale) {
    double[] details = values.clone();
    for (int i = 0; i < values.length; i++) {
      values[i] = 0;
      for (int tap = 0; tap < KERNEL.length; tap++) {
        int at = Math.max(0, Math.min(values.length - 1, i + (tap - 2) * (1 << scale)));
        values[i] += KERNEL[tap] * details[at];
      }
    }
    for (int i = 0; i < values.length; i++) {
      details[i] -= values[i];
    }
    return details;
  }

  /** A robust standard deviation inside the margins. Missing lines have no details at all. */
  private static double spread(double[] details) {
    float[] sizes = new float[details.length];
    int count = 0;
    for (int i = MARGIN; i < details.length - MARGIN; i++) {
      sizes[count] = (float) Math.abs(details[i]);
      count += sizes[count] > 1e-9 * Math.abs(details[i - 1]) ? 1 : 0;
    }
    return count == 0 ? 0 : Quantile.select(sizes, 0, count, count / 2) / MEDIAN_OF_NORMAL;
  }

  private static double largest(double[] details, int centre, int reach) {
    double largest = 0;
    for (int i = centre - reach; i <= centre + reach; i++) {
      largest = Math.max(largest, Math.abs(details[i]));
    }
    return largest;
  }
}
