package tvpwl.auto.noise.estimate;

import static tvpwl.auto.noise.estimate.NoiseHeuristics.BOUND_ERROR;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.COARSE_NOISE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.COARSE_POWER;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.EDGES_BOUND;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.FLAT_MARGIN;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.FLAT_SHARE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.IGNORE_SLOPES;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.NARROWER_BANDS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.TEXTURE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.TEXTURE_ERROR;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.USABLE_POWER;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.WIDEST_BAND;

import java.util.Arrays;
import java.util.Optional;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Quantile;
import tvpwl.auto.noise.SoftDecision;

/**
 * Measures the noise's variance in a bin of DCT blocks, as the power of the flattest blocks at high
 * frequencies. As in {@link FlatBlocks}, one half of the coefficients picks for the other.
 *
 * <p>There are three nested bands of high frequencies. The widest is the most exact, and the
 * narrowest sees the least specimen. The one with the lowest upper confidence bound is used.
 */
final class BinMeter {
  private static final int BANDS = 3;

  /** Each band has this share of the frequencies of the one before, and at least three. */
  private static final double NESTING = 0.4;

  /** No bin is taken as more exact than this share, since no detector follows a line exactly. */
  private static final double MODEL_ERROR = 0.02;

  /**
   * A measured spectrum is not exact, so every frequency gets at least this share of the mean
   * power.
   */
  private static final double LEAST_POWER = 1e-3;

  private final DctBlocks blocks;

  /** The variance of each coefficient under noise of variance 1. */
  private final double[] spectrum;

  private final boolean isCoarse;

  /** By band and half. */
  private final BandPower[][] high = new BandPower[BANDS][2];

  /** By half, the other frequencies, weighted by where a specimen shows first. */
  private final BandPower[] low = new BandPower[2];

  BinMeter(DctBlocks blocks, Correlation correlation) {
    this.blocks = blocks;
    Dct dct = blocks.dct;
    spectrum = dct.variances(correlation);
    float[] merit = new float[dct.size];
    int usable = 0;
    for (int k = 0; k < dct.size; k++) {
      spectrum[k] = Math.max(spectrum[k], LEAST_POWER);
      // The best frequencies have much noise and little specimen. The noise counts by the power
      // 1.5, since the measured spectrum is least exact where it is weak.
      merit[k] =
          (float) (dct.isMixed(k) ? spectrum[k] * Math.sqrt(spectrum[k]) * dct.fineness(k) : 0);
      usable += dct.isMixed(k) && spectrum[k] > USABLE_POWER.get() ? 1 : 0;
    }
    isCoarse = COARSE_NOISE.isOn() && spectrum[0] > COARSE_POWER.get();
    double size = WIDEST_BAND.get() * usable;
    double[] widest = best(merit, size);
    double[] others = new double[dct.size];
    for (int k = 1; k < dct.size; k++) {
      boolean slope = !dct.isMixed(k) || k == dct.width + 1;
      boolean counts = widest[k] == 0 && (!slope || isCoarse || !IGNORE_SLOPES.isOn());
      others[k] = counts ? spectrum[k] * dct.specimenPower(k) : 0;
    }
    for (int half = 0; half < 2; half++) {
      low[half] = new BandPower(blocks, others, spectrum, half);
      for (int band = 0; band < BANDS; band++) {
        double[] weights = best(merit, size * Math.pow(NESTING, band));
        high[band][half] = new BandPower(blocks, weights, spectrum, half);
      }
    }
  }

  /** 1 for about this many frequencies of the highest merit, and 0 for the rest. */
  private static double[] best(float[] merit, double count) {
    float[] sorted = merit.clone();
    Arrays.sort(sorted);
    float least = sorted[Math.max(0, sorted.length - (int) Math.max(3, Math.round(count)))];
    double[] weights = new double[merit.length];
    Arrays.setAll(weights, k -> merit[k] > 0 && merit[k] >= least ? 1 : 0);
    return weights;
  }

  /** The noise's variance in a block's mean, as that block alone shows it. */
  double varianceOfMean(int block) {
    double power = (high[0][0].power[block] + high[0][1].power[block]) / 2.0;
    return blocks.unit * blocks.unit * power * spectrum[0] / blocks.dct.size;
  }

