package tvpwl.pilot;

import tvpwl.grid.Rows;

/**
 * The pilot's loops. {@link Rows} explains their shape, and why they are constants with one
 * signature. Each takes the rows and numbers that it names first, and ignores the rest.
 *
 * <p>For the odds that a wave is signal, its <i>gain</i> is odds/(1 + odds), and its <i>loss</i> is
 * that less 1.
 */
@SuppressWarnings("OverridingMethodInconsistentArgumentNamesChecker") // Each names its own rows.
enum Formula {
  /** o = a·w + b·x + c·y + d·z. With brackets, HotSpot would not vectorise it. */
  FOUR {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] z, float a, float b, float c, float d) {
      for (int i = 0; i < o.length; i++) {
        o[i] = a * w[i] + b * x[i] + c * y[i] + d * z[i];
      }
    }
  },

  /** o += a·w + b·x + c·y + d·z. */
  FOUR_MORE {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] z, float a, float b, float c, float d) {
      for (int i = 0; i < o.length; i++) {
        o[i] = o[i] + a * w[i] + b * x[i] + c * y[i] + d * z[i];
      }
    }
  },

  /** o = a·(w + x + y) + b. */
  THREE {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] j, float a, float b, float q, float r) {
      for (int i = 0; i < o.length; i++) {
        o[i] = a * (w[i] + x[i] + y[i]) + b;
      }
    }
  },

  /** (o, p) = (x + y, x − y), which may be in place. */
  BUTTERFLY {
    @Override
    void loop(
        float[] o, float[] p, float[] x, float[] y, float[] j, float q, float r, float s, float t) {
      for (int i = 0; i < o.length; i++) {
        float first = x[i];
        float second = y[i];
        o[i] = first + second;
        p[i] = first - second;
      }
    }
  },

  /** o = (x² + y²)·w. */
  ENERGY {
    @Override
    void loop(
        float[] o, float[] x, float[] y, float[] w, float[] j, float q, float r, float s, float t) {
      for (int i = 0; i < o.length; i++) {
        o[i] = (x[i] * x[i] + y[i] * y[i]) * w[i];
      }
    }
  },

  /** o and p are multiplied by w. */
  SCALE {
    @Override
    void loop(
        float[] o, float[] p, float[] w, float[] j, float[] k, float q, float r, float s, float t) {
      for (int i = 0; i < o.length; i++) {
        float factor = w[i];
        o[i] *= factor;
        p[i] *= factor;
      }
    }
  },

  /** o = o·w + x·y. */
  BLEND {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] j, float q, float r, float s, float t) {
      for (int i = 0; i < o.length; i++) {
        o[i] = o[i] * w[i] + x[i] * y[i];
      }
    }
  },

  /** o = the loss for the odds o·w·x·y. */
  LOSS_OF_PRODUCT {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] j, float q, float r, float s, float t) {
      for (int i = 0; i < o.length; i++) {
        o[i] = -WHOLE / (1 + o[i] * w[i] * x[i] * y[i]);
      }
    }
  },

  /** o = the loss for the odds a·√((o + b)·(x + b)). */
  LOSS_OF_MEAN {
    @Override
    void loop(
        float[] o, float[] x, float[] j, float[] k, float[] l, float a, float b, float q, float r) {
      for (int i = 0; i < o.length; i++) {
        o[i] = -WHOLE / (1 + a * (float) Math.sqrt((o[i] + b) * (x[i] + b)));
      }
    }
  },

  /** (o, p) = (o·p², o·p⁴). */
  POWERS {
    @Override
    void loop(
        float[] o, float[] p, float[] j, float[] k, float[] l, float q, float r, float s, float t) {
      for (int i = 0; i < o.length; i++) {
        float square = p[i] * p[i];
        float product = square * o[i];
        o[i] = product;
        p[i] = square * product;
      }
    }
  },

  /** o = the loss for the odds y·(w·o²/x)². */
  LOSS_OF_RATIO {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] j, float q, float r, float s, float t) {
      for (int i = 0; i < o.length; i++) {
        float root = w[i] * o[i] * o[i] / x[i];
        o[i] = -WHOLE / (1 + y[i] * root * root);
      }
    }
  },

  /** o = the gain for the odds o²·(w + a)·x·y. */
  GAIN {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] j, float a, float q, float r, float s) {
      for (int i = 0; i < o.length; i++) {
        o[i] = WHOLE - WHOLE / (1 + o[i] * o[i] * (w[i] + a) * x[i] * y[i]);
      }
    }
  },

  /** o = a·s/(1 + s²/w), for the step s = y − x. */
  FLOW {
    @Override
    void loop(
        float[] o, float[] w, float[] x, float[] y, float[] j, float a, float q, float r, float s) {
      for (int i = 0; i < o.length; i++) {
        float step = y[i] - x[i];
        o[i] = a * step * w[i] / (w[i] + step * step);
      }
    }
  };

  /** A gain of 1, as {@link Waves#turnBack} doubles every wave. */
  private static final float WHOLE = 0.5f;

  private static final Formula[] ALL = values();

  abstract void loop(
      float[] o, float[] w, float[] x, float[] y, float[] z, float a, float b, float c, float d);

  /** For the sums of four, with the terms and the weights from these places on. */
  @SuppressWarnings("EnumOrdinal") // The array hides which constant this is.
  final void run(float[] o, float[][] terms, int at, float[] weights, int i) {
    ALL[ordinal()].loop(
        o,
        terms[at],
        terms[at + 1],
        terms[at + 2],
        terms[at + 3],
        weights[i],
        weights[i + 1],
        weights[i + 2],
        weights[i + 3]);
  }

  @SuppressWarnings("EnumOrdinal")
  final void run(float[] o, float[] w, float[] x, float[] y, float a, float b) {
    ALL[ordinal()].loop(o, w, x, y, y, a, b, 0, 0);
  }

  final void run(float[] o, float[] w, float[] x, float[] y) {
    run(o, w, x, y, 0, 0);
  }

  final void run(float[] o, float[] w, float[] x) {
    run(o, w, x, x, 0, 0);
  }

  final void run(float[] o, float[] w, float a, float b) {
    run(o, w, w, w, a, b);
  }

  /** out = Σ weights[i]·terms[first + i], over so many terms. */
  static void weightedSum(float[] out, float[][] terms, int first, float[] weights, int count) {
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      (i == 0 ? FOUR : FOUR_MORE).run(out, terms, first + i, weights, i);
    }
    for (; i < count; i++) {
      if (i == 0) {
        Rows.affine(out, terms[first], weights[0], 0);
      } else {
        Rows.add(out, terms[first + i], weights[i]);
      }
    }
  }
}
