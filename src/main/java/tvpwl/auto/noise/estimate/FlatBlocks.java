package tvpwl.auto.noise.estimate;

import static tvpwl.auto.noise.estimate.NoiseHeuristics.FLAT_MARGIN;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.FLAT_SHARE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.SKIP_CLIPPED_BLOCKS;

import java.util.Arrays;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.SoftDecision;
import tvpwl.image.grid.Rows;

/**
 * The power spectrum of the square DCT blocks that hold the least specimen for their brightness.
 *
 * <p>To pick blocks by their low power would bias that power. So one half of the coefficients picks
 * the blocks in which the other half is measured, and then they swap.
 */
final class FlatBlocks {
  /** Keeps logarithms and ratios finite where a block is constant. */
  private static final double TINY = 1e-12;

  /** The number of independent blocks that those picked are worth. */
  final double effectiveCount;

  /** The harmonic mean of their variance under the model so far, in the image's units. */
  final double variance;

  /** The mean kurtosis of their pixels. */
  final double kurtosis;

  /** The number of mixed frequencies along an axis, which are all but frequency 0. */
  final int side;

  private final DctBlocks blocks;

  /** For each half, the blocks' weights over their variance, and over their standard deviation. */
  private final float[][] forPower;

  private final float[][] forAmplitude;
  private final float[] scratch;

  FlatBlocks(DctBlocks blocks, Noise noise) {
    this.blocks = blocks;
    side = blocks.dct.width - 1;
    scratch = new float[blocks.count];
    forPower = new float[2][blocks.count];
    forAmplitude = new float[2][blocks.count];
    double[] variances = new double[blocks.count];
    Arrays.setAll(variances, i -> noise.variance(blocks.means[i]) / (blocks.unit * blocks.unit));
    double squares = 0;
    double kurtoses = 0;
    double precisions = 0;
    for (int half = 0; half < 2; half++) {
      double[] weights = pick(1 - half, variances);
      for (int i = 0; i < weights.length; i++) {
        forPower[half][i] = (float) (weights[i] / variances[i]);
        forAmplitude[half][i] = (float) (weights[i] / Math.sqrt(variances[i]));
        squares += weights[i] * weights[i] / 2;
        kurtoses += weights[i] * blocks.kurtosis[i] / 2;
        precisions += weights[i] / variances[i] / 2;
      }
    }
    effectiveCount = blocks.independence / squares;
    kurtosis = kurtoses;
    variance = blocks.unit * blocks.unit / precisions;
  }

  /**
   * The blocks' weights, which sum to 1. They go to the share of the blocks with the least
   * low-frequency power for their variance, and to all that do not have significantly more.
   */
  private double[] pick(int half, double[] variances) {
    Dct dct = blocks.dct;
    double[] lowFrequencies = new double[dct.size];
    double[] white = new double[dct.size];
    Arrays.setAll(lowFrequencies, k -> dct.isMixed(k) ? dct.specimenPower(k) : 0);
    Arrays.fill(white, 1);
    BandPower band = new BandPower(blocks, lowFrequencies, white, half);
    double[] logs = new double[blocks.count];
    double[] weights = new double[blocks.count];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = Math.log(band.power[i] / variances[i] + TINY);
      double unclipped = SKIP_CLIPPED_BLOCKS.isOn() ? 1 - blocks.clipped[i] : 1;
      weights[i] = unclipped * unclipped * unclipped + TINY;
    }
    double flatLimit = 0;
    double weightLeft = FLAT_SHARE.get() * Rows.sum(weights);
    for (int block : DctBlocks.order(logs)) {
      flatLimit = weightLeft > 0 ? logs[block] : flatLimit;
      weightLeft -= weights[block];
    }
    double margin = FLAT_MARGIN.get() * band.scatter();
    for (int i = 0; i < logs.length; i++) {
      weights[i] *= 1 - SoftDecision.above(logs[i] - flatLimit, margin);
    }
    double sum = Rows.sum(weights);
    Arrays.setAll(weights, i -> weights[i] / sum);
    return weights;
  }

  /** The mean power of the coefficient (u, v), over the model's variance. */
  private double power(int u, int v) {
    return dot(blocks.power[u + blocks.dct.width * v], forPower[(u + v) % 2]) + TINY;
  }

  /** Its logarithm, for the mixed frequencies. */
  FrequencyTable logPower() {
    return FrequencyTable.of(side, (x, y) -> StrictMath.log(power(x + 1, y + 1)));
  }

  /**
   * The variance of the offsets of whole columns (dx = 1) or rows (dy = 1), over that of the noise.
   * They add power to the frequencies on one axis alone, of which the upper two thirds are read.
   */
  double stripes(int dx, int dy) {
    double onAxis = 0;
    double beside = 0;
    for (int i = side / 3; i <= side; i++) {
      onAxis += power(i * dx, i * dy);
      beside += power(i * dx + dy, i * dy + dx);
    }
    return Math.max(0, onAxis / beside - 1) / blocks.dct.width;
  }

  /**
   * The <i>unevenness</i> of each mixed frequency: the squared coefficient of variation of its
   * expected power from block to block. It is 0 for noise, which is equally strong in all blocks.
   *
   * <p>Texture comes and goes, and so moves the amplitudes of neighbouring frequencies together.
   * Under any stationary noise, diagonal neighbours are independent. So their relative covariance
   * is a quarter of the unevenness, as a power varies twice as much as its amplitude.
   */
  FrequencyTable unevenness() {
    int width = blocks.dct.width;
    float[][] amplitudes = new float[blocks.dct.size][blocks.count];
    double[] means = new double[amplitudes.length];
    for (int k = 0; k < means.length; k++) {
      Rows.abs(amplitudes[k], blocks.coefficients[k]);
      means[k] = dot(amplitudes[k], forAmplitude[blocks.dct.half(k)]) + TINY;
    }
    float[] product = new float[blocks.count];
    FrequencyTable squares = new FrequencyTable(side - 1);
    for (int v = 1; v < side; v++) {
      for (int u = 1; u < side; u++) {
        double sum = 0;
        for (int diagonal = 0; diagonal < 2; diagonal++) {
          int one = u + diagonal + width * v;
          int other = u + 1 - diagonal + width * (v + 1);
          Rows.product(product, amplitudes[one], amplitudes[other]);
          sum += dot(product, forPower[blocks.dct.half(one)]) / (means[one] * means[other]) - 1;
        }
        squares.set(u - 1, v - 1, 2 * sum);
      }
    }
    // Each frequency is a corner of four of those squares.
    return FrequencyTable.of(side, (x, y) -> squares.mean(x - 1, y - 1, 2, 2))
        .smoothed()
        .smoothed();
  }

  private double dot(float[] values, float[] weights) {
    Rows.product(scratch, values, weights);
    return Rows.sum(scratch, 0, scratch.length);
  }
}
