package tvpwl.auto.noise.estimate;

import static tvpwl.auto.noise.estimate.NoiseHeuristics.DISCOUNT_SLOPE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.KEEP_STEPS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.PLACE_ERROR;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.PLACE_STEP;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.PLACE_TOLERANCE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.SLOPE_ERROR;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.SPECIMEN_PER_SLOPE;

import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.SoftDecision;

/**
 * The factor by place in each cell of a plane, by adaptive weights smoothing (Polzehl and
 * Spokoiny). The cells' powers are averaged over ever larger squares, and a neighbour counts only
 * as far as its average so far agrees with the cell's own. So an even area is averaged widely, and
 * a step stays a step.
 */
final class CellFactors {
  /** Of the squares, in cells. */
  private static final int[] RADII = {1, 2, 4};

  /** A factor depends on no cell that is further away. */
  static final int REACH = 1 + 2 + 4;

  final CellPowers powers;

  /** Each cell's averages, and the sum of the weights in them. */
  private float[] finest;

  private float[] fine;
  private float[] support;

  CellFactors(float[][] pixels, Noise noise) {
    powers = new CellPowers(pixels, noise);
    finest = powers.finest;
    fine = powers.fine;
    support = powers.weights;
    for (int radius : RADII) {
      float[] logs = new float[finest.length];
      for (int cell = 0; cell < logs.length; cell++) {
        logs[cell] = (float) StrictMath.log(mean(finest[cell], fine[cell]) + Float.MIN_NORMAL);
      }
      float[] before = support;
      finest = new float[logs.length];
      fine = new float[logs.length];
      support = new float[logs.length];
      for (int cell = 0; cell < logs.length; cell++) {
        average(cell, radius, logs, before);
      }
    }
  }

  /** The mean power of the three filters. */
  private static double mean(double finest, double fine) {
    return (finest + 2 * fine) / 3;
  }

  private void average(int cell, int radius, float[] logs, float[] before) {
    int columns = powers.columns;
    int x = cell % columns;
    int y = cell / columns;
    float strictness = KEEP_STEPS.isOn() ? before[cell] / PLACE_STEP.asFloat() : 0;
    float total = 0;
    float finestSum = 0;
    float fineSum = 0;
    for (int j = Math.max(0, y - radius); j <= Math.min(powers.rows - 1, y + radius); j++) {
      for (int i = Math.max(0, x - radius); i <= Math.min(columns - 1, x + radius); i++) {
        int other = j * columns + i;
        float step = logs[other] - logs[cell];
        float weight = powers.weights[other] * Math.max(0, 1 - strictness * step * step);
        total += weight;
        finestSum += weight * powers.finest[other];
        fineSum += weight * powers.fine[other];
      }
    }
    if (total > 0) {
      finest[cell] = finestSum / total;
      fine[cell] = fineSum / total;
      support[cell] = total;
    }
  }

  /** The logarithm of a cell's factor. Beside a mask it is at least that of the {@link Rims}. */
  double log(int cell, double onRims) {
    double log = log(finest[cell], fine[cell], support[cell]);
    return onRims > 0 && powers.missing[cell] >= Rims.LEAST_MISSING ? Math.max(log, onRims) : log;
  }

  /**
   * The logarithm of the factor that the mean powers of so many cells prove. Where the two powers
   * differ, the spectrum has a slope that the noise lacks, and a specimen may explain the rest.
   */
  static double log(double finest, double fine, double cells) {
    if (!(cells > 0 && finest > 0 && fine > 0)) {
      return 0;
    }
    double error = 1 / Math.sqrt(cells);
    double slope = Math.abs(StrictMath.log(fine / finest)) - SLOPE_ERROR.get() * error;
    double ofNoise = DISCOUNT_SLOPE.isOn() ? 1 - SPECIMEN_PER_SLOPE.get() * Math.max(0, slope) : 1;
    double log = StrictMath.log(mean(finest, fine));
    double proven = ofNoise > 0 ? Math.abs(log) + StrictMath.log(ofNoise) : 0;
    double least = PLACE_TOLERANCE.get() + PLACE_ERROR.get() * error;
    return Math.signum(log) * proven * SoftDecision.above(proven, least);
  }
}
