package tvpwl.pilot;

import tvpwl.grid.Rows;
import tvpwl.noise.Noise;

/**
 * Takes pixels and their noise to a scale near σ = 1, where squares neither overflow nor vanish.
 */
final class PilotScale {
  /** Values and variances on that scale are limited to this. */
  private static final float LIMIT = 1e12f;

  final Noise noise;

  /** A power of two, so that scaling loses no digits. */
  final float unit;

  private final double strength;

  PilotScale(Noise noise, double strength) {
    this.noise = noise;
    this.strength = strength;
    int exponent = Math.min(Math.getExponent(noise.sigma()), -Float.MIN_EXPONENT);
    unit = Math.scalb(1f, Math.max(Float.MIN_EXPONENT, exponent));
  }

  /** Scales a row in place, and marks its infinite pixels as missing. */
  void apply(float[] row) {
    if (Rows.mayLackPixels(row)) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Float.isFinite(row[x]) ? row[x] : Float.NaN;
      }
    }
    Rows.affine(row, row, 1 / unit, 0);
    Rows.clamp(row, row, -LIMIT, LIMIT);
  }

  /** Replaces values, which are a factor times scaled means, by their scaled variances. */
  void toVariances(float[] values, double factor) {
    double toMean = unit / factor;
    double fromVariance = (strength / unit) * (strength / unit);
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (noise.variance(values[i] * toMean) * fromVariance);
    }
    Rows.clamp(values, values, 1 / LIMIT, LIMIT);
  }
}
