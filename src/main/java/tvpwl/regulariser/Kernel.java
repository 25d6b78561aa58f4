package tvpwl.regulariser;

import tvpwl.grid.Rows;

/**
 * The loops of the iteration. {@link Rows} explains their shape, and why they are constants with
 * one signature. Each takes the rows and numbers of its formula in order, and ignores the rest.
 */
public enum Kernel {
  /** o = p + a·(x − y). */
  SLOPE {
    @Override
    void loop(
        float[] o,
        float[] p,
        float[] x,
        float[] y,
        float[] j,
        float[] k,
        float[] t,
        float a,
        float b,
        float c) {
      for (int i = 0; i < o.length; i++) {
        o[i] = p[i] + a * (x[i] - y[i]);
      }
    }
  },

  /** o = p + a·(x − u), and n = q + b·(y − u). */
  PAIR_OF_SLOPES {
    @Override
    void loop(
        float[] o,
        float[] p,
        float[] x,
        float[] u,
        float[] n,
        float[] q,
        float[] y,
        float a,
        float b,
        float c) {
      for (int i = 0; i < o.length; i++) {
        float here = u[i];
        o[i] = p[i] + a * (x[i] - here);
        n[i] = q[i] + b * (y[i] - here);
      }
    }
  },

  /** o = p + a·(x − y) − b·w. */
  SLOPE_LESS {
    @Override
    void loop(
        float[] o,
        float[] p,
        float[] x,
        float[] y,
        float[] w,
        float[] j,
        float[] t,
        float a,
        float b,
        float c) {
      for (int i = 0; i < o.length; i++) {
        o[i] = p[i] + a * (x[i] - y[i]) - b * w[i];
      }
    }
  },

  /** o = a·(p − q) + b·(x − y) + c·(v − w). */
  THREE_SLOPES {
    @Override
    void loop(
        float[] o,
        float[] p,
        float[] q,
        float[] x,
        float[] y,
        float[] v,
        float[] w,
        float a,
        float b,
        float c) {
      for (int i = 0; i < o.length; i++) {
        o[i] = a * (p[i] - q[i]) + b * (x[i] - y[i]) + c * (v[i] - w[i]);
      }
    }
  },

  /** o = c·p + a·(x − y) + b·(v − w). */
  TWO_SLOPES {
    @Override
    void loop(
        float[] o,
        float[] p,
        float[] x,
        float[] y,
        float[] v,
        float[] w,
        float[] t,
        float a,
        float b,
        float c) {
      for (int i = 0; i < o.length; i++) {
        o[i] = c * p[i] + a * (x[i] - y[i]) + b * (v[i] - w[i]);
      }
    }
  },

  /**
   * o = clamp(n − s·g, 0, a·w/2) / n for n = |(x, y)|. m + |m| is exactly 2·max(m, 0), and cheaper
   * than Math.max, which must handle NaN.
   */
  FACTOR_OF_TWO {
    @Override
    void loop(
        float[] o,
        float[] g,
        float[] w,
        float[] x,
        float[] y,
        float[] j,
        float[] t,
        float s,
        float a,
        float b) {
      for (int i = 0; i < o.length; i++) {
        float n = (float) Math.sqrt(x[i] * x[i] + y[i] * y[i] + TINY);
        float m = n - s * g[i];
        o[i] = Math.min(m + Math.abs(m), a * w[i]) / (n + n);
      }
    }
  },

