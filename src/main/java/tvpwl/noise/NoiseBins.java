package tvpwl.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tvpwl.noise.NoiseBlocks.Kind;

/**
 * Measures the noise's variance at each intensity.
 *
 * <p>In each bin of block means, the coarse coefficients pick the flattest blocks and the fine ones
 * give the variance. Noise in the two sets is independent, so the choice does not bias the measure.
 */
final class NoiseBins {
  /** The nested sets of fine coefficients, as shares of all. The later ones see less texture. */
  private static final double[] BAND_SHARES = {0.35, 0.145, 0.065};

  private static final int BINS = 12;
  private static final int LEAST_BLOCKS = 8;

  /** No bin is trusted further than this, since no detector follows the line exactly. */
  private static final double MODEL_ERROR = 0.03;

  private final NoiseBlocks blocks;
  private final double[] brightness;
  private final Band[] bands = new Band[BAND_SHARES.length];
  private final float[] texture;
  private final int textureCoefficients;

  NoiseBins(NoiseBlocks blocks, Correlation correlation) {
    this.blocks = blocks;
    // Single photons move a block's mean and its variance together, right along the line.
    boolean sparse = 10 * blocks.count(Kind.SPIKY) > blocks.count(Kind.ORDINARY);
    brightness = sparse ? blocks.mean : blocks.brightness;
    CosineBasis basis = blocks.basis;
    double[] spectrum = new double[basis.size];
    Arrays.setAll(spectrum, k -> Math.max(basis.variance(k, correlation), 0.01));
    double[] merit = new double[basis.size];
    Arrays.setAll(merit, k -> spectrum[k] * basis.fineness(k));
    int[] order =
        IntStream.range(1, basis.size)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -merit[k]))
            .mapToInt(k -> k)
            .toArray();
    for (int i = 0; i < bands.length; i++) {
      int size = (int) Math.max(1, BAND_SHARES[i] * basis.size);
      bands[i] = new Band(Arrays.copyOf(order, size), spectrum);
    }
    // Slopes and soft bumps, which fill the first few coefficients, do not reach the fine ones.
    int smooth = Math.max(1, 3 * Math.max(basis.width, basis.height) / 8);
    int[] coarse =
        Arrays.stream(order)
            .skip(bands[0].size)
            .filter(k -> k % basis.width + k / basis.width > smooth)
            .toArray();
    texture = blocks.weighted(blocks.power, whitening(coarse, spectrum));
    textureCoefficients = coarse.length;
  }

  private static double[] whitening(int[] coefficients, double[] spectrum) {
    double[] weights = new double[spectrum.length];
    for (int k : coefficients) {
      weights[k] = 1 / (spectrum[k] * coefficients.length);
    }
    return weights;
  }

  /** The bins of these blocks, from dark to bright. Narrow where blocks abound. */
  List<NoiseBin> measure(int[] chosen) {
    int[] sorted = byMean(chosen);
    double range = brightness[sorted[sorted.length - 1]] - brightness[sorted[0]];
    int least = (int) Math.ceil(LEAST_BLOCKS / blocks.independence);
    int most = Math.max(2 * least, sorted.length / BINS);
    List<NoiseBin> bins = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= sorted.length; to++) {
      boolean ends = to == sorted.length;
      if (!ends && to - from >= least && sorted.length - to >= least) {
        // The odd factor keeps whole-number data off the limit, where rounding would decide.
        double width = brightness[sorted[to]] - brightness[sorted[from]];
        ends = to - from >= most || width > range / (BINS * Math.sqrt(2));
      }
      if (ends) {
        NoiseBin bin = measureBin(Arrays.copyOfRange(sorted, from, to));
        if (bin.variance > 0) {
          bins.add(bin);
        }
        from = to;
      }
    }
    return bins;
  }

  /** Sorts by a rounded mean, so that equal means keep their order in any units. */
  private int[] byMean(int[] chosen) {
    double low = Double.MAX_VALUE;
    double high = -Double.MAX_VALUE;
    for (int block : chosen) {
      low = Math.min(low, brightness[block]);
      high = Math.max(high, brightness[block]);
    }
    double scale = high > low ? 3000 * Math.PI / (high - low) : 0;
    long[] keys = new long[chosen.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = Math.round((brightness[chosen[i]] - low) * scale) << 32 | chosen[i];
    }
    Arrays.sort(keys);
    int[] sorted = new int[keys.length];
    Arrays.setAll(sorted, i -> (int) keys[i]);
    return sorted;
  }

  private NoiseBin measureBin(int[] members) {
    double[] weights = flatness(members);
    double effective = blocks.independence / Arrays.stream(weights).map(w -> w * w).sum();
    effective = Math.max(1, effective);
    double[] variances = new double[bands.length];
    Arrays.setAll(variances, i -> average(bands[i].power, members, weights));
    // Move to finer coefficients amid texture, and on while they show clearly less.
    double coarse = average(texture, members, weights);
    int band = coarse > 1.5 * variances[0] && variances[1] > 0 ? 1 : 0;
    double excess = 0;
    for (int i = band + 1; i < bands.length; i++) {
      double chance = Math.sqrt(2 * (1.0 / bands[i].size - 1.0 / bands[band].size) / effective);
      double drop = Math.log(variances[band] / variances[i]);
      if (drop > 2.5 * chance + MODEL_ERROR && variances[i] > 0) {
        band = i;
        excess = drop;
      }
    }
    double variance = variances[band] * blocks.unit * blocks.unit;
    double mean = blocks.unit * average(bands[band].level, members, weights);
    mean += average(blocks.origin, members, weights);
    double structure = Math.log(Math.max(1, coarse / variances[band]));
    double doubt = MODEL_ERROR + 0.05 * structure + 0.1 * excess;
    double error = Math.sqrt(2 / (bands[band].size * effective) + doubt * doubt);
    // Zeros among photon counts are not clipped. The next value then lies a whole photon above.
    double gap = (double) blocks.secondLeast - blocks.least;
    boolean counts = gap > 0.35 * Math.sqrt(variance) && structure < 1;
    double low = counts ? 0 : average(blocks.atLeast, members, weights);
    return NoiseBin.measured(
        mean, variance, error, low, average(blocks.atGreatest, members, weights));
  }

  /** Weights that sum to 1 and fade out where a block has more texture than chance explains. */
  private double[] flatness(int[] members) {
    float[] sorted = new float[members.length];
    for (int i = 0; i < members.length; i++) {
      sorted[i] = texture[members[i]];
    }
    Arrays.sort(sorted);
    double flat = sorted[members.length / 10];
    double chance = flat * 5 / Math.sqrt(Math.max(1, textureCoefficients));
    double[] weights = new double[members.length];
    double sum = 0;
    for (int i = 0; i < members.length; i++) {
      double above = texture[members[i]] - flat;
      weights[i] = above <= 0 ? 1 : Math.max(0, Math.min(1, 1.5 - above / chance));
      sum += weights[i];
    }
    for (int i = 0; i < members.length; i++) {
      weights[i] /= sum;
    }
    return weights;
  }

  private static double average(float[] values, int[] members, double[] weights) {
    double sum = 0;
    for (int i = 0; i < members.length; i++) {
      sum += weights[i] * values[members[i]];
    }
    return sum;
  }

  /** A set of coefficients, with each block's variance as they see it. */
  private final class Band {
    final int size;
    final float[] power;

    /** The mean of the block's pixels, each weighted as the band weights its noise. */
    final float[] level;

    Band(int[] coefficients, double[] spectrum) {
      size = coefficients.length;
      power = blocks.weighted(blocks.power, whitening(coefficients, spectrum));
      double[] weights = new double[spectrum.length];
      for (int pixel = 0; pixel < weights.length; pixel++) {
        for (int k : coefficients) {
          double value = blocks.basis.at(k, pixel);
          weights[pixel] += value * value / size;
        }
      }
      level = blocks.weighted(blocks.pixels, weights);
    }
  }
}
