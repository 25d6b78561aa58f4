package tvpwl.auto.pilot.fourier;

import java.util.Arrays;
import tvpwl.image.grid.Rows;

/**
 * The Fourier coefficients and power spectra of the last rows of windows that were read from a
 * plane.
 *
 * <p>The four separable products of a cosine or sine along x with one along y are turned into two
 * complex coefficients, for the <i>directions</i> (kx, ky) and (kx, −ky). So a slanted structure
 * shows in one and not in the other. A power is a coefficient's squared magnitude over the noise's
 * variance in it, and so is about 1 where there is only noise.
 */
public final class Spectra {
  /** The factor that leaves a coefficient as it is, since {@link #toSeparable} doubles it. */
  public static final float UNIT_GAIN = 0.5f;

  private static final int COSINES = 0;
  private static final int SINES = 1;

  /** The product that a constant shows in, by column, for the row that was read last. */
  public final float[] means;

  private final WindowLayout layout;
  private final ForwardTransform transform;

  /** By row of windows, in a ring; then cosines or sines along x, and coefficient along y. */
  private final float[][][][] coefficients;

  /** By row of windows, in a ring; then direction, and frequency along y. */
  private final float[][][][] powers;

  /** The margin is how many rows of windows are read ahead of the one that is filtered. */
  public Spectra(WindowLayout layout, int margin) {
    this.layout = layout;
    means = new float[layout.columns];
    transform = new ForwardTransform(layout);
    coefficients = new float[1 + margin][2][layout.side][layout.length];
    powers = new float[1 + 2 * margin][2][layout.half][layout.length];
  }

  /** The arrays of the layout's length that this holds, for each pixel of a window's side. */
  public static int arrays(int margin) {
    return ForwardTransform.ARRAYS + 2 * (1 + margin) + (1 + 2 * margin);
  }

  /** Reads the next row, for which the noise has been made ready. */
  public void read(float[][] plane, int row, WindowNoise noise, boolean withoutMeans) {
    float[][][] terms = coefficients(row);
    transform.read(plane, row, terms);
    noise.clearUnknown(terms);
    System.arraycopy(terms[COSINES][0], 0, means, 0, means.length);
    if (withoutMeans) {
      clearMeans(row);
    }
    float[][][] power = powers[row % powers.length];
    for (int k = 0; k < layout.half; k++) {
      rotate(terms, k);
      for (int direction = 0; direction < 2; direction++) {
        float[][] coefficient = terms[direction];
        squaredMagnitude(
            power[direction][k], coefficient[k], coefficient[layout.half + k], noise.precision[k]);
      }
    }
  }

  public float[][][] coefficients(int row) {
    return coefficients[row % coefficients.length];
  }

  /** The powers at the frequency k along y, for all windows and frequencies along x. */
  public float[] power(int row, int direction, int k) {
    return powers[row % powers.length][direction][k];
  }

  /** out = floor + the mean power of the same coefficient in the 3×3 windows around. */
  public void meanPowerOverWindows(float[] out, int row, int direction, int k, float floor) {
    float[] above = power(row - 1, direction, k);
    float[] below = power(row + 1, direction, k);
    layout.mean(out, above, power(row, direction, k), below, 1, floor);
  }

  /** out = floor + the mean power of the 3×3 frequencies around, in the same window. */
  public void meanPowerOverFrequencies(float[] out, int row, int direction, int k, float floor) {
    float[] lower = power(row, direction, Math.max(0, k - 1));
    float[] higher = power(row, direction, Math.min(layout.half - 1, k + 1));
    layout.mean(out, lower, power(row, direction, k), higher, layout.columns, floor);
  }

  /** out = floor + the mean power of all coefficients in each window. */
  public void meanPowerOfWindow(float[] out, int row, float floor) {
    Arrays.fill(out, 0);
    for (int k = 0; k < layout.half; k++) {
      Sums.ofThree(out, out, power(row, 0, k), power(row, 1, k), 1, 0);
    }
    layout.sumWindows(out);
    Rows.affine(out, out, 1f / (layout.side * layout.half), floor);
  }

  /** Multiplies each coefficient by its factor. */
  public void scale(int row, int direction, int k, float[] factors) {
    float[][] coefficient = coefficients(row)[direction];
    multiply(coefficient[k], coefficient[layout.half + k], factors);
  }

  /** Each coefficient becomes own·itself + factors·(that of another plane). */
  public void blend(int row, int direction, int k, float[] own, Spectra other, float[] factors) {
    float[][] coefficient = coefficients(row)[direction];
    float[][] added = other.coefficients(row)[direction];
    multiplyAndAdd(coefficient[k], own, added[k], factors);
    multiplyAndAdd(coefficient[layout.half + k], own, added[layout.half + k], factors);
  }

  /** Turns one frequency along y back into separable products, for the inverse transform. */
  public void toSeparable(int row, int k) {
    rotate(coefficients(row), k);
  }

  /** The array that starts with the one product that a constant shows in. */
  public float[] meansIn(int row) {
    return coefficients(row)[COSINES][0];
  }

  public void clearMeans(int row) {
    Arrays.fill(meansIn(row), 0, layout.columns, 0);
  }

  private void rotate(float[][][] terms, int k) {
    int sine = layout.half + k;
    float[][] cosines = terms[COSINES];
    float[][] sines = terms[SINES];
    Sums.butterfly(cosines[k], sines[sine], cosines[k], sines[sine]);
    Sums.butterfly(sines[k], cosines[sine], sines[k], cosines[sine]);
  }

  /** out = (re² + im²)·weight. */
  private static void squaredMagnitude(float[] out, float[] re, float[] im, float[] weight) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (re[i] * re[i] + im[i] * im[i]) * weight[i];
    }
  }

  /** re and im are multiplied by the factors. */
  private static void multiply(float[] re, float[] im, float[] factors) {
    for (int i = 0; i < re.length; i++) {
      float factor = factors[i];
      re[i] *= factor;
      im[i] *= factor;
    }
  }

  /** out = out·w + x·y. */
  private static void multiplyAndAdd(float[] out, float[] w, float[] x, float[] y) {
    for (int i = 0; i < out.length; i++) {
      out[i] = out[i] * w[i] + x[i] * y[i];
    }
  }
}
