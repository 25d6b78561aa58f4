package tvpwl.image.grid;

/**
 * Arithmetic on whole rows, shaped for HotSpot's auto-vectoriser.
 *
 * <p>Fiji does not enable the Vector API, so every row kernel in this project obeys what JDK 17
 * needs to vectorise a loop: all arrays share one index (a neighbour along x is first copied to a
 * scratch row), and the body is short, with at most five arrays and no branch. One operation too
 * many makes a loop ten times slower, so run the kernel benchmark after a change.
 *
 * <p>A kernel with many callers goes through {@link Loop}, so that it is compiled once.
 */
public final class Rows {
  private Rows() {}

  /** out = a·x + b. */
  public static void affine(float[] out, float[] x, float a, float b) {
    Loop.AFFINE.call(out, x, x, a, b);
  }

  /** out += a·x. */
  public static void add(float[] out, float[] x, float a) {
    combine(out, out, x, a);
  }

  /** out = x + a·y. */
  public static void combine(float[] out, float[] x, float[] y, float a) {
    Loop.COMBINE.call(out, x, y, a, 0);
  }

  /** out = a·(x − y). */
  public static void difference(float[] out, float[] x, float[] y, float a) {
    Loop.DIFFERENCE.call(out, x, y, a, 0);
  }

  /** out += a·(x − y). */
  public static void addDifference(float[] out, float[] x, float[] y, float a) {
    Loop.ADD_DIFFERENCE.call(out, x, y, a, 0);
  }

  /** out = x·y. */
  public static void product(float[] out, float[] x, float[] y) {
    Loop.PRODUCT.call(out, x, y, 0, 0);
  }

  /** out += x·y. */
  public static void addProduct(float[] out, float[] x, float[] y) {
    Loop.ADD_PRODUCT.call(out, x, y, 0, 0);
  }

  /** out = x limited to [min, max]; NaN stays NaN. */
  public static void clamp(float[] out, float[] x, float min, float max) {
    Loop.CLAMP.call(out, x, x, min, max);
  }

  /** out = x/y. */
  public static void quotient(float[] out, float[] x, float[] y) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] / y[i];
    }
  }

  /** out = the larger of x and y. */
  public static void max(float[] out, float[] x, float[] y) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(x[i], y[i]);
    }
  }

  /** Gives missing values this one. */
  public static void replaceMissing(float[] x, float value) {
    if (mayLackPixels(x)) {
      for (int i = 0; i < x.length; i++) {
        x[i] = Float.isNaN(x[i]) ? value : x[i];
      }
    }
  }

  /** out = |x|. */
  public static void abs(float[] out, float[] x) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.abs(x[i]);
    }
  }

  /** out = √x. */
  public static void sqrt(float[] out, float[] x) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (float) Math.sqrt(x[i]);
    }
  }

  /**
   * out = the sum of the squares of components[from] to components[to − 1], which are at least one.
   */
  public static void sumOfSquares(float[] out, float[][] components, int from, int to) {
    int k = from + (to - from >= 3 ? 3 : 1);
    if (to - from >= 3) {
      threeSquares(out, components[from], components[from + 1], components[from + 2]);
    } else {
      product(out, components[from], components[from]);
    }
    for (; k < to; k++) {
      addProduct(out, components[k], components[k]);
    }
  }

  private static void threeSquares(float[] out, float[] x, float[] y, float[] z) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * x[i] + y[i] * y[i] + z[i] * z[i];
    }
  }

  /** The sum of x[from] to x[to − 1], in double precision. */
  public static double sum(float[] x, int from, int to) {
    // HotSpot may not reorder a sum, so eight terms are paired by hand to hide the latency.
    double sum = 0;
    int i = from;
    for (; i + 8 <= to; i += 8) {
      float first = (x[i] + x[i + 1]) + (x[i + 2] + x[i + 3]);
      float second = (x[i + 4] + x[i + 5]) + (x[i + 6] + x[i + 7]);
      sum += first + second;
    }
    for (; i < to; i++) {
      sum += x[i];
    }
    return sum;
  }

  /** The sum of a figure for each row, in their order. */
  public static double sum(double[] figures) {
    double sum = 0;
    for (double figure : figures) {
      sum += figure;
    }
    return sum;
  }

  /** False only where every value is finite. A sum of huge values may raise a false alarm. */
  public static boolean mayLackPixels(float[] x) {
    return !Double.isFinite(sum(x, 0, x.length));
  }
}