  /** The same for n = |(x, y, z)|. */
  FACTOR_OF_THREE {
    @Override
    void loop(
        float[] o,
        float[] g,
        float[] w,
        float[] x,
        float[] y,
        float[] z,
        float[] t,
        float s,
        float a,
        float b) {
      for (int i = 0; i < o.length; i++) {
        float n = (float) Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i] + TINY);
        float m = n - s * g[i];
        o[i] = Math.min(m + Math.abs(m), a * w[i]) / (n + n);
      }
    }
  },

  /** The same for n = √o. */
  FACTOR_OF_SQUARE {
    @Override
    void loop(
        float[] o,
        float[] g,
        float[] w,
        float[] j,
        float[] k,
        float[] l,
        float[] t,
        float s,
        float a,
        float b) {
      for (int i = 0; i < o.length; i++) {
        float n = (float) Math.sqrt(o[i] + TINY);
        float m = n - s * g[i];
        o[i] = Math.min(m + Math.abs(m), a * w[i]) / (n + n);
      }
    }
  },

  /** p += r·(f·x − p). */
  RELAX_ONE {
    @Override
    void loop(
        float[] p,
        float[] x,
        float[] f,
        float[] j,
        float[] k,
        float[] l,
        float[] t,
        float r,
        float a,
        float b) {
      for (int i = 0; i < p.length; i++) {
        float old = p[i];
        p[i] = (old + r * (f[i] * x[i] - old) + FLUSH) - FLUSH;
      }
    }
  },

  /** The same, and q += r·(f·y − q). */
  RELAX_TWO {
    @Override
    void loop(
        float[] p,
        float[] x,
        float[] f,
        float[] q,
        float[] y,
        float[] j,
        float[] t,
        float r,
        float a,
        float b) {
      for (int i = 0; i < p.length; i++) {
        float factor = f[i];
        float first = p[i];
        float second = q[i];
        float toFirst = x[i];
        float toSecond = y[i];
        p[i] = (first + r * (factor * toFirst - first) + FLUSH) - FLUSH;
        q[i] = (second + r * (factor * toSecond - second) + FLUSH) - FLUSH;
      }
    }
  },

  /** d moves by r·(x − d), and u = f + d + e·(that move). */
  APPROACH {
    @Override
    void loop(
        float[] d,
        float[] u,
        float[] x,
        float[] f,
        float[] j,
        float[] k,
        float[] t,
        float r,
        float e,
        float a) {
      for (int i = 0; i < d.length; i++) {
        float old = d[i];
        float next = (old + r * (x[i] - old) + FLUSH) - FLUSH;
        d[i] = next;
        u[i] = f[i] + (next + e * (next - old));
      }
    }
  },

  /** o += d − clamp(d, c·(a − f), c·(b − f)). */
  EXCESS {
    @Override
    void loop(
        float[] o,
        float[] d,
        float[] f,
        float[] j,
        float[] k,
        float[] l,
        float[] t,
        float a,
        float b,
        float c) {
      for (int i = 0; i < o.length; i++) {
        float change = d[i];
        float value = f[i];
        o[i] += change - Math.min(Math.max(change, (a - value) * c), (b - value) * c);
      }
    }
  },

  /** w moves by r·x, and v = w + e·(that move). */
  ADVANCE {
    @Override
    void loop(
        float[] w,
        float[] v,
        float[] x,
        float[] j,
        float[] k,
        float[] l,
        float[] t,
        float r,
        float e,
        float a) {
      for (int i = 0; i < w.length; i++) {
        float move = (r * x[i] + FLUSH) - FLUSH;
        float next = w[i] + move;
        w[i] = next;
        v[i] = next + e * move;
      }
    }
  };

  /** Keeps 0/0 out, and is far below anything that matters in units of σ. */
  private static final float TINY = 1e-30f;

  /** Adding and subtracting this sends to 0 what would decay into slow denormal numbers. */
  private static final float FLUSH = 1e-9f;

  private static final Kernel[] ALL = values();

  abstract void loop(
      float[] row1,
      float[] row2,
      float[] row3,
      float[] row4,
      float[] row5,
      float[] row6,
      float[] row7,
      float first,
      float second,
      float third);

  @SuppressWarnings("EnumOrdinal") // The array hides which constant this is.
  public final void run(
      float[] o,
      float[] p,
      float[] x,
      float[] y,
      float[] v,
      float[] w,
      float[] t,
      float a,
      float b,
      float c) {
    ALL[ordinal()].loop(o, p, x, y, v, w, t, a, b, c);
  }

  public final void run(
      float[] o, float[] p, float[] x, float[] y, float[] v, float[] w, float a, float b, float c) {
    run(o, p, x, y, v, w, w, a, b, c);
  }

  public final void run(float[] o, float[] p, float[] x, float[] y, float[] v, float a, float b) {
    run(o, p, x, y, v, v, a, b, 0);
  }

  public final void run(float[] o, float[] p, float[] x, float[] y, float a, float b) {
    run(o, p, x, y, y, y, a, b, 0);
  }

  public final void run(float[] o, float[] p, float[] x, float a, float b) {
    run(o, p, x, x, x, x, a, b, 0);
  }
}
