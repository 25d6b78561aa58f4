package tvpwl.noise.estimate;

import java.util.Arrays;
import java.util.List;
import tvpwl.noise.Bend;
import tvpwl.noise.Correlation;
import tvpwl.noise.Noise;
import tvpwl.noise.Ramp;

/**
 * Variance against intensity: a line, and a bend where the bins clearly leave it.
 *
 * <p>The line starts from the one minimum of Huber's loss, and goes on to Cauchy's, which lets bins
 * of sharp edges go. Both the gain and the bend fade in with their evidence. So the model changes
 * smoothly with the data.
 */
final class VarianceFit {
  /** The smallest share of a variance that is still told from none. */
  static final double LEAST_SHARE = 1e-3;

  private static final int ROUNDS = 10;

  /** The standard errors within which a gain, or a bin's distance from the line, is chance. */
  private static final double GAIN_CHANCE = 3;

  private static final double BEND_CHANCE = 3;

  /** The standard errors from which a gain counts in full. */
  private static final double GAIN_CERTAIN = 5.5;

  /** The line is not bent for less than this share of the variance. */
  private static final double LEAST_BEND = 0.05;

  /**
   * The logarithm of how far the variance may rise above the line. Texture looks much like coarse
   * noise, so there the limit is lower.
   */
  private static final double MOST_BEND = 2;

  private static final double MOST_COARSE_BEND = 0.7;

  /** A bin needs no closer fit than one with this share of the typical variance. */
  private static final double SLIGHT = 0.2;

  /** The error that a unit of a bin's structure adds, up to a limit. */
  private static final double LEAK = 0.04;

  private static final double MOST_LEAK = 0.1;

  /** Clipped pixels lower a bin's variance by about this many times their share. */
  private static final double CLIPPING = 2;

  /** A bin's pull peaks at this many standard errors. Texture only ever adds variance. */
  private static final double REACH_ABOVE = 1.5;

  private static final double REACH_BELOW = 3;

  /** At the start, a textured bin above the line pulls less by this share. */
  private static final double ENVELOPE = 0.85;

  /** How much a bin that misses the line counts. */
  private enum Loss {
    SQUARES,
    HUBER,
    CAUCHY
  }

  private final List<NoiseBin> bins;

  /** A variance that is common among the bins. */
  private final double typical;

  /** The line passes through this point, which avoids cancellation on a large offset. */
  private double centre;

  private double height;
  private double gain;

  /** The standard errors by which the line differs from a level one. */
  private double evidence;

  private VarianceFit(List<NoiseBin> bins) {
    this.bins = bins;
    double sum = 0;
    double total = 0;
    for (NoiseBin bin : bins) {
      double weight = bin.share / (bin.error + LEAK * bin.structure);
      sum += weight * Math.sqrt(bin.variance);
      total += weight;
    }
    typical = (sum / total) * (sum / total);
  }

  /** The model of some bins, at least one, whose σ is the root of their mean variance. */
  static Noise of(List<NoiseBin> bins, Correlation correlation) {
    VarianceFit fit = new VarianceFit(bins);
    fit.settle(1);
    if (fit.gain != 0) {
      double kept = Ramp.between(fit.evidence, GAIN_CHANCE, GAIN_CERTAIN);
      if (kept > 0) {
        fit.refine(Loss.CAUCHY, kept);
      } else {
        fit.settle(0);
      }
    }
    return fit.noise(correlation);
  }

  private void settle(double kept) {
    refine(Loss.SQUARES, kept);
    for (int round = 0; round < 2 * ROUNDS; round++) {
      refine(round < ROUNDS ? Loss.HUBER : Loss.CAUCHY, kept);
    }
  }

  private double line(NoiseBin bin) {
    return height + gain * (bin.mean - centre);
  }

