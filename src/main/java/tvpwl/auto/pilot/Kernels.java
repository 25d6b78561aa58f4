package tvpwl.auto.pilot;

import static tvpwl.auto.pilot.fourier.Spectra.UNIT_GAIN;

import tvpwl.image.grid.Rows;

/**
 * The filters' loops, in the shape that {@link Rows} explains. Each overwrites its first argument.
 *
 * <p>For a signal-to-noise ratio SNR, the <i>Wiener gain</i> is SNR/(1 + SNR). The <i>change</i> is
 * that less 1: the factor on a coefficient that gives what the filter adds to the plane.
 */
final class Kernels {
  private Kernels() {}

  /** x = the change for SNR = x·y·z·w. */
  static void wienerChangeOfProduct(float[] x, float[] y, float[] z, float[] w) {
    for (int i = 0; i < x.length; i++) {
      x[i] = -UNIT_GAIN / (1 + x[i] * y[i] * z[i] * w[i]);
    }
  }

  /** x = the change for SNR = a·√(x·y). */
  static void wienerChangeOfMean(float[] x, float[] y, float a) {
    for (int i = 0; i < x.length; i++) {
      x[i] = -UNIT_GAIN / (1 + a * (float) Math.sqrt(x[i] * y[i]));
    }
  }

  /** x = the change for SNR = w·(y·x²/z)². */
  static void wienerChangeOfRatio(float[] x, float[] y, float[] z, float[] w) {
    for (int i = 0; i < x.length; i++) {
      float root = y[i] * x[i] * x[i] / z[i];
      x[i] = -UNIT_GAIN / (1 + w[i] * root * root);
    }
  }

  /** x = the Wiener gain for SNR = x²·(y + a)·z·w. */
  static void wienerGain(float[] x, float[] y, float[] z, float[] w, float a) {
    for (int i = 0; i < x.length; i++) {
      x[i] = UNIT_GAIN - UNIT_GAIN / (1 + x[i] * x[i] * (y[i] + a) * z[i] * w[i]);
    }
  }

  /** Overwrites both: (x, y) = (x·y², x·y⁴). */
  static void timesSquareAndFourthPower(float[] x, float[] y) {
    for (int i = 0; i < x.length; i++) {
      float square = y[i] * y[i];
      float product = square * x[i];
      x[i] = product;
      y[i] = square * product;
    }
  }

  /** out = rate·d/(1 + d²/k), for d = y − x: Perona and Malik's flux. */
  static void diffusionFlux(float[] out, float[] x, float[] y, float[] k, float rate) {
    for (int i = 0; i < out.length; i++) {
      float d = y[i] - x[i];
      out[i] = rate * d * k[i] / (k[i] + d * d);
    }
  }
}
