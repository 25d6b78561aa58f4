package tvpwl.noise.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.noise.Quantile;
import tvpwl.noise.Ramp;

/**
 * Measures the noise's variance at each intensity.
 *
 * <p>In each bin of block means, one half of the coefficients picks the flattest blocks and the
 * other gives the variance, and then they swap. So the choice does not bias the measure.
 */
final class NoiseBins {
  /** The nested bands of fine coefficients, as shares of all. The later ones see less texture. */
  private static final double[] BAND_SHARES = {0.55, 0.25, 0.08};

  private static final int BINS = 10;
  private static final int LEAST_BLOCKS = 6;

  /** A block with this many times the fine power of its bin's weak ones holds an edge. */
  private static final double EDGE = 8;

  /** A measured spectrum is not exact, so no frequency is taken as free of noise. */
  private static final double LEAST_POWER = 1e-3;

  private final NoiseBlocks blocks;

  /** By band and half. */
  private final Band[][] fine = new Band[BAND_SHARES.length][2];

  private final Band[] coarse = new Band[2];

  /** Each block's mean as the fine coefficients see it, which is mostly its middle. */
  private final double[] levels;

  /** The variance of such a mean, over that of the noise. */
  private final double levelVariance;

  /** From 1 down to 0 for enlarged noise, whose fine power depends on where a block lies. */
  private final double fineGrained;

  private NoiseBins(NoiseBlocks blocks, Spectrum known) {
    this.blocks = blocks;
    CosineBasis basis = blocks.basis;
    double[] spectrum = basis.variances(known.correlation);
    double[] merit = new double[basis.size];
    double mixed = 0;
    for (int k = 0; k < basis.size; k++) {
      spectrum[k] = Math.max(spectrum[k], LEAST_POWER);
      double clean = spectrum[k] * known.share(basis, k);
      merit[k] = basis.isMixed(k) ? clean * Math.sqrt(clean) * basis.fineness(k) : 0;
      // Where the noise has next to no power, what is measured is rounding.
      mixed += basis.isMixed(k) ? Ramp.between(spectrum[k], 0.05, 0.3) : 0;
    }
    double[] widest = best(merit, BAND_SHARES[0] * mixed);
    double[] texture = textureWeights(basis, spectrum, widest);
    for (int half = 0; half < 2; half++) {
      for (int band = 0; band < fine.length; band++) {
        fine[band][half] = new Band(blocks, best(merit, BAND_SHARES[band] * mixed), spectrum, half);
      }
      coarse[half] = new Band(blocks, texture, spectrum, half);
    }
    // The middle band stands for all three.
    double[] second = best(merit, BAND_SHARES[1] * mixed);
    float[] seen = blocks.weighted(blocks.coefficients, basis.meanSeenBy(second));
    fineGrained = 1 - Ramp.between(spectrum[0], 3, 6);
    levelVariance = 2 * spectrum[0] / basis.size;
    levels = new double[blocks.count];
    for (int block = 0; block < levels.length; block++) {
      levels[block] = blocks.origin[block] + blocks.unit * seen[block];
    }
  }

  /** The bins from dark to bright, which are narrow where blocks abound. */
  static List<NoiseBin> measure(NoiseBlocks blocks, Spectrum known) {
    return blocks.count == 0 ? new ArrayList<>() : new NoiseBins(blocks, known).measure();
  }

  /** Weights that sum to 1, on about this many coefficients of the highest merit, and on three. */
  private static double[] best(double[] merit, double count) {
    double[] sorted = merit.clone();
    Arrays.sort(sorted);
    double edge = sorted[Math.max(0, sorted.length - (int) Math.max(3, Math.round(count)))];
    double[] weights = new double[merit.length];
    double sum = 0;
    for (int k = 0; k < merit.length; k++) {
      weights[k] = Ramp.between(merit[k], 0.9 * edge, 1.1 * edge);
      sum += weights[k];
    }
    for (int k = 0; sum > 0 && k < merit.length; k++) {
      weights[k] /= sum;
    }
    return weights;
  }

  /**
   * Where texture shows first. Slopes and soft bumps do not reach the fine coefficients, so they
   * count only where the noise is so coarse that it must be measured right beside them.
   */
  private static double[] textureWeights(CosineBasis basis, double[] spectrum, double[] measured) {
    double[] weights = new double[basis.size];
    double slopes = Ramp.between(spectrum[0], 3, 8);
    for (int k = 1; k < basis.size; k++) {
      double radius = basis.radius(k);
      double share = basis.isMixed(k) && radius > 0.2 ? 1 : slopes;
      double falling = 1 / (radius * radius + 0.1);
      weights[k] = measured[k] > 0 ? 0 : share * spectrum[k] * falling * falling;
    }
    return weights;
  }

