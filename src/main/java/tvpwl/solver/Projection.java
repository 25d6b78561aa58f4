package tvpwl.solver;

import tvpwl.grid.Rows;

/** The dual step's projection at each pixel of a row. {@link Rows} explains the loops' shape. */
final class Projection {
  /** Keeps 0/0 out, and is far below anything that matters in units of σ. */
  private static final float TINY = 1e-30f;

  private Projection() {}

  /** Scales the vector (p[from], …, p[to − 1]) to the length clamp(|p| − s·γ, 0, α). */
  static void shrink(
      float[][] p, int from, int to, float s, float[] gamma, float[] alpha, float[] scratch) {
    if (to - from == 2) {
      shrinkPair(p[from], p[from + 1], s, gamma, alpha);
      return;
    }
    if (to - from == 3 && s == 0) {
      limitThree(p[from], p[from + 1], p[from + 2], alpha);
      return;
    }
    Rows.sumOfSquares(scratch, p, from, to);
    toFactor(scratch, s, gamma, alpha);
    int k = from;
    for (; k + 3 <= to; k += 3) {
      scaleThree(p[k], p[k + 1], p[k + 2], scratch);
    }
    for (; k < to; k++) {
      Rows.product(p[k], p[k], scratch);
    }
  }

  /** Without γ the loop is just short enough to take three parts, and gives the same bits. */
  private static void limitThree(float[] p, float[] q, float[] r, float[] alpha) {
    for (int i = 0; i < p.length; i++) {
      float x = p[i];
      float y = q[i];
      float z = r[i];
      float n = (float) Math.sqrt(x * x + y * y + z * z + TINY);
      float c = Math.min(n, alpha[i]) / n;
      p[i] = x * c;
      q[i] = y * c;
      r[i] = z * c;
    }
  }

  private static void scaleThree(float[] p, float[] q, float[] r, float[] factor) {
    for (int i = 0; i < p.length; i++) {
      float c = factor[i];
      p[i] *= c;
      q[i] *= c;
      r[i] *= c;
    }
  }

  // (m + |m|)/2 is exactly max(m, 0), and cheaper than Math.max, which must handle NaN.
  private static void shrinkPair(float[] p, float[] q, float s, float[] gamma, float[] alpha) {
    for (int i = 0; i < p.length; i++) {
      float x = p[i];
      float y = q[i];
      float n = (float) Math.sqrt(x * x + y * y + TINY);
      float m = n - s * gamma[i];
      float c = Math.min(0.5f * (m + Math.abs(m)), alpha[i]) / n;
      p[i] = x * c;
      q[i] = y * c;
    }
  }

  private static void toFactor(float[] squares, float s, float[] gamma, float[] alpha) {
    for (int i = 0; i < squares.length; i++) {
      float n = (float) Math.sqrt(squares[i] + TINY);
      float m = n - s * gamma[i];
      squares[i] = Math.min(0.5f * (m + Math.abs(m)), alpha[i]) / n;
    }
  }
}
