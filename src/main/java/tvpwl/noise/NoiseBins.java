package tvpwl.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Measures the noise's variance at each intensity.
 *
 * <p>In each bin of block means, one half of the coefficients picks the flattest blocks and the
 * other gives the variance, and then they swap. So the choice does not bias the measure.
 */
final class NoiseBins {
  /** The nested bands of fine coefficients, as shares of all. The later ones see less texture. */
  private static final double[] BAND_SHARES = {0.4, 0.17, 0.07};

  private static final int BINS = 10;
  private static final int LEAST_BLOCKS = 6;

  /** No bin is trusted further than this, since no detector follows a line exactly. */
  private static final double MODEL_ERROR = 0.02;

  /** A measured spectrum is not exact, so no frequency is taken as free of noise. */
  private static final double LEAST_POWER = 1e-3;

  private final NoiseBlocks blocks;

  /** By band and half. */
  private final Band[][] fine = new Band[BAND_SHARES.length][2];

  private final Band[] coarse = new Band[2];

  /** Each block's mean as the fine coefficients see it, which is mostly its middle. */
  private final double[] levels;

  private NoiseBins(NoiseBlocks blocks, Spectrum known) {
    this.blocks = blocks;
    CosineBasis basis = blocks.basis;
    double[] spectrum = basis.variances(known.correlation);
    double[] merit = new double[basis.size];
    int mixed = 0;
    for (int k = 0; k < basis.size; k++) {
      spectrum[k] = Math.max(spectrum[k], LEAST_POWER);
      double clean = spectrum[k] * known.share(basis, k);
      merit[k] = basis.isMixed(k) ? clean * Math.sqrt(clean) * basis.fineness(k) : 0;
      mixed += basis.isMixed(k) ? 1 : 0;
    }
    double[] widest = best(merit, BAND_SHARES[0] * mixed);
    double[] texture = textureWeights(basis, spectrum, widest);
    for (int half = 0; half < 2; half++) {
      for (int band = 0; band < fine.length; band++) {
        fine[band][half] = new Band(blocks, best(merit, BAND_SHARES[band] * mixed), spectrum, half);
      }
      coarse[half] = new Band(blocks, texture, spectrum, half);
    }
    float[] seen = blocks.weighted(blocks.coefficients, basis.meanSeenBy(widest));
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
    double range = levels[sorted[sorted.length - 1]] - levels[sorted[0]];
    int least = (int) Math.ceil(LEAST_BLOCKS / blocks.independence);
    int most = Math.max(2 * least, sorted.length / BINS);
    List<NoiseBin> bins = new ArrayList<>();
    int from = 0;
    double power = 0;
    for (int to = 1; to <= sorted.length; to++) {
      power += fine[0][0].power[sorted[to - 1]] + fine[0][1].power[sorted[to - 1]];
      boolean ends = to == sorted.length;
      if (!ends && to - from >= least && sorted.length - to >= least) {
        double width = levels[sorted[to]] - levels[sorted[from]];
        // Narrower bins would part the blocks by the noise in their means, and flatten the line.
        double chance = 2 * blocks.unit * Math.sqrt(power / (to - from) / blocks.basis.size);
        ends = (to - from >= most && width > chance) || width > range / (BINS * Math.sqrt(3));
        ends &= width > Math.min(chance, range / Math.PI);
      }
      if (ends) {
        measure(Arrays.copyOfRange(sorted, from, to), bins);
        from = to;
        power = 0;
      }
    }
    return bins;
  }

  /** Adds the bin of these blocks, unless it has no noise. */
  private void measure(int[] members, List<NoiseBin> bins) {
    double[][] weights = {flatness(members, 1), flatness(members, 0)};
    double total = 0;
    double mean = 0;
    double brightness = 0;
    for (int i = 0; i < members.length; i++) {
      total += weights[0][i] + weights[1][i];
      mean += (weights[0][i] + weights[1][i]) * (levels[members[i]] - levels[members[0]]);
      brightness += levels[members[i]] / members.length;
    }
    double flat = Math.max(1, blocks.independence * total / 2);
    double variance = power(fine[0], members, weights);
    double texture = power(coarse, members, weights);
    double structure = variance > 0 ? Math.log(Math.max(1, texture / variance)) : 0;
    double size = size(fine[0]);
    double error = 2 / (size * flat);
    // Texture only adds, so a finer band bounds the variance, the more tightly amid texture.
    for (int band = 1; band < fine.length; band++) {
      double chance = Math.sqrt(2 * Math.max(0, 1 / size(fine[band]) - 1 / size) / flat);
      double slack = (3 * chance + MODEL_ERROR) / (1 + 2 * structure);
      double bound = power(fine[band], members, weights) * (1 + slack);
      if (bound > 0 && bound < variance) {
        double drop = Math.log(variance / bound);
        error += Math.min(chance * chance, drop * drop);
        structure += drop;
        variance = bound;
      }
    }
    if (variance > 0) {
      bins.add(
          new NoiseBin(
              levels[members[0]] + mean / total,
              variance * blocks.unit * blocks.unit,
              Math.sqrt(error + MODEL_ERROR * MODEL_ERROR),
              structure,
              brightness,
              (double) members.length / blocks.count));
    }
  }

  private static double size(Band[] halves) {
    return halves[0].size + halves[1].size;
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
    double usual = Math.max(1.2 * Quantile.of(values, 0.5), Float.MIN_NORMAL);
    // A bright photon raises coarse and fine power alike, so the excess is held against both the
    // bin's power and the block's own.
    for (int i = 0; i < members.length; i++) {
      double own = noise.power[members[i]];
      double scale = own > usual ? Math.sqrt(own * Math.sqrt(own * usual)) : usual;
      weights[i] = Math.max(0, coarse[half].power[members[i]] - own) / scale;
      values[i] = (float) weights[i];
    }
    double flattest = Quantile.of(values, 0.15);
    double chance = Math.sqrt(2 / coarse[half].size + 2 / noise.size);
    for (int i = 0; i < members.length; i++) {
      weights[i] = 1 - Ramp.between(weights[i], flattest + 2 * chance, 1.5 * flattest + 4 * chance);
    }
    return weights;
  }
}
