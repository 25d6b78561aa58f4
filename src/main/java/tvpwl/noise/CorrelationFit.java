package tvpwl.noise;

import java.util.Arrays;
import tvpwl.grid.Rows;

/**
 * Finds the noise's correlation from the spectrum of the flattest blocks.
 *
 * <p>Texture also adds power at coarse frequencies. Two things tell noise from it: noise is equally
 * strong in all blocks, and its spectrum is a broad bell where an image's rises to a peak.
 */
final class CorrelationFit {
  static final int SIDE = 8;
  static final int REACH = 3;

  private static final int LEAST_BLOCKS = 24;

  /** A weaker correlation between neighbours is taken as none. */
  static final double NEGLIGIBLE = 0.03;

  /** The first step down a bell from a blur of 1.12 pixels. A steeper one is a smooth image. */
  private static final double STEEPEST = Math.exp(Math.pow(1.12 * Math.PI / SIDE, 2));

  private final NoiseBlocks blocks;
  private final CosineBasis basis;
  private final int[] chosen;

  /** For each block, the factor that brings its noise to a common level; 0 if not chosen. */
  private final float[] scale;

  /** The flatness of each block as told by its even coefficients, and by its odd ones. */
  private final float[][] scores = new float[2][];

  private final float[][] sortedScores = new float[2][];

  private CorrelationFit(NoiseBlocks blocks, int[] chosen, Noise white) {
    this.blocks = blocks;
    this.chosen = chosen;
    basis = blocks.basis;
    scale = new float[blocks.count];
    for (int block : chosen) {
      scale[block] = (float) (blocks.unit * blocks.unit / white.variance(blocks.mean[block]));
    }
    for (int parity = 0; parity < 2; parity++) {
      double[] weights = new double[basis.size];
      for (int k = 0; k < weights.length; k++) {
        weights[k] = parity(k) == parity && radiusSquared(k) > 1 ? 1 : 0;
      }
      scores[parity] = blocks.weighted(blocks.power, weights);
      Rows.product(scores[parity], scores[parity], scale);
      sortedScores[parity] = new float[chosen.length];
      for (int i = 0; i < chosen.length; i++) {
        sortedScores[parity][i] = scores[parity][chosen[i]];
      }
      Arrays.sort(sortedScores[parity]);
    }
  }

  /** The model is the one found for white noise. Only its course over intensity matters. */
  static Correlation fit(NoiseBlocks blocks, int[] chosen, Noise white) {
    boolean enough = chosen.length * blocks.independence >= LEAST_BLOCKS;
    return enough && blocks.basis.width == SIDE && blocks.basis.height == SIDE
        ? new CorrelationFit(blocks, chosen, white).fit()
        : Correlation.WHITE;
  }

  private Correlation fit() {
    double[] spectrum = spectrum(0.05, 0.3);
    double[] bell = bell(spectrum);
    double fine = mean(spectrum, 50, 98);
    double middle = mean(spectrum, 8, 25);
    double chance = 1 / Math.sqrt(chosen.length * blocks.independence);
    double[] misfits = new double[basis.size];
    Arrays.setAll(misfits, k -> Math.pow(Math.log(spectrum[k] / bell[k]), 2));
    double misfit = Math.sqrt(Math.max(0, mean(misfits, 4, 32) - 10 * chance * chance));
    double rise = mean(spectrum(0.2, 0.5), 8, 25) - mean(spectrum(0.02, 0.12), 8, 25);
    boolean coloured = middle > (1.2 + 4 * chance) * fine;
    boolean even = rise < (0.35 + 2 * chance) * (middle - fine);
    boolean bellShaped = misfit < Math.min(0.5, 0.24 * Math.log(middle / fine));
    boolean shortRange = bell[0] < STEEPEST * Math.min(bell[1], bell[SIDE]);
    if (coloured && even && bellShaped && shortRange) {
      return anyShape(withoutImage(spectrum, bell));
    }
    return misfit < 0.13 ? alongOneAxis(spectrum(0.3, 0.6), chance) : Correlation.WHITE;
  }

  /** The Gaussian bell that best matches the middle frequencies, where an image is already weak. */
  private double[] bell(double[] spectrum) {
    LeastSquares squares = new LeastSquares(3);
    for (int k = 0; k < basis.size; k++) {
      if (radiusSquared(k) >= 8 && radiusSquared(k) <= 32) {
        double[] terms = {1, square(k % SIDE), square(k / SIDE)};
        squares.add(terms, Math.log(spectrum[k]), 1);
      }
    }
    double[] fit = squares.solve();
    double[] bell = new double[basis.size];
    Arrays.setAll(
        bell, k -> Math.exp(fit[0] + fit[1] * square(k % SIDE) + fit[2] * square(k / SIDE)));
    return bell;
  }

