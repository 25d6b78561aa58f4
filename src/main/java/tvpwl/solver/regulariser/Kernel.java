package tvpwl.solver.regulariser;

import tvpwl.image.grid.Rows;

/**
 * The loops of the iteration. {@link Rows} explains their shape. They share one signature and one
 * call, which HotSpot cannot inline: inlined, they make TGV² a seventh slower. Each takes the rows
 * and numbers of its formula in order, and ignores the rest.
 */
public enum Kernel {
  /** o = p + a·(x − y). */
  SLOPE(
      (o, p, x, y, j, k, t, a, b, c) -> {
        for (int i = 0; i < o.length; i++) {
          o[i] = p[i] + a * (x[i] - y[i]);
        }
      }),

  /** o = p + a·(x − u), and n = q + b·(y − u). */
  PAIR_OF_SLOPES(
      (o, p, x, u, n, q, y, a, b, c) -> {
        for (int i = 0; i < o.length; i++) {
          float here = u[i];
          o[i] = p[i] + a * (x[i] - here);
          n[i] = q[i] + b * (y[i] - here);
        }
      }),

  /** o = p + a·(x − y) − b·w. */
  SLOPE_LESS(
      (o, p, x, y, w, j, t, a, b, c) -> {
        for (int i = 0; i < o.length; i++) {
          o[i] = p[i] + a * (x[i] - y[i]) - b * w[i];
        }
      }),

  /** o = a·(p − q) + b·(x − y) + c·(v − w). */
  THREE_SLOPES(
      (o, p, q, x, y, v, w, a, b, c) -> {
        for (int i = 0; i < o.length; i++) {
          o[i] = a * (p[i] - q[i]) + b * (x[i] - y[i]) + c * (v[i] - w[i]);
        }
      }),

  /** o = c·p + a·(x − y) + b·(v − w). */
  TWO_SLOPES(
      (o, p, x, y, v, w, t, a, b, c) -> {
        for (int i = 0; i < o.length; i++) {
          o[i] = c * p[i] + a * (x[i] - y[i]) + b * (v[i] - w[i]);
        }
      }),

  /**
   * o = clamp(n − s·g, 0, a·w/2) / n for n = |(x, y)|. m + |m| is exactly 2·max(m, 0), and cheaper
   * than Math.max, which must handle NaN.
   */
  FACTOR_OF_TWO(
      (o, g, w, x, y, j, t, s, a, b) -> {
        for (int i = 0; i < o.length; i++) {
          float n = (float) Math.sqrt(x[i] * x[i] + y[i] * y[i] + Kernel.TINY);
          float m = n - s * g[i];
          o[i] = Math.min(m + Math.abs(m), a * w[i]) / (n + n);
        }
      }),

  /** The same for n = |(x, y, z)|. */
  FACTOR_OF_THREE(
      (o, g, w, x, y, z, t, s, a, b) -> {
        for (int i = 0; i < o.length; i++) {
          float n = (float) Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i] + Kernel.TINY);
          float m = n - s * g[i];
          o[i] = Math.min(m + Math.abs(m), a * w[i]) / (n + n);
        }
      }),

  /** The same for n = √o. */
  FACTOR_OF_SQUARE(
      (o, g, w, j, k, l, t, s, a, b) -> {
        for (int i = 0; i < o.length; i++) {
          float n = (float) Math.sqrt(o[i] + Kernel.TINY);
          float m = n - s * g[i];
          o[i] = Math.min(m + Math.abs(m), a * w[i]) / (n + n);
        }
      }),

  /** p += r·(f·x − p). */
  RELAX_ONE(
      (p, x, f, j, k, l, t, r, a, b) -> {
        for (int i = 0; i < p.length; i++) {
          float old = p[i];
          p[i] = (old + r * (f[i] * x[i] - old) + Kernel.FLUSH) - Kernel.FLUSH;
        }
      }),

  /** The same, and q += r·(f·y − q). */
  RELAX_TWO(
      (p, x, f, q, y, j, t, r, a, b) -> {
        for (int i = 0; i < p.length; i++) {
          float factor = f[i];
          float first = p[i];
          float second = q[i];
          float toFirst = x[i];
          float toSecond = y[i];
          p[i] = (first + r * (factor * toFirst - first) + Kernel.FLUSH) - Kernel.FLUSH;
          q[i] = (second + r * (factor * toSecond - second) + Kernel.FLUSH) - Kernel.FLUSH;
        }
      }),

  /** d moves by r·(x − d), and u = f + d + e·(that move). */
  APPROACH(
      (d, u, x, f, j, k, t, r, e, a) -> {
        for (int i = 0; i < d.length; i++) {
          float old = d[i];
          float next = (old + r * (x[i] - old) + Kernel.FLUSH) - Kernel.FLUSH;
          d[i] = next;
          u[i] = f[i] + (next + e * (next - old));
        }
      }),

  /** o += d − clamp(d, c·(a − f), c·(b − f)). */
  EXCESS(
      (o, d, f, j, k, l, t, a, b, c) -> {
        for (int i = 0; i < o.length; i++) {
          float change = d[i];
          float value = f[i];
          o[i] += change - Math.min(Math.max(change, (a - value) * c), (b - value) * c);
        }
      }),

  /** w moves by r·x, and v = w + e·(that move). */
  ADVANCE(
      (w, v, x, j, k, l, t, r, e, a) -> {
        for (int i = 0; i < w.length; i++) {
          float move = (r * x[i] + Kernel.FLUSH) - Kernel.FLUSH;
          float next = w[i] + move;
          w[i] = next;
          v[i] = next + e * move;
        }
      });

  /** Keeps 0/0 out, and is far below anything that matters in units of σ. */
  private static final float TINY = 1e-30f;

  /** Adding and subtracting this sends to 0 what would decay into slow denormal numbers. */
  private static final float FLUSH = 1e-9f;

  private interface Body {
    void run(
        float[] o,
        float[] p,
        float[] x,
        float[] y,
        float[] v,
        float[] w,
        float[] t,
        float a,
        float b,
        float c);
  }

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas capture nothing.
  private final Body body;

  Kernel(Body body) {
    this.body = body;
  }

  public void run(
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
    body.run(o, p, x, y, v, w, t, a, b, c);
  }

  public void run(
      float[] o, float[] p, float[] x, float[] y, float[] v, float[] w, float a, float b, float c) {
    run(o, p, x, y, v, w, w, a, b, c);
  }

  public void run(float[] o, float[] p, float[] x, float[] y, float[] v, float a, float b) {
    run(o, p, x, y, v, v, a, b, 0);
  }

  public void run(float[] o, float[] p, float[] x, float[] y, float a, float b) {
    run(o, p, x, y, y, y, a, b, 0);
  }

  public void run(float[] o, float[] p, float[] x, float a, float b) {
    run(o, p, x, x, x, x, a, b, 0);
  }
}
