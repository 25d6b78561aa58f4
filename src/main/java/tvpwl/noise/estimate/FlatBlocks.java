package tvpwl.noise.estimate;

import tvpwl.grid.Rows;
import tvpwl.noise.Noise;
import tvpwl.noise.Ramp;

/**
 * The square blocks that are flattest for their brightness, and what their coefficients show. Each
 * half of the coefficients is read in the blocks that the other half picked.
 */
final class FlatBlocks {
  /** The flattest blocks count in full up to the first share of all, and not past the second. */
  private static final double FULL = 0.1;

  private static final double NONE = 0.3;

  /** On a scale where the coarsest coefficient has about 800. */
  private static final double FINE_WEIGHT = 10;

  /** The number of independent blocks that those picked are worth. */
  double worth;

  /** Their share of all blocks. */
  double share;

  /** The harmonic mean of their variance, in the image's units. */
  double level;

  /** The mean kurtosis of their pixels, which is 3 for Gaussian noise. */
  double kurtosis;

  private final NoiseBlocks blocks;
  private final int side;

  /** For each half, weights that sum to 1, over each block's variance and over its root. */
  private final float[][] forPower = new float[2][];

  private final float[][] forAmplitude = new float[2][];
  private final float[] scratch;

  FlatBlocks(NoiseBlocks blocks, Noise noise) {
    this.blocks = blocks;
    CosineBasis basis = blocks.basis;
    side = basis.width;
    scratch = new float[blocks.count];
    double[] variances = new double[blocks.count];
    for (int i = 0; i < variances.length; i++) {
      variances[i] = noise.variance(blocks.mean(i)) / (blocks.unit * blocks.unit);
    }
    double[] importance = importance(blocks, variances, noise);
    double[] weights = new double[basis.size];
    double[] floor = new double[basis.size];
    for (int k = 0; k < basis.size; k++) {
      double falling = 1 / (basis.radius(k) * basis.radius(k) + 0.1);
      weights[k] = basis.isMixed(k) ? falling * Math.sqrt(falling) : 0;
      floor[k] = 1;
    }
    pick(weights, floor, variances, importance);
    // Against the power of those, an edge also shows at fine frequencies, where coloured noise is
    // weak. So these now count about as much, together, as the coarse ones.
    for (int k = 0; k < basis.size; k++) {
      weights[k] = basis.isMixed(k) ? weights[k] * weights[k] + FINE_WEIGHT : 0;
      floor[k] = basis.isMixed(k) ? power(k % side, k / side) : 1;
    }
    pick(weights, floor, variances, importance);
  }

  private void pick(double[] weights, double[] floor, double[] variances, double[] importance) {
    double squares = 0;
    double inverse = 0;
    kurtosis = 0;
    for (int half = 0; half < 2; half++) {
      double[] picked = flattest(new Band(blocks, weights, floor, 1 - half), variances, importance);
      forPower[half] = new float[blocks.count];
      forAmplitude[half] = new float[blocks.count];
      for (int i = 0; i < picked.length; i++) {
        forPower[half][i] = (float) (picked[i] / variances[i]);
        forAmplitude[half][i] = (float) (picked[i] / Math.sqrt(variances[i]));
        squares += picked[i] * picked[i] / 2;
        kurtosis += picked[i] * blocks.kurtosis[i] / 2;
        inverse += picked[i] / variances[i] / 2;
      }
    }
    worth = blocks.independence / squares;
    share = worth / blocks.worth();
    level = blocks.unit * blocks.unit / inverse;
  }

  /** Nearly empty and clipped blocks show the spectrum of a few pixels, not that of the noise. */
  private static double[] importance(NoiseBlocks blocks, double[] variances, Noise noise) {
    double usual = noise.sigma() / blocks.unit * noise.sigma() / blocks.unit;
    double[] importance = new double[blocks.count];
    for (int i = 0; i < importance.length; i++) {
      double free = Math.max(0, 1 - blocks.lowest[i] - blocks.highest[i]);
      boolean varies = blocks.power[blocks.basis.size - 1][i] + blocks.power[1][i] > 0;
      double weight = variances[i] / (variances[i] + 0.2 * usual) * free * free * free;
      importance[i] = (varies ? weight : 0) + 1e-12;
    }
    return importance;
  }

  /** Weights that sum to 1: on the flattest share, and on all that only chance sets above them. */
  private static double[] flattest(Band band, double[] variances, double[] importance) {
    double[] logs = new double[variances.length];
    double total = 0;
    for (int i = 0; i < logs.length; i++) {
      logs[i] = Math.log(Math.max(band.power[i] / variances[i], 1e-12));
      total += importance[i];
    }
    double[] weights = new double[logs.length];
    double rank = 0;
    double flat = 0;
    for (int block : NoiseBlocks.order(logs)) {
      flat = rank <= 1.5 * FULL ? logs[block] : flat;
      weights[block] = 1 - Ramp.between(rank, FULL, NONE);
      rank += importance[block] / total;
    }
    double chance = Math.sqrt(2 / band.size);
    double sum = 0;
    for (int i = 0; i < logs.length; i++) {
      double alike = 1 - Ramp.between(logs[i] - flat, chance, 2.5 * chance);
      weights[i] = importance[i] * Math.max(weights[i], alike);
      sum += weights[i];
    }
    for (int i = 0; i < logs.length; i++) {
      weights[i] /= sum;
    }
    return weights;
  }

  /** The mean power of the coefficient (u, v), over the noise's variance. */
  double power(int u, int v) {
    return Math.max(1e-12, dot(blocks.power[u + side * v], forPower[(u + v) % 2]));
  }

  /**
   * For each mixed coefficient, the squared coefficient of variation of the power from block to
   * block, beyond chance. It is 0 for noise, which is equally strong in all. Texture comes and
   * goes, and so moves neighbouring coefficients together.
   */
  FrequencyTable unevenness() {
    float[][] amplitudes = new float[side * side][blocks.count];
    double[] means = new double[side * side];
    for (int k = 0; k < means.length; k++) {
      Rows.abs(amplitudes[k], blocks.coefficients[k]);
      means[k] = Math.max(1e-12, dot(amplitudes[k], forAmplitude[blocks.basis.half(k)]));
    }
    // Diagonal neighbours lie in the same half, and any stationary noise leaves them independent.
    FrequencyTable between = new FrequencyTable(side - 2);
    float[] product = new float[blocks.count];
    for (int v = 1; v < side - 1; v++) {
      for (int u = 1; u < side - 1; u++) {
        double sum = 0;
        for (int turn = 0; turn < 2; turn++) {
          int one = u + turn + side * v;
          int other = u + 1 - turn + side * (v + 1);
          Rows.product(product, amplitudes[one], amplitudes[other]);
          sum += dot(product, forPower[blocks.basis.half(one)]) / (means[one] * means[other]) - 1;
        }
        // A power varies twice as much as its amplitude.
        between.set(u - 1, v - 1, 2 * sum);
      }
    }
    FrequencyTable table = new FrequencyTable(side - 1);
    for (int y = 0; y < table.side; y++) {
      for (int x = 0; x < table.side; x++) {
        double above = between.at(x - 1, y - 1) + between.at(x, y - 1);
        table.set(x, y, (above + between.at(x - 1, y) + between.at(x, y)) / 4);
      }
    }
    return table.smoothed().smoothed();
  }

  private double dot(float[] values, float[] weights) {
    Rows.product(scratch, values, weights);
    return Rows.sum(scratch, 0, scratch.length);
  }
}