  /**
   * The mean power of each coefficient in the flattest blocks, whose weight fades out between two
   * quantiles. Each half of the coefficients picks the blocks for the other, which avoids a bias.
   */
  private double[] spectrum(double from, double to) {
    double[] spectrum = new double[basis.size];
    float[] weights = new float[blocks.count];
    float[] terms = new float[blocks.count];
    for (int parity = 0; parity < 2; parity++) {
      double full = sortedScores[parity][(int) (from * chosen.length)];
      double none = sortedScores[parity][(int) (to * chosen.length)];
      double total = 0;
      for (int block : chosen) {
        double score = scores[parity][block];
        double weight = score <= full ? 1 : Math.max(0, (none - score) / (none - full));
        // An edge may be so symmetric that one half of the coefficients does not see it.
        weight *= Math.max(0, Math.min(1, 8 - scores[1 - parity][block] / none));
        weights[block] = (float) (weight * scale[block]);
        total += weight;
      }
      for (int k = 1; k < basis.size; k++) {
        if (parity(k) != parity) {
          Rows.product(terms, weights, blocks.power[k]);
          spectrum[k] = Rows.sum(terms, 0, terms.length) / total;
        }
      }
    }
    return spectrum;
  }

  /**
   * Takes off what the image adds. Its power falls about as the cube of the frequency, from what
   * the first coefficients show above their cap. A steep slope there must not take off too much.
   */
  private static double[] withoutImage(double[] spectrum, double[] bell) {
    double[] noise = capped(spectrum, bell);
    for (int round = 0; round < 3; round++) {
      double first = mean(noise, 1, 1);
      double image = Math.min(mean(spectrum, 1, 1) - first, 0.75 * first);
      double[] rest = spectrum.clone();
      for (int k = 1; k < rest.length; k++) {
        double share = radiusSquared(k) > 1 ? Math.pow(radiusSquared(k), -1.5) : 0;
        rest[k] -= Math.min(image * share, 0.25 * rest[k]);
      }
      noise = capped(rest, bell);
    }
    return noise;
  }

  /**
   * Limits the coarsest coefficients by the bell, and by the trend of the next two rings where the
   * spectrum has a flatter top than a bell.
   */
  private static double[] capped(double[] spectrum, double[] bell) {
    double inner = mean(spectrum, 4, 5) / mean(bell, 4, 5);
    double outer = mean(spectrum, 8, 10) / mean(bell, 8, 10);
    double[] noise = spectrum.clone();
    for (int k = 1; k < noise.length; k++) {
      if (radiusSquared(k) < 8) {
        double trend = radiusSquared(k) < 4 ? inner * inner / outer : Double.POSITIVE_INFINITY;
        noise[k] = Math.min(spectrum[k], Math.min(1.05, trend) * bell[k]);
      }
    }
    return noise;
  }

  /** The covariances whose spectrum is nearest the measured one, in relative terms. */
  private Correlation anyShape(double[] spectrum) {
    double typical = mean(spectrum, 1, 98);
    int side = REACH + 1;
    LeastSquares squares = new LeastSquares(side * side);
    for (int k = 1; k < basis.size; k++) {
      double power = spectrum[k];
      double[] terms = new double[side * side];
      for (int lag = 0; lag < terms.length; lag++) {
        terms[lag] = basis.response(k, lag % side, lag / side);
      }
      squares.add(terms, power, 1 / (power + 0.1 * typical));
    }
    double[] covariances = squares.solve();
    double variance = covariances[0];
    Arrays.setAll(covariances, lag -> covariances[lag] / variance);
    boolean valid = variance > 0 && Arrays.stream(covariances).allMatch(c -> Math.abs(c) <= 1);
    return valid ? new Correlation(REACH, covariances) : Correlation.WHITE;
  }

  /**
   * A scanner's weak correlation along its lines. It shows where the frequency across the lines is
   * high, which an image hardly reaches. What both axes show alike is put down to texture.
   */
  private Correlation alongOneAxis(double[] spectrum, double chance) {
    double alongX = neighbourCorrelation(spectrum, 1, SIDE);
    double alongY = neighbourCorrelation(spectrum, SIDE, 1);
    double difference = Math.max(alongX, alongY) - Math.max(0, Math.min(alongX, alongY));
    if (!(difference > NEGLIGIBLE + chance && difference > Math.min(alongX, alongY))) {
      return Correlation.WHITE;
    }
    double value = Math.min(difference, 0.5);
    return new Correlation(
        1, alongX > alongY ? new double[] {1, value, 0, 0} : new double[] {1, 0, value, 0});
  }

  private double neighbourCorrelation(double[] spectrum, int strideAlong, int strideAcross) {
    LeastSquares squares = new LeastSquares(2);
    for (int across = SIDE / 2; across < SIDE; across++) {
      for (int along = 1; along < SIDE; along++) {
        double[] terms = {1, basis.response(along, 1, 0)};
        squares.add(terms, spectrum[along * strideAlong + across * strideAcross], 1);
      }
    }
    double[] covariances = squares.solve();
    return covariances[1] / covariances[0];
  }

  /** The mean over a ring of frequencies, with both limits on u² + v² included. */
  private static double mean(double[] spectrum, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int k = 0; k < spectrum.length; k++) {
      if (radiusSquared(k) >= from && radiusSquared(k) <= to) {
        sum += spectrum[k];
        count++;
      }
    }
    return sum / count;
  }

  private static int radiusSquared(int k) {
    return square(k % SIDE) + square(k / SIDE);
  }

  private static int square(int value) {
    return value * value;
  }

  private static int parity(int k) {
    return (k % SIDE + k / SIDE) % 2;
  }
}
