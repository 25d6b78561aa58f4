package tvpwl.noise.estimate;

import java.util.ArrayList;
import java.util.List;
import tvpwl.noise.Ramp;

/**
 * The power that a bin's flattest blocks show in nested bands of fine coefficients. The widest band
 * is the most exact, and the finer ones see less texture. So the widest serves, until a finer one
 * shows clearly less: in this bin, or in all bins with texture together.
 */
final class Reading {
  /** No bin is trusted further than this, since no detector follows a line exactly. */
  private static final double MODEL_ERROR = 0.02;

  /** The doubt in a textured bin whose fine power is not all noise. */
  private static final double BOUND_ERROR = 3;

  /** Fine power counts as noise up to the first unevenness, and not from the second on. */
  private static final double EVEN = 0.05;

  private static final double UNEVEN = 0.8;

  /** Spots stay out of the fine bands up to the first kurtosis, and fill them from the second. */
  private static final double SOFT = 7;

  private static final double SHARP = 14;

  /** From the widest band to the finest. */
  final double[] fine;

  double coarse;

  /** The mean kurtosis of the blocks' pixels. */
  double kurtosis;

  /** The squared coefficient of variation of the fine power from block to block, beyond chance. */
  double unevenness;

  /** The number of independent blocks that were read. */
  double worth;

  /** These four are as in a {@link NoiseBin}. */
  double mean;

  double saturated;
  double brightness;
  double share;

  Reading(int bands) {
    fine = new double[bands];
  }

  /** The bins that have noise. The sizes are the bands' numbers of coefficients. */
  static List<NoiseBin> toBins(List<Reading> readings, double[] sizes) {
    double[] leaks = new double[sizes.length];
    for (int band = 1; band < sizes.length; band++) {
      double worth = 0;
      double ratios = 0;
      for (Reading reading : readings) {
        double weight = reading.worth * reading.textured();
        if (reading.fine[band - 1] > 0) {
          worth += weight;
          ratios += weight * reading.fine[band] / reading.fine[band - 1];
        }
      }
      // Amid texture a few bright pixels carry a block's noise, so it is worth less.
      leaks[band] = ratios > 0 ? leak(worth / ratios, sizes[band - 1], sizes[band], worth / 2) : 0;
      // With blocks to spare, the finer band costs nothing.
      double error = Math.sqrt(4 / (sizes[band] * worth));
      leaks[band] = Math.max(leaks[band], 1 - Ramp.between(error, MODEL_ERROR, 2 * MODEL_ERROR));
    }
    double least = Double.MAX_VALUE;
    for (Reading reading : readings) {
      least = reading.fine[0] > 0 ? Math.min(least, reading.fine[0]) : least;
    }
    List<NoiseBin> bins = new ArrayList<>();
    for (Reading reading : readings) {
      if (reading.fine[0] > 0) {
        bins.add(reading.toBin(sizes, leaks, least));
      }
    }
    return bins;
  }

  /** From 0 to 1, how surely a wider band shows more than a finer one. */
  private static double leak(double ratio, double wider, double finer, double worth) {
    double chance = Math.sqrt(2 * Math.max(0, 1 / finer - 1 / wider) / worth) + MODEL_ERROR;
    return Ramp.between(Math.log(ratio), 1.5 * chance, 3 * chance);
  }

  private NoiseBin toBin(double[] sizes, double[] leaks, double least) {
    double variance = fine[0];
    double size = sizes[0];

    for (int band = 1; band < fine.length; band++) {
      if (fine[band] > 0 && sizes[band] < size) {
        double own = leak(variance / fine[band], size, sizes[band], worth);
        double step = Math.max(own, leaks[band] * textured());

        variance += step * (fine[band] - variance);
        size += step * (sizes[band] - size);
      }
    }
    double error = Math.sqrt(2 / (size * worth) + MODEL_ERROR * MODEL_ERROR);
    double uneven = Ramp.between(unevenness - 1 / Math.sqrt(worth), EVEN, UNEVEN);
    // Only bright spots can outweigh their own noise.
    double sharp = Ramp.between(kurtosis, SOFT, SHARP) * Ramp.between(variance / least, 4, 30);
    double doubt = BOUND_ERROR * textured() * Math.max(uneven, sharp);
    return new NoiseBin(mean, variance, error, structure(), doubt, saturated, brightness, share);
  }

  private double structure() {
    // A fine pattern tilts the spectrum the other way.
    double tilt = fine[0] > 0 && coarse > 0 ? Math.log(coarse / fine[0]) : 0;
    return Math.max(0, Math.max(tilt, -2 * tilt - 0.4));
  }

  private double textured() {
    return Ramp.between(structure(), 0.2, 0.6);
  }
}
