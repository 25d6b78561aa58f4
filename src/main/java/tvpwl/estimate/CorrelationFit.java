package tvpwl.estimate;

import java.util.Arrays;
import java.util.function.IntPredicate;
import tvpwl.grid.Rows;

/**
 * Finds the noise's correlation from the spectrum of the flattest blocks.
 *
 * <p>Texture also adds power at coarse frequencies. Two things tell noise from it: noise is equally
 * strong in all blocks, and its spectrum levels off where an image's keeps rising.
 */
final class CorrelationFit {
  static final int SIDE = 8;
  static final int REACH = 3;

  private static final int LEAST_BLOCKS = 24;

  /** A weaker correlation between neighbours is taken as none. */
  static final double NEGLIGIBLE = 0.04;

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
    double[] flattest = spectrum(0.05, 0.25);
    double[] typical = spectrum(0.4, 0.8);
    double fine = mean(flattest, k -> radiusSquared(k) >= 50);
    double middle = mean(flattest, k -> radiusSquared(k) >= 4 && radiusSquared(k) <= 20);
    double rise = mean(typical, k -> radiusSquared(k) >= 4 && radiusSquared(k) <= 20) - middle;
    double inner = mean(flattest, k -> radiusSquared(k) >= 4 && radiusSquared(k) <= 8) - fine;
    double outer = mean(flattest, k -> radiusSquared(k) >= 13 && radiusSquared(k) <= 20) - fine;
    double chance = 1 / Math.sqrt(chosen.length * blocks.independence);
    boolean coloured = middle > (1.3 + 5 * chance) * fine;
    boolean even = rise < (0.3 + chance) * (middle - fine);
    boolean levelsOff = inner < 3.5 * outer;
    return coloured && even && levelsOff ? anyShape(spectrum(0.2, 0.6)) : alongOneAxis(typical);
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

  /** The covariances whose spectrum is nearest the measured one, in relative terms. */
  private Correlation anyShape(double[] spectrum) {
    // The image dominates the coarsest coefficients, so their neighbours set a limit on them.
    double limit = 1.25 * mean(spectrum, k -> radiusSquared(k) >= 4 && radiusSquared(k) <= 5);
    double typical = mean(spectrum, k -> k > 0);
    int side = REACH + 1;
    LeastSquares squares = new LeastSquares(side * side);
    for (int k = 1; k < basis.size; k++) {
      double power = radiusSquared(k) < 4 ? Math.min(spectrum[k], limit) : spectrum[k];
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
  private Correlation alongOneAxis(double[] spectrum) {
    double alongX = neighbourCorrelation(spectrum, 1, SIDE);
    double alongY = neighbourCorrelation(spectrum, SIDE, 1);
    double difference = Math.max(alongX, alongY) - Math.max(0, Math.min(alongX, alongY));
    double chance = 0.3 / Math.sqrt(chosen.length * blocks.independence);
    if (!(difference > NEGLIGIBLE + 3 * chance && difference > Math.min(alongX, alongY))) {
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

  private static double mean(double[] spectrum, IntPredicate within) {
    double sum = 0;
    int count = 0;
    for (int k = 0; k < spectrum.length; k++) {
      if (within.test(k)) {
        sum += spectrum[k];
        count++;
      }
    }
    return sum / count;
  }

  private static int radiusSquared(int k) {
    return (k % SIDE) * (k % SIDE) + (k / SIDE) * (k / SIDE);
  }

  private static int parity(int k) {
    return (k % SIDE + k / SIDE) % 2;
  }
}
