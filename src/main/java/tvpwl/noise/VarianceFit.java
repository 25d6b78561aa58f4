package tvpwl.noise;

import java.util.Arrays;
import java.util.List;

/**
 * Variance against intensity: a line, and a bend where the bins clearly leave it.
 *
 * <p>The line has Huber's loss, which is convex, and both the gain and the bend fade in with their
 * evidence. So the model changes smoothly with the data.
 */
final class VarianceFit {
  /** The smallest share of a variance that is still told from none. */
  static final double LEAST_SHARE = 1e-3;

  private static final int ROUNDS = 15;

  /** The standard errors within which a gain, or a bin's distance from the line, is chance. */
  private static final double GAIN_CHANCE = 4;

  private static final double BEND_CHANCE = 3;

  /** The line is not bent for less than this share of the variance. */
  private static final double LEAST_BEND = 0.05;

  /** The error that a unit of a bin's structure adds upwards, to the line and to a bend. */
  private static final double LEAK = 0.08;

  private static final double BEND_LEAK = 0.3;

  private final List<NoiseBin> bins;

  /** The line passes through this point, which avoids cancellation on a large offset. */
  private double centre;

  private double height;
  private double gain;

  private VarianceFit(List<NoiseBin> bins) {
    this.bins = bins;
  }

  /** The model of some bins, at least one, whose σ is the root of their mean variance. */
  static Noise of(List<NoiseBin> bins, Correlation correlation) {
    VarianceFit fit = new VarianceFit(bins);
    fit.refine(true, 1);
    double chance = 0;
    for (int round = 0; round < ROUNDS; round++) {
      chance = fit.refine(false, 1);
    }
    if (fit.gain != 0) {
      double kept = Ramp.beyond(fit.gain, GAIN_CHANCE * chance) / fit.gain;
      for (int round = 0; round < (kept > 0 ? 1 : ROUNDS); round++) {
        fit.refine(false, kept);
      }
    }
    return fit.noise(correlation);
  }

  private double line(NoiseBin bin) {
    return height + gain * (bin.mean - centre);
  }

  /** One round of reweighted least squares that keeps a share of the gain, and gives its error. */
  private double refine(boolean first, double kept) {
    double[] weights = new double[bins.size()];
    double unit = bins.get(0).variance;
    double total = 0;
    double means = 0;
    double variances = 0;
    for (int i = 0; i < weights.length; i++) {
      NoiseBin bin = bins.get(i);
      double expected = first ? bin.variance : Math.max(line(bin), 0.3 * bin.variance);
      // Texture only ever adds variance, so a bin above the line pulls less than one below.
      double miss = bin.variance / expected - 1;
      double error = miss >= 0 ? StrictMath.hypot(bin.error, LEAK * bin.structure) : bin.error;
      double spread = error * expected / unit;
      weights[i] = Math.min(1, (miss >= 0 ? 1 : 2) * error / Math.abs(miss)) / (spread * spread);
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
    return unit / Math.sqrt(moment);
  }

  private Noise noise(Correlation correlation) {
    double least = Double.MAX_VALUE;
    double mean = 0;
    for (NoiseBin bin : bins) {
      least = Math.min(least, bin.variance);
      mean += bin.share * Math.max(0, line(bin));
    }
    double floor = gain == 0 ? height : Math.max(LEAST_SHARE * mean, least / 2);
    Noise noise = new Noise(gain, height - gain * centre, floor, 0, correlation, bend(floor));
    double sum = 0;
    for (NoiseBin bin : bins) {
      sum += bin.share * noise.variance(bin.brightness);
    }
    return noise.withSigma(Math.sqrt(noise.bend().knots() == 0 && gain == 0 ? height : sum));
  }

  /** A knot for each bin that leaves the line, and for its neighbours. */
  private Bend bend(double floor) {
    double[] logs = new double[bins.size() + 2];
    for (int i = 0; i < bins.size(); i++) {
      NoiseBin bin = bins.get(i);
      double miss = Math.log(bin.variance / Math.max(line(bin), floor));
      double error = miss > 0 ? StrictMath.hypot(bin.error, BEND_LEAK * bin.structure) : bin.error;
      logs[i + 1] = Ramp.beyond(miss, BEND_CHANCE * error + LEAST_BEND);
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
