package tvpwl.auto.pilot.fourier;

import tvpwl.image.grid.Rows;

/**
 * The sums of rows that the transforms are made of. {@link Rows} explains the loops' shape. They
 * have many callers, so they are constants behind one call, which HotSpot cannot inline and
 * compiles once.
 */
public enum Sums {
  /** With brackets, HotSpot would not vectorise it. */
  FOUR {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] z, float a, float b, float c, float d) {
      for (int i = 0; i < o.length; i++) {
        o[i] = a * w[i] + b * x[i] + c * y[i] + d * z[i];
      }
    }
  },
  ADD_FOUR {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] z, float a, float b, float c, float d) {
      for (int i = 0; i < o.length; i++) {
        o[i] = o[i] + a * w[i] + b * x[i] + c * y[i] + d * z[i];
      }
    }
  },
  THREE {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] z, float a, float b, float c, float d) {
      for (int i = 0; i < o.length; i++) {
        o[i] = a * (w[i] + x[i] + y[i]) + b;
      }
    }
  },
  BUTTERFLY {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] z, float a, float b, float c, float d) {
      for (int i = 0; i < o.length; i++) {
        float first = x[i];
        float second = y[i];
        o[i] = first + second;
        w[i] = first - second;
      }
    }
  };

  private static final Sums[] ALL = values();

  abstract void loop(
      float[] o, float[] w, float[] x, float[] y, float[] z, float a, float b, float c, float d);

  @SuppressWarnings("EnumOrdinal") // The array hides which constant this is.
  private void call(
      float[] o, float[] w, float[] x, float[] y, float[] z, float a, float b, float c, float d) {
    ALL[ordinal()].loop(o, w, x, y, z, a, b, c, d);
  }

  /** out = a·(x + y + z) + b. */
  static void ofThree(float[] out, float[] x, float[] y, float[] z, float a, float b) {
    THREE.call(out, x, y, z, z, a, b, 0, 0);
  }

  /** sum = x + y and difference = x − y, which may be in place. */
  static void butterfly(float[] sum, float[] difference, float[] x, float[] y) {
    BUTTERFLY.call(sum, difference, x, y, y, 0, 0, 0, 0);
  }

  /** out = Σ w[i]·x[first + i], over so many terms. */
  public static void weighted(float[] out, float[][] x, int first, float[] w, int count) {
    int i = 0;
    for (int k = first; i + 4 <= count; i += 4, k += 4) {
      Sums sum = i == 0 ? FOUR : ADD_FOUR;
      sum.call(out, x[k], x[k + 1], x[k + 2], x[k + 3], w[i], w[i + 1], w[i + 2], w[i + 3]);
    }
    for (; i < count; i++) {
      if (i == 0) {
        Rows.affine(out, x[first], w[0], 0);
      } else {
        Rows.add(out, x[first + i], w[i]);
      }
    }
  }
}
