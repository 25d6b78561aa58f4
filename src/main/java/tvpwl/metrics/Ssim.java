package tvpwl.metrics;

import java.util.Arrays;

/** The structural similarity of Wang, Bovik, Sheikh and Simoncelli (2004), window by window. */
final class Ssim {
  static final int WINDOW = 11;

  private static final double[] WEIGHTS = gaussian(1.5);

  private Ssim() {}

  private static double[] gaussian(double width) {
    double[] weights = new double[WINDOW];
    Arrays.setAll(weights, i -> Math.exp(-0.5 * Math.pow((i - (WINDOW - 1) / 2.0) / width, 2)));
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** The similarity in each window whose top row is {@code top}. */
  static double[] row(float[][] a, float[][] b, int top, double range) {
    int width = a[top].length;
    // The weighted sums of a, b, a² + b² and ab down each column.
    double[][] columns = new double[4][width];
    for (int j = 0; j < WINDOW; j++) {
      for (int x = 0; x < width; x++) {
        double p = a[top + j][x];
        double q = b[top + j][x];
        columns[0][x] += WEIGHTS[j] * p;
        columns[1][x] += WEIGHTS[j] * q;
        columns[2][x] += WEIGHTS[j] * (p * p + q * q);
        columns[3][x] += WEIGHTS[j] * p * q;
      }
    }
    double c1 = 1e-4 * range * range;
    double c2 = 9e-4 * range * range;
    double[] similarity = new double[Math.max(0, width - WINDOW + 1)];
    for (int x = 0; x < similarity.length; x++) {
      double meanA = across(columns[0], x);
      double meanB = across(columns[1], x);
      double squares = meanA * meanA + meanB * meanB;
      double variances = across(columns[2], x) - squares;
      double covariance = across(columns[3], x) - meanA * meanB;
      similarity[x] =
          (2 * meanA * meanB + c1) * (2 * covariance + c2) / ((squares + c1) * (variances + c2));
    }
    return similarity;
  }

  private static double across(double[] columns, int left) {
    double sum = 0;
    for (int i = 0; i < WINDOW; i++) {
      sum += WEIGHTS[i] * columns[left + i];
    }
    return sum;
  }
}