  /** The bin of these blocks; none where they show no noise. */
  Optional<VarianceBin> measure(int[] members) {
    // Each half is measured in the blocks that the other half finds flat.
    double[][] weights = {flatness(members, 1), flatness(members, 0)};
    double widest = power(high[0], members, weights);
    if (!(widest > 0)) {
      return Optional.empty();
    }
    double total = 0;
    double flatMean = 0;
    double brightness = 0;
    for (int i = 0; i < members.length; i++) {
      double weight = (weights[0][i] + weights[1][i]) / 2;
      total += weight;
      flatMean += weight * blocks.means[members[i]];
      brightness += blocks.means[members[i]] / members.length;
    }
    VarianceBin bin = new VarianceBin(brightness, (double) members.length / blocks.count);
    bin.mean = flatMean / total;
    bin.texture = Math.max(0, Math.log(power(low, members, weights) / widest));
    double count = Math.max(1, blocks.independence * total);
    double lowestBound = Double.MAX_VALUE;
    for (int band = 0; band < (NARROWER_BANDS.isOn() ? BANDS : 1); band++) {
      double variance = power(high[band], members, weights);
      double error = Math.sqrt(2 / ((high[band][0].size + high[band][1].size) * count));
      double bound = Math.log(variance) + NoiseHeuristics.BAND_CONFIDENCE.get() * error;
      if (variance > 0 && bound < lowestBound) {
        lowestBound = bound;
        bin.variance = variance;
        bin.error = Math.hypot(error, MODEL_ERROR);
      }
    }
    // At a texture of 2, the low frequencies have seven times the power of the high ones.
    bin.error += TEXTURE_ERROR.get() * Math.min(1, bin.texture / 2);
    // Coarse noise is uneven by itself, as its power depends on where a block lies on its grid.
    if (EDGES_BOUND.isOn() && !isCoarse) {
      // Only the unevenness beyond its standard error, 1/√count, counts.
      double uneven = unevenness(high[1], members, weights) - 1 / Math.sqrt(count);
      uneven = Math.max(0, Math.min(1, uneven));
      bin.upwardError = BOUND_ERROR.get() * uneven * SoftDecision.above(bin.texture, TEXTURE.get());
    }
    return Optional.of(bin);
  }

  /** As {@link FlatBlocks#unevenness}, from the covariance of a band's two halves. */
  private static double unevenness(BandPower[] halves, int[] members, double[][] weights) {
    double total = 0;
    double ones = 0;
    double others = 0;
    double products = 0;
    for (int i = 0; i < members.length; i++) {
      double weight = weights[0][i] + weights[1][i];
      double one = Math.sqrt(halves[0].power[members[i]]);
      double other = Math.sqrt(halves[1].power[members[i]]);
      total += weight;
      ones += weight * one;
      others += weight * other;
      products += weight * one * other;
    }
    return ones * others > 0 ? 4 * (total * products / (ones * others) - 1) : 0;
  }

  /** The mean power of a band in the image's units, with each half's own weights on the blocks. */
  private double power(BandPower[] halves, int[] members, double[][] weights) {
    double sum = 0;
    double total = 0;
    for (int half = 0; half < 2; half++) {
      for (int i = 0; i < members.length; i++) {
        double weight = halves[half].size * weights[half][i];
        sum += weight * halves[half].power[members[i]];
        total += weight;
      }
    }
    return total > 0 ? blocks.unit * blocks.unit * sum / total : 0;
  }

  /**
   * Each block's weight, judged on one half of the coefficients. Its excess is its low-frequency
   * power less its high-frequency power. The weight is 1 for the blocks with the least excess, and
   * falls to 0 where the excess is significantly larger than theirs.
   */
  private double[] flatness(int[] members, int half) {
    double[] weights = new double[members.length];
    BandPower noise = high[0][half];
    if (noise.size == 0 || low[half].size == 0) {
      Arrays.fill(weights, 1);
      return weights;
    }
    float[] noises = new float[members.length];
    float[] excesses = new float[members.length];
    for (int i = 0; i < members.length; i++) {
      noises[i] = noise.power[members[i]];
      excesses[i] = Math.max(0, low[half].power[members[i]] - noises[i]);
    }
    double flat = Quantile.of(excesses.clone(), FLAT_SHARE.get());
    double median = Math.max(Quantile.of(noises, 0.5), Float.MIN_NORMAL);
    // Power scatters in proportion to itself, and that of the low band includes the texture.
    double scatter = Math.hypot((median + flat) * low[half].scatter(), median * noise.scatter());
    double margin = FLAT_MARGIN.get() * scatter;
    Arrays.setAll(weights, i -> 1 - SoftDecision.above(excesses[i] - flat, margin));
    return weights;
  }
}