  /** One round of reweighted least squares that keeps a share of the gain. */
  private void refine(Loss loss, double kept) {
    double[] weights = new double[bins.size()];
    double[] precisions = new double[bins.size()];
    double unit = typical;
    double total = 0;
    double means = 0;
    double variances = 0;
    for (int i = 0; i < weights.length; i++) {
      NoiseBin bin = bins.get(i);
      double expected =
          loss == Loss.SQUARES ? bin.variance : Math.max(line(bin), 0.3 * bin.variance);
      double error =
          bin.error + Math.min(MOST_LEAK, LEAK * bin.structure) + CLIPPING * bin.saturated;
      // A bound from above is no evidence of a gain, even where the line passes through it.
      double unsure = error + bin.doubt;
      error += loss != Loss.SQUARES && bin.variance > line(bin) ? bin.doubt : 0;
      double miss =
          (bin.variance - line(bin)) / (error * (Math.max(0, line(bin)) + SLIGHT * typical));
      double above = REACH_ABOVE / (1 + Ramp.between(bin.structure, 0.2, 0.6) / 2);
      double far = Math.abs(miss) / (miss > 0 ? above : REACH_BELOW);
      double textured = miss > 0 ? Ramp.between(bin.structure, 0.5, 1.5) : 0;
      double pull =
          loss == Loss.CAUCHY ? 1 / (1 + far * far) : Math.min(1, (1 - ENVELOPE * textured) / far);
      double spread = error * (expected + SLIGHT * typical) / unit;
      weights[i] = (loss == Loss.SQUARES ? 1 : pull) / (spread * spread);
      precisions[i] = pull / (unsure * unsure);
      total += weights[i];
      means += weights[i] * (bin.mean - bins.get(0).mean);
      variances += weights[i] * bin.variance;
    }
    centre = bins.get(0).mean + means / total;
    height = variances / total;
    double moment = 0;
    double covariance = 0;
    for (int i = 0; i < weights.length; i++) {
      double offset = bins.get(i).mean - centre;
      moment += weights[i] * offset * offset;
      covariance += weights[i] * offset * (bins.get(i).variance - height);
    }
    gain = moment > 0 && kept > 0 ? kept * covariance / moment : 0;
    evidence = evidence(precisions);
  }

  /** Judged on logarithms, where a bin's error does not depend on the line. */
  private double evidence(double[] precisions) {
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < precisions.length; i++) {
      double log = Math.log(Math.max(0, line(bins.get(i))) / typical + SLIGHT);
      total += precisions[i];
      sum += precisions[i] * log;
      squares += precisions[i] * log * log;
    }
    return Math.sqrt(Math.max(0, squares - sum * sum / total));
  }

  private Noise noise(Correlation correlation) {
    double least = Double.MAX_VALUE;
    double mean = 0;
    for (NoiseBin bin : bins) {
      least = Math.min(least, bin.variance);
      mean += bin.share * Math.max(0, line(bin));
    }
    double floor = gain == 0 ? height : Math.max(LEAST_SHARE * mean, least / 2);
    Noise noise =
        new Noise(gain, height - gain * centre, floor, 0, correlation, bend(floor, correlation));
    double sum = 0;
    for (NoiseBin bin : bins) {
      sum += bin.share * noise.variance(bin.brightness);
    }
    return noise.withSigma(Math.sqrt(noise.bend().knots() == 0 && gain == 0 ? height : sum));
  }

  /** A knot for each bin that leaves the line, and for its neighbours. */
  private Bend bend(double floor, Correlation correlation) {
    double colour = Math.max(correlation.at(1, 0), correlation.at(0, 1));
    double most = MOST_BEND + (MOST_COARSE_BEND - MOST_BEND) * Ramp.between(colour, 0.3, 0.7);
    double[] logs = new double[bins.size() + 2];
    for (int i = 0; i < bins.size(); i++) {
      NoiseBin bin = bins.get(i);
      double miss = Math.log(bin.variance / Math.max(line(bin), floor));
      // Only a bin with no texture can show that the line is too low.
      double flat = miss > 0 ? 1 - Ramp.between(bin.structure + bin.doubt, 0.3, 0.7) : 1;
      logs[i + 1] = Math.min(most, flat * Ramp.beyond(miss, BEND_CHANCE * bin.error + LEAST_BEND));
    }
    double[] means = new double[bins.size()];
    double[] factors = new double[bins.size()];
    int knots = 0;
    for (int i = 0; i < bins.size(); i++) {
      boolean needed = logs[i] != 0 || logs[i + 1] != 0 || logs[i + 2] != 0;
      if (needed && (knots == 0 || bins.get(i).mean > means[knots - 1])) {
        means[knots] = bins.get(i).mean;
        factors[knots++] = StrictMath.exp(logs[i + 1]);
      }
    }
    return new Bend(Arrays.copyOf(means, knots), Arrays.copyOf(factors, knots));
  }
}
