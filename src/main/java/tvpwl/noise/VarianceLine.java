package tvpwl.noise;

import java.util.List;
import java.util.stream.Collectors;

/** Variance against mean, fitted so that a few bins of texture or of clipped values do no harm. */
final class VarianceLine {
  /** The fall in cost, which is like a χ², that a gain must bring. */
  private static final double SIGNIFICANT = 16;

  /** A bin's pull peaks at this many standard errors. Texture only ever adds variance. */
  private static final double REACH_ABOVE = 1.5;

  private static final double REACH_BELOW = 3;

  private static final int REFINEMENTS = 20;

  final double gain;

  /** The line passes through this point, which avoids cancellation on a large offset. */
  private final double mean;

  private final double variance;

  private VarianceLine(double gain, double mean, double variance) {
    this.gain = gain;
    this.mean = mean;
    this.variance = variance;
  }

  /** The best line through at least one bin. It is level unless the bins demand a gain. */
  static VarianceLine fit(List<NoiseBin> bins) {
    // Clipping lowers the variance in the dark, which must not pass for a gain.
    List<NoiseBin> unclipped = bins.stream().map(NoiseBin::unclipped).collect(Collectors.toList());
    VarianceLine level = level(unclipped);
    VarianceLine sloped = sloped(bins);
    double without = Math.min(level(bins).cost(bins), level.cost(unclipped));
    double with = sloped.cost(bins);
    // Where neither line fits, as on a camera's processed output, the simpler one serves better.
    return sloped.gain > 0 && without > with + SIGNIFICANT && without > 1.7 * with ? sloped : level;
  }

  /** Starts from the best line through two bins, since the cost has many local minima. */
  private static VarianceLine sloped(List<NoiseBin> bins) {
    VarianceLine sloped = level(bins);
    double least = sloped.cost(bins);
    for (NoiseBin dark : bins) {
      for (NoiseBin bright : bins) {
        if (bright.mean > dark.mean && bright.variance > dark.variance) {
          double gain = (bright.variance - dark.variance) / (bright.mean - dark.mean);
          VarianceLine line = new VarianceLine(gain, dark.mean, dark.variance);
          double cost = line.cost(bins);
          if (cost < least) {
            least = cost;
            sloped = line;
          }
        }
      }
    }
    return sloped.refined(bins, true);
  }

  private static VarianceLine level(List<NoiseBin> bins) {
    VarianceLine best = new VarianceLine(0, 0, bins.get(0).variance);
    for (NoiseBin bin : bins) {
      VarianceLine line = new VarianceLine(0, 0, bin.variance);
      best = line.cost(bins) < best.cost(bins) ? line : best;
    }
    return best.refined(bins, false);
  }

  double at(double intensity) {
    return variance + gain * (intensity - mean);
  }

  /** The line's value for a bin, kept positive. */
  private double expected(NoiseBin bin) {
    return Math.max(at(bin.mean), 0.01 * bin.variance);
  }

  private double residual(NoiseBin bin) {
    return Math.log(bin.variance / expected(bin)) / bin.error;
  }

  private static double reachSquared(double residual) {
    return residual > 0 ? REACH_ABOVE * REACH_ABOVE : REACH_BELOW * REACH_BELOW;
  }

  /** Cauchy's loss. */
  private double cost(List<NoiseBin> bins) {
    double sum = 0;
    for (NoiseBin bin : bins) {
      double residual = residual(bin);
      double reach = reachSquared(residual);
      sum += reach * Math.log(1 + residual * residual / reach);
    }
    return sum;
  }

  private VarianceLine refined(List<NoiseBin> bins, boolean sloped) {
    VarianceLine line = this;
    for (int i = 0; i < REFINEMENTS; i++) {
      VarianceLine next = line.reweighted(bins, sloped);
      if (!(next.cost(bins) <= line.cost(bins))) {
        break;
      }
      line = next;
    }
    return line;
  }

  /** One Gauss-Newton step on the cost. */
  private VarianceLine reweighted(List<NoiseBin> bins, boolean sloped) {
    double[] weights = new double[bins.size()];
    double[] targets = new double[bins.size()];
    double total = 0;
    double centre = 0;
    double height = 0;
    for (int i = 0; i < weights.length; i++) {
      NoiseBin bin = bins.get(i);
      double residual = residual(bin);
      double spread = bin.error * expected(bin);
      weights[i] = 1 / (spread * spread * (1 + residual * residual / reachSquared(residual)));
      targets[i] = expected(bin) + residual * spread;
      total += weights[i];
      centre += weights[i] * bin.mean;
      height += weights[i] * targets[i];
    }
    centre /= total;
    double moment = 0;
    double covariance = 0;
    for (int i = 0; i < weights.length; i++) {
      double offset = bins.get(i).mean - centre;
      moment += weights[i] * offset * offset;
      covariance += weights[i] * offset * targets[i];
    }
    return new VarianceLine(sloped && moment > 0 ? covariance / moment : 0, centre, height / total);
  }
}