  private List<NoiseBin> measure() {
    int[] sorted = NoiseBlocks.order(levels);
    double lowest = levels[sorted[0]];
    double range = levels[sorted[sorted.length - 1]] - lowest;
    // Cutting starts at the ground, so that an inverted image gets the same bins.
    boolean inverted = levels[sorted[sorted.length / 2]] > lowest + range / 2;
    for (int i = 0; inverted && 2 * i < sorted.length; i++) {
      int swapped = sorted[i];
      sorted[i] = sorted[sorted.length - 1 - i];
      sorted[sorted.length - 1 - i] = swapped;
    }
    int least = (int) Math.ceil(LEAST_BLOCKS / blocks.independence);
    int most = Math.max(2 * least, sorted.length / BINS);
    List<Reading> readings = new ArrayList<>();
    int from = 0;
    double power = 0;
    for (int to = 1; to <= sorted.length; to++) {
      power += fine[0][0].power[sorted[to - 1]] + fine[0][1].power[sorted[to - 1]];
      boolean ends = to == sorted.length;
      if (!ends && to - from >= least && sorted.length - to >= least) {
        double width = Math.abs(levels[sorted[to]] - levels[sorted[from]]);
        // Narrower bins would part the blocks by the noise in their means, and flatten the line.
        double chance = 2 * blocks.unit * Math.sqrt(levelVariance * power / (2 * (to - from)));
        double upper = Math.abs(levels[sorted[to]] - levels[sorted[(from + to) / 2]]);
        ends = to - from >= most || width > range / (BINS * Math.sqrt(3));
        ends &= upper > Math.min(chance, range / 7);
      }
      if (ends) {
        readings.add(inverted ? 0 : readings.size(), read(Arrays.copyOfRange(sorted, from, to)));
        from = to;
        power = 0;
      }
    }
    double[] sizes = new double[fine.length];
    for (int band = 0; band < sizes.length; band++) {
      sizes[band] = fine[band][0].size + fine[band][1].size;
    }
    return Reading.toBins(readings, sizes);
  }

  private Reading read(int[] members) {
    double[][] weights = {flatness(members, 1), flatness(members, 0)};
    Reading reading = new Reading(fine.length);
    double first = levels[members[0]];
    double total = 0;
    for (int i = 0; i < members.length; i++) {
      double weight = weights[0][i] + weights[1][i];
      total += weight;
      reading.mean += weight * (levels[members[i]] - first);
      reading.saturated += weight * blocks.saturated()[members[i]];
      reading.kurtosis += weight * blocks.kurtosis[members[i]];
      reading.brightness += levels[members[i]] / members.length;
    }
    reading.mean = first + reading.mean / total;
    reading.saturated /= total;
    reading.kurtosis /= total;
    reading.share = (double) members.length / blocks.count;
    reading.worth = Math.max(1, blocks.independence * total / 2);
    double squaredUnit = blocks.unit * blocks.unit;
    for (int band = 0; band < fine.length; band++) {
      reading.fine[band] = squaredUnit * power(fine[band], members, weights);
    }
    reading.coarse = squaredUnit * power(coarse, members, weights);
    reading.unevenness = fineGrained * unevenness(fine[1], members, weights);
    return reading;
  }

  /** Noise in one half of a band says nothing of the other, so what they share is not chance. */
  private static double unevenness(Band[] halves, int[] members, double[][] weights) {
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
    // A power varies twice as much as its root.
    return ones * others > 0 ? 4 * (total * products / (ones * others) - 1) : 0;
  }

  /** The mean power of both halves of a band, each with its own weights on the blocks. */
  private static double power(Band[] halves, int[] members, double[][] weights) {
    double sum = 0;
    double total = 0;
    for (int half = 0; half < 2; half++) {
      for (int i = 0; i < members.length; i++) {
        double weight = halves[half].size * weights[half][i];
        sum += weight * halves[half].power[members[i]];
        total += weight;
      }
    }
    return total > 0 ? sum / total : 0;
  }

  /** From 1 down to 0 for a block in which this half shows more texture than chance explains. */
  private double[] flatness(int[] members, int half) {
    double[] weights = new double[members.length];
    Band noise = fine[0][half];
    if (noise.size == 0 || coarse[half].size == 0) {
      Arrays.fill(weights, 1);
      return weights;
    }
    float[] values = new float[members.length];
    for (int i = 0; i < members.length; i++) {
      values[i] = noise.power[members[i]];
    }
    double weak = Quantile.of(values, 0.15);
    double usual = Math.max(weak > 0 ? 1.8 * weak : Quantile.of(values, 0.5), Float.MIN_NORMAL);
    for (int i = 0; i < members.length; i++) {
      weights[i] = Math.max(0, coarse[half].power[members[i]] - noise.power[members[i]]) / usual;
      values[i] = (float) weights[i];
    }
    double flattest = Quantile.of(values, 0.1);
    double chance = Math.sqrt(2 / coarse[half].size + 2 / noise.size);
    for (int i = 0; i < members.length; i++) {
      weights[i] = 1 - Ramp.between(weights[i], flattest + chance / 2, 1.5 * flattest + 2 * chance);
      // A sharp edge is nearly white, but far stronger than any noise of its bin.
      double own = noise.power[members[i]];
      weights[i] *= weak > 0 ? 1 - 0.999 * Ramp.between(own, EDGE * weak, 2 * EDGE * weak) : 1;
    }
    return weights;
  }
}
