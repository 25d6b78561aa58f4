package tvpwl.auto.noise.estimate;

import static tvpwl.auto.noise.estimate.NoiseHeuristics.BEND;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.BEND_SIGNIFICANCE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.BEND_UP_IF_FLAT;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.GAIN_SIGNIFICANCE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.GAIN_TEST;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.NEGLIGIBLE_VARIANCE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.REJECT_FAR_BINS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.TEXTURE;

import java.util.Arrays;
import java.util.List;
import tvpwl.auto.noise.Bend;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.SoftDecision;

/**
 * Fits variance = gain·mean + intercept to the bins, by Huber's robust regression, and bends that
 * line where a bin clearly leaves it. Both the gain and the bend fade in with their significance,
 * so the model changes smoothly with the data.
 */
final class VarianceFit {
  /** The least variance of a model, as a share of its mean, which keeps σ positive in the dark. */
  static final double LEAST_SHARE = 1e-3;

  /** The rounds of iteratively reweighted least squares, which has settled by then. */
  private static final int ROUNDS = 15;

  /** From this many standard errors on, a bin pulls on the line no harder. */
  private static final double HUBER = 2;

  private final List<VarianceBin> bins;

  /** Added to each variance that a relative error refers to. */
  private final double negligible;

  /**
   * The line passes through (centre, varianceAtCentre), which avoids cancellation on a large
   * offset.
   */
  private double centre;

  private double varianceAtCentre;
  private double gain;

  private VarianceFit(List<VarianceBin> bins) {
    this.bins = bins;
    double sigmas = 0;
    double total = 0;
    for (VarianceBin bin : bins) {
      double weight = bin.share / (bin.error + bin.upwardError);
      sigmas += weight * Math.sqrt(bin.variance);
      total += weight;
    }
    negligible = NEGLIGIBLE_VARIANCE.get() * (sigmas / total) * (sigmas / total);
  }

  /** The model of some bins, at least one, whose σ is the root of their mean variance. */
  static Noise of(List<VarianceBin> bins, Correlation correlation) {
    VarianceFit fit = new VarianceFit(bins);
    fit.regress(1);
    double proven = SoftDecision.above(fit.significanceOfGain(), GAIN_SIGNIFICANCE.get());
    if (proven < 1 && GAIN_TEST.isOn()) {
      fit.regress(proven);
    }
    return fit.noise(correlation);
  }

  private double line(VarianceBin bin) {
    return Math.max(0, varianceAtCentre + gain * (bin.mean - centre));
  }

  /** The standard error of a bin's variance, if the line is right. */
  private double error(VarianceBin bin) {
    double relative = bin.error + (bin.variance > line(bin) ? bin.upwardError : 0);
    return relative * (line(bin) + negligible);
  }

  /** Cauchy's weight, under which a bin far off the line loses its pull, or else Huber's. */
  private double robustWeight(VarianceBin bin, boolean cauchy) {
    double miss = Math.abs(bin.variance - line(bin)) / (HUBER * error(bin));
    return cauchy && REJECT_FAR_BINS.isOn() ? 1 / (1 + miss * miss) : Math.min(1, 1 / miss);
  }

  /**
   * Fits the line, with its gain shrunk to a share. The first half of the rounds uses Huber's loss,
   * which has one minimum. The second half uses Cauchy's, which rejects outliers but needs a good
   * start.
   */
  private void regress(double gainShare) {
    double[] weights = new double[bins.size()];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < weights.length; i++) {
        VarianceBin bin = bins.get(i);
        double firstError = (bin.error + bin.upwardError) * (bin.variance + negligible);
        double precision = negligible / (round == 0 ? firstError : error(bin));
        weights[i] =
            precision * precision * (round == 0 ? 1 : robustWeight(bin, 2 * round > ROUNDS));
      }
      leastSquares(weights, gainShare);
    }
  }

  private void leastSquares(double[] weights, double gainShare) {
    double total = 0;
    double means = 0;
    double variances = 0;
    for (int i = 0; i < weights.length; i++) {
      total += weights[i];
      means += weights[i] * (bins.get(i).mean - bins.get(0).mean);
      variances += weights[i] * bins.get(i).variance;
    }
    centre = bins.get(0).mean + means / total;
    varianceAtCentre = variances / total;
    double moment = 0;
    double covariance = 0;
    for (int i = 0; i < weights.length; i++) {
      double offset = bins.get(i).mean - centre;
      moment += weights[i] * offset * offset;
      covariance += weights[i] * offset * (bins.get(i).variance - varianceAtCentre);
    }
    gain = moment > 0 && gainShare > 0 ? gainShare * covariance / moment : 0;
  }

  /**
   * The root of the χ² between the line and a constant variance, on logarithms. It is about the
   * gain over its standard error. A bin that is only an upper bound proves little, even where the
   * line passes through it.
   */
  private double significanceOfGain() {
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (VarianceBin bin : bins) {
      double error = bin.error + bin.upwardError;
      double precision = robustWeight(bin, true) / (error * error);
      double log = Math.log1p(line(bin) / negligible);
      total += precision;
      sum += precision * log;
      squares += precision * log * log;
    }
    return Math.sqrt(Math.max(0, squares - sum * sum / total));
  }

  private Noise noise(Correlation correlation) {
    double least = Double.MAX_VALUE;
    double mean = 0;
    for (VarianceBin bin : bins) {
      least = Math.min(least, bin.variance);
      mean += bin.share * line(bin);
    }
    double floor = gain == 0 ? varianceAtCentre : Math.max(LEAST_SHARE * mean, least / 2);
    Bend bend = BEND.isOn() ? bend(floor) : Bend.NONE;
    Noise noise = new Noise(gain, varianceAtCentre - gain * centre, floor, 0, correlation, bend);
    double sum = 0;
    for (VarianceBin bin : bins) {
      sum += bin.share * noise.variance(bin.brightness);
    }
    return noise.withSigma(Math.sqrt(bend.knots() == 0 && gain == 0 ? varianceAtCentre : sum));
  }

  /** A knot for each bin that leaves the line, and for its neighbours. */
  private Bend bend(double floor) {
    double[] logs = new double[bins.size() + 2];
    for (int i = 0; i < bins.size(); i++) {
      VarianceBin bin = bins.get(i);
      // Entry i + 1 is the log of the factor at bin i. The two ends stay 0.
      double miss = Math.log(bin.variance / Math.max(line(bin), floor));
      logs[i + 1] = SoftDecision.garrote(miss, BEND_SIGNIFICANCE.get() * bin.error);
      if (miss > 0 && BEND_UP_IF_FLAT.isOn()) {
        logs[i + 1] *= 1 - SoftDecision.above(bin.texture + bin.upwardError, TEXTURE.get());
      }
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
