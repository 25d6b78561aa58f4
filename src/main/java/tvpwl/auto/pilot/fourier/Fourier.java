package tvpwl.auto.pilot.fourier;

/**
 * The tapered Fourier transform of many real signals at once. Sample i of every signal is in array
 * i, so each step is a row kernel. Not for several threads.
 *
 * <p>A signal of n samples, an even number, gives n/2 cosine and then n/2 sine coefficients, at k +
 * ½ periods in the window. The taper is itself the first of those cosines, so a constant shows in
 * the first coefficient alone.
 */
public final class Fourier {
  private final int half;

  /** The left half of each basis function; the right half is its mirror image, or minus that. */
  private final float[][] basis;

  /** By sample, and then by coefficient. */
  private final float[][] transposed;

  /** The sums of mirrored samples, and then their differences. */
  private final float[][] folds;

  Fourier(int size, int signals) {
    half = size / 2;
    basis = basis(size);
    transposed = new float[size][half];
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < half; i++) {
        transposed[k / half * half + i][k % half] = basis[k][i];
      }
    }
    folds = new float[size][signals];
  }

  /**
   * Coefficient k's function at sample i is at [k][i]. A cosine and its sine have the norm 1
   * together.
   */
  static float[][] basis(int size) {
    float[][] basis = new float[size][size];
    float[] taper = taper(size);
    for (int k = 0; k < size / 2; k++) {
      for (int i = 0; i < size; i++) {
        double angle = Math.PI * (2 * k + 1) * (i - (size - 1) / 2.0) / size;
        double envelope = taper[i] * Math.sqrt(2.0 / size);
        basis[k][i] = (float) (envelope * StrictMath.cos(angle));
        basis[size / 2 + k][i] = (float) (envelope * StrictMath.sin(angle));
      }
    }
    return basis;
  }

  /** Half a period of a sine. */
  public static float[] taper(int size) {
    float[] taper = new float[size];
    for (int i = 0; i < size; i++) {
      taper[i] = (float) StrictMath.sin(Math.PI * (i + 0.5) / size);
    }
    return taper;
  }

  void forward(float[][] samples, float[][] coefficients) {
    for (int i = 0; i < half; i++) {
      Sums.butterfly(folds[i], folds[half + i], samples[i], samples[2 * half - 1 - i]);
    }
    for (int k = 0; k < 2 * half; k++) {
      Sums.weighted(coefficients[k], folds, k / half * half, basis[k], half);
    }
  }

  /** Replaces coefficients by their samples, each times the square of the taper. */
  void inverse(float[][] values) {
    for (int i = 0; i < 2 * half; i++) {
      Sums.weighted(folds[i], values, i / half * half, transposed[i], half);
    }
    for (int i = 0; i < half; i++) {
      Sums.butterfly(values[i], values[2 * half - 1 - i], folds[i], folds[half + i]);
    }
  }
}
