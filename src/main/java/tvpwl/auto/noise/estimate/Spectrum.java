package tvpwl.auto.noise.estimate;

import java.util.Arrays;
import tvpwl.auto.noise.Correlation;

/** What the power spectrum of a sample's flattest DCT blocks says of its noise. */
final class Spectrum {
  static final Spectrum WHITE = new Spectrum(Correlation.WHITE, new double[2], false);

  /**
   * A correlation is cut off at the lag from which it stays below this, which is within its error.
   */
  private static final double NEGLIGIBLE = 0.012;

  /** Correlations are rounded to four decimals, which keeps a tuning's text short. */
  private static final double STEPS = 10_000;

  final Correlation correlation;

  /** For x and y, the variance of the lines' offsets over that of the noise. */
  final double[] stripes;

  /** Whether a strong, coarse grain lies evenly over the image, and was not taken for noise. */
  final boolean leavesGrain;

  Spectrum(Correlation correlation, double[] stripes, boolean leavesGrain) {
    this.correlation = correlation;
    this.stripes = stripes;
    this.leavesGrain = leavesGrain;
  }

  /**
   * The inverse Fourier transform of a log power, which is continued to the frequencies 0 and π.
   */
  static Correlation correlation(FrequencyTable logs) {
    int side = logs.side + 1;
    double[][] cosines = new double[side][side + 1];
    for (int lag = 0; lag < side; lag++) {
      for (int u = 0; u <= side; u++) {
        cosines[lag][u] = (u % side == 0 ? 1 : 2) * StrictMath.cos(Math.PI * u * lag / side);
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
        lag -> Math.rint(STEPS * covariance[lag / side][lag % side] / covariance[0][0]) / STEPS);
    return new Correlation(reach, values);
  }
}
