package tvpwl.pilot;

import tvpwl.grid.Rows;

/** The pilot's linear row kernels. {@link Rows} explains the loops' shape. */
final class Sums {
  private Sums() {}

  /** out = Σ weights[i]·terms[first + i], over so many terms. */
  static void weighted(float[] out, float[][] terms, int first, float[] weights, int count) {
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      int at = first + i;
      float a = weights[i];
      float b = weights[i + 1];
      float c = weights[i + 2];
      float d = weights[i + 3];
      if (i == 0) {
        setFour(out, terms[at], terms[at + 1], terms[at + 2], terms[at + 3], a, b, c, d);
      } else {
        addFour(out, terms[at], terms[at + 1], terms[at + 2], terms[at + 3], a, b, c, d);
      }
    }
    for (; i < count; i++) {
      if (i == 0) {
        Rows.affine(out, terms[first], weights[0], 0);
      } else {
        Rows.add(out, terms[first + i], weights[i]);
      }
    }
  }

  /** (sum, difference) = (x + y, x − y), which may be in place. */
  static void butterfly(float[] sum, float[] difference, float[] x, float[] y) {
    for (int i = 0; i < sum.length; i++) {
      float a = x[i];
      float b = y[i];
      sum[i] = a + b;
      difference[i] = a - b;
    }
  }

  /** out = a·(x + y + z) + b. */
  static void three(float[] out, float[] x, float[] y, float[] z, float a, float b) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * (x[i] + y[i] + z[i]) + b;
    }
  }

  private static void setFour(
      float[] out, float[] w, float[] x, float[] y, float[] z, float a, float b, float c, float d) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  private static void addFour(
      float[] out, float[] w, float[] x, float[] y, float[] z, float a, float b, float c, float d) {
    for (int i = 0; i < out.length; i++) {
      out[i] = out[i] + a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }
}
