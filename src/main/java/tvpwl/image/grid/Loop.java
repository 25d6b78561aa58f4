package tvpwl.image.grid;

/**
 * The loops of {@link Rows} that have many callers, kept from being inlined.
 *
 * <p>HotSpot would copy each small loop into every caller and vectorise every copy, which takes
 * over a second while all else runs at a tenth of its speed. HotSpot cannot see through one call
 * that has many targets, so it compiles each of these loops once.
 */
enum Loop {
  AFFINE {
    @Override
    void run(float[] out, float[] x, float[] y, float a, float b) {
      for (int i = 0; i < out.length; i++) {
        out[i] = a * x[i] + b;
      }
    }
  },
  COMBINE {
    @Override
    void run(float[] out, float[] x, float[] y, float a, float b) {
      for (int i = 0; i < out.length; i++) {
        out[i] = x[i] + a * y[i];
      }
    }
  },
  DIFFERENCE {
    @Override
    void run(float[] out, float[] x, float[] y, float a, float b) {
      for (int i = 0; i < out.length; i++) {
        out[i] = a * (x[i] - y[i]);
      }
    }
  },
  ADD_DIFFERENCE {
    @Override
    void run(float[] out, float[] x, float[] y, float a, float b) {
      for (int i = 0; i < out.length; i++) {
        out[i] += a * (x[i] - y[i]);
      }
    }
  },
  PRODUCT {
    @Override
    void run(float[] out, float[] x, float[] y, float a, float b) {
      for (int i = 0; i < out.length; i++) {
        out[i] = x[i] * y[i];
      }
    }
  },
  ADD_PRODUCT {
    @Override
    void run(float[] out, float[] x, float[] y, float a, float b) {
      for (int i = 0; i < out.length; i++) {
        out[i] += x[i] * y[i];
      }
    }
  },
  CLAMP {
    @Override
    void run(float[] out, float[] x, float[] y, float a, float b) {
      for (int i = 0; i < out.length; i++) {
        out[i] = Math.min(Math.max(x[i], a), b);
      }
    }
  };

  private static final Loop[] ALL = values();

  abstract void run(float[] out, float[] x, float[] y, float a, float b);

  @SuppressWarnings("EnumOrdinal") // The array hides which constant this is.
  final void call(float[] out, float[] x, float[] y, float a, float b) {
    ALL[ordinal()].run(out, x, y, a, b);
  }
}
