package tvpwl.auto.noise.estimate;

import static tvpwl.auto.noise.FinePower.curvature;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.EDGE_POWER;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.NEGLIGIBLE_VARIANCE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.SKIP_EDGES;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.SPIKINESS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.USABLE_POWER;

import java.util.Arrays;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.SoftDecision;
import tvpwl.image.grid.Subdivision;

/**
 * The power at high frequencies in each cell of a plane, over what a noise model expects there.
 *
 * <p>Each pixel is filtered with the slope (−1, 0, 1) or the curvature (1, −2, 1) along x, and with
 * one of them along y. These filters fit between masks, and see neither a gradient nor a stripe.
 * Noise has the same power in all four, once its correlation is allowed for. A specimen has the
 * most in the two slopes, and the least in the two curvatures. Arrays list the cells row by row.
 */
final class CellPowers {
  /** The side of a cell, in pixels. */
  static final int SIDE = 8;

  /** The autocorrelations of the two filters, at lags of 0, 1 and 2 pixels. */
  private static final double[] SLOPE = {2, 0, -1};

  private static final double[] CURVATURE = {6, -4, 1};

  /** That of the blur (1, 2, 1). */
  private static final double[] BLUR = {6, 4, 1};

  final int columns;
  final int rows;

  /** The power of the two curvatures. Under the model it is 1 on average. */
  final float[] finest;

  /** The same for the two filters that have one slope and one curvature. */
  final float[] fine;

  /** The log of the power of a slope that is blurred across, over the fine power. 0 for noise. */
  final float[] steepness;

  /** What a cell tells: 1 if it is whole, and less if it is masked, holds an edge or is dark. */
  final float[] weights;

  /** The model's variance in each cell, over σ²; 0 where no filter fits. */
  final float[] variances;

  /** The number of missing pixels. */
  final int[] missing;

  /** The first cell's corner is the first pixel. Missing pixels are NaN. */
  CellPowers(float[][] pixels, Noise noise) {
    columns = Subdivision.pieces(pixels[0].length, SIDE);
    rows = Subdivision.pieces(pixels.length, SIDE);
    finest = new float[columns * rows];
    fine = new float[finest.length];
    steepness = new float[finest.length];
    weights = new float[finest.length];
    variances = new float[finest.length];
    missing = new int[finest.length];
    Correlation correlation = noise.correlation();
    Sums expected = new Sums();
    expected.finest = passed(correlation, CURVATURE, CURVATURE);
    expected.fine = passed(correlation, SLOPE, CURVATURE) + passed(correlation, CURVATURE, SLOPE);
    expected.slopes = passed(correlation, SLOPE, SLOPE);
    expected.coarse = passed(correlation, SLOPE, BLUR) + passed(correlation, BLUR, SLOPE);
    Sums[] sums = new Sums[columns];
    for (int row = 0; row < rows; row++) {
      Arrays.setAll(sums, column -> new Sums());
      for (int y = row * SIDE; y < Math.min((row + 1) * SIDE, pixels.length); y++) {
        addRow(sums, pixels, y);
      }
      for (int column = 0; column < columns; column++) {
        store(row * columns + column, sums[column], expected, noise);
      }
    }
  }

  /** Whether noise with this correlation has enough power in the finest filter to be measured. */
  static boolean sees(Correlation correlation) {
    return passed(correlation, CURVATURE, CURVATURE)
        > USABLE_POWER.get() * passed(Correlation.WHITE, CURVATURE, CURVATURE);
  }

  /** The variance that a filter makes of noise with variance 1. */
  private static double passed(Correlation correlation, double[] alongX, double[] alongY) {
    double sum = 0;
    for (int dy = -2; dy <= 2; dy++) {
      for (int dx = -2; dx <= 2; dx++) {
        sum += alongX[Math.abs(dx)] * alongY[Math.abs(dy)] * correlation.at(dx, dy);
      }
    }
    return sum;
  }

  private static void addRow(Sums[] sums, float[][] pixels, int y) {
    float[] row = pixels[y];
    boolean inside = y > 0 && y < pixels.length - 1;
    for (int x = 0; x < row.length; x++) {
      if (Float.isNaN(row[x])) {
        sums[x / SIDE].missing++;
      } else if (inside && x > 0 && x < row.length - 1) {
        sums[x / SIDE].add(pixels[y - 1], row, pixels[y + 1], x);
      }
    }
  }

  private void store(int cell, Sums sums, Sums expected, Noise noise) {
    missing[cell] = sums.missing;
    if (sums.count == 0) {
      return;
    }
    double variance = noise.variance(sums.pixels / sums.count);
    double relative = variance / noise.sigma() / noise.sigma();
    variances[cell] = (float) relative;
    double weight = relative / (relative + NEGLIGIBLE_VARIANCE.get()) * sums.count / (SIDE * SIDE);
    if (SKIP_EDGES.isOn()) {
      double edge = sums.slopes / expected.slopes / (sums.fine / expected.fine);
      // Gaussian noise has a mean square of π/2 times its squared mean magnitude.
      double spikiness = 4 / Math.PI * sums.count * sums.fine / (sums.magnitude * sums.magnitude);
      weight *= 1 - SoftDecision.above(StrictMath.log(edge), EDGE_POWER.get());
      weight *= 1 - SoftDecision.above(StrictMath.log(spikiness), SPIKINESS.get());
    }
    float inFinest = (float) (sums.finest / (expected.finest * sums.count * variance));
    float inFine = (float) (sums.fine / (expected.fine * sums.count * variance));
    if (weight > 0 && Float.isFinite(inFinest + inFine)) {
      finest[cell] = inFinest;
      fine[cell] = inFine;
      steepness[cell] =
          (float) StrictMath.log(sums.coarse / expected.coarse / (sums.fine / expected.fine));
      weights[cell] = (float) weight;
    }
  }

  /** Sums over the pixels of a cell that have all eight neighbours. */
  private static final class Sums {
    int count;
    int missing;
    double pixels;

    // The squares of the filters.
    double finest;
    double fine;
    double slopes;

    /** A slope along one axis, blurred along the other. */
    double coarse;

    /** Of the two fine filters. */
    double magnitude;

    void add(float[] above, float[] here, float[] below, int x) {
      double curvedLeft = curvature(above[x - 1], here[x - 1], below[x - 1]);
      double curvedRight = curvature(above[x + 1], here[x + 1], below[x + 1]);
      double twoCurvatures =
          curvature(curvedLeft, curvature(above[x], here[x], below[x]), curvedRight);
      if (!Double.isNaN(twoCurvatures)) {
        double slopeLeft = (double) below[x - 1] - above[x - 1];
        double slopeRight = (double) below[x + 1] - above[x + 1];
        double slopeOnX = curvedRight - curvedLeft;
        double slopeOnY = slopeLeft + slopeRight - 2 * ((double) below[x] - above[x]);
        finest += twoCurvatures * twoCurvatures;
        fine += slopeOnX * slopeOnX + slopeOnY * slopeOnY;
        slopes += (slopeRight - slopeLeft) * (slopeRight - slopeLeft);
        double coarseOnX = slopeOnX + 4 * ((double) here[x + 1] - here[x - 1]);
        double coarseOnY = slopeOnY + 4 * ((double) below[x] - above[x]);
        coarse += coarseOnX * coarseOnX + coarseOnY * coarseOnY;
        magnitude += Math.abs(slopeOnX) + Math.abs(slopeOnY);
        pixels += here[x];
        count++;
      }
    }
  }
}
