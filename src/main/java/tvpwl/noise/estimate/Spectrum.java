package tvpwl.noise.estimate;

import java.util.Arrays;
import tvpwl.noise.Correlation;

/** The noise's power at each frequency, beside that of the flattest blocks which show it. */
final class Spectrum {
  static final Spectrum WHITE = white(new double[2], false);

  /** A correlation is dropped from the lag on where it stays below this. */
  private static final double NEGLIGIBLE = 0.012;

  /** Correlations are rounded to these parts, which keeps a tuning's text short. */
  private static final double PARTS = 10_000;

  final Correlation correlation;

  /** For x and y, the variance of the lines' offsets over that of the noise. */
  final double[] stripes;

  /** Whether a strong, coarse grain lies evenly over the image, and was not taken for noise. */
  final boolean leavesGrain;

  /** Logarithms, on the mixed coefficients of a square block. */
  private final FrequencyTable floor;

  private final FrequencyTable noise;

  Spectrum(FrequencyTable floor, FrequencyTable noise, double[] stripes, boolean leavesGrain) {
    this.leavesGrain = leavesGrain;
    this.floor = floor;
    this.noise = noise;
    this.stripes = stripes;
    correlation = noise.side == 1 ? Correlation.WHITE : correlation(noise);
  }

  static Spectrum white(double[] stripes, boolean leavesGrain) {
    return new Spectrum(new FrequencyTable(1), new FrequencyTable(1), stripes, leavesGrain);
  }

  double colour() {
    return correlation.betweenNeighbours();
  }

  boolean isWhite() {
    return correlation.reach() == 0;
  }

  /** The share of the flattest blocks' power that is noise, at a coefficient of any basis. */
  double share(CosineBasis basis, int k) {
    return Math.min(1, StrictMath.exp(at(noise, basis, k) - at(floor, basis, k)));
  }

  private static double at(FrequencyTable table, CosineBasis basis, int k) {
    int side = table.side + 1;
    int row = k / basis.width;
    return table.at(k % basis.width * side / basis.width - 1, row * side / basis.height - 1);
  }

  /** The inverse transform of the power, which is continued to the frequencies 0 and π. */
  private static Correlation correlation(FrequencyTable logs) {
    int side = logs.side + 1;
    double[][] cosines = new double[side][side + 1];
    for (int lag = 0; lag < side; lag++) {
      for (int u = 0; u <= side; u++) {
        cosines[lag][u] = (u % side == 0 ? 0.5 : 1) * StrictMath.cos(Math.PI * u * lag / side);
      }
    }
    double[][] values = new double[side][side];
    for (int v = 0; v <= side; v++) {
      double[] across = new double[side];
      for (int u = 0; u <= side; u++) {
        double power = StrictMath.exp(logs.at(u - 1, v - 1));
        for (int dx = 0; dx < side; dx++) {
          across[dx] += power * cosines[dx][u];
        }
      }
      for (int dy = 0; dy < side; dy++) {
        for (int dx = 0; dx < side; dx++) {
          values[dy][dx] += across[dx] * cosines[dy][v];
        }
      }
    }
    return cut(values);
  }

  private static Correlation cut(double[][] covariance) {
    int reach = 0;
    for (int dy = 0; dy < covariance.length; dy++) {
      for (int dx = 0; dx < covariance.length; dx++) {
        if (Math.abs(covariance[dy][dx]) > NEGLIGIBLE * covariance[0][0]) {
          reach = Math.max(reach, Math.max(dx, dy));
        }
      }
    }
    double[] values = new double[(reach + 1) * (reach + 1)];
    int side = reach + 1;
    Arrays.setAll(
        values,
        lag -> Math.rint(PARTS * covariance[lag / side][lag % side] / covariance[0][0]) / PARTS);
    return new Correlation(reach, values);
  }
}
