package tvpwl.auto.pilot.fourier;

import tvpwl.image.grid.Rows;

/**
 * The reverse of {@link ForwardTransform}. A transform and its inverse multiply each sample by the
 * square of the taper, and those squares add up to 1 over the windows that a pixel lies in.
 */
public final class InverseTransform {
  /** The arrays of the layout's length that this holds, for each pixel of a window's side. */
  public static final int ARRAYS = 2;

  private final WindowLayout layout;
  private final float[][] samples;

  /** The lower half of the row of windows before, still transformed along x. */
  private final float[][][] above;

  public InverseTransform(WindowLayout layout) {
    this.layout = layout;
    samples = new float[layout.side][layout.length];
    above = new float[2][layout.half][layout.length];
  }

  /**
   * Takes the next row of windows, whose coefficients are used up, and adds the pixel rows that it
   * completes to a plane that covers the support. The first row completes none.
   */
  public void add(float[][][] coefficients, int row, boolean isFirst, float[][] plane) {
    int half = layout.half;
    int columns = layout.columns;
    for (int term = 0; term < 2; term++) {
      float[][] lines = coefficients[term];
      layout.fourier.inverse(lines);
      for (int y = 0; y < half; y++) {
        float[] line = above[term][y];
        above[term][y] = lines[half + y];
        lines[half + y] = line;
        if (!isFirst) {
          Rows.add(line, lines[y], 1);
          for (int k = 0; k < half; k++) {
            System.arraycopy(line, k * columns, samples[term * half + k], y * columns, columns);
          }
        }
      }
    }
    if (!isFirst) {
      complete(row * half, plane);
    }
  }

  private void complete(int top, float[][] plane) {
    int half = layout.half;
    layout.fourier.inverse(samples);
    for (int i = 0; i < half; i++) {
      System.arraycopy(samples[half + i], 0, samples[half + i], 1, layout.length - 1);
      Rows.add(samples[i], samples[half + i], 1);
    }
    for (int y = 0; y < half; y++) {
      for (int i = 0; i < half; i += 4) {
        scatter(plane[top + y], i, y * layout.columns);
      }
    }
  }

  /** Adds four samples of each window to a pixel row. */
  private void scatter(float[] pixels, int first, int offset) {
    float[] a = samples[first];
    float[] b = samples[first + 1];
    float[] c = samples[first + 2];
    float[] d = samples[first + 3];
    int stride = layout.half;
    int end = offset + layout.columns;
    for (int i = offset, x = first; i < end; i++, x += stride) {
      pixels[x] += a[i];
      pixels[x + 1] += b[i];
      pixels[x + 2] += c[i];
      pixels[x + 3] += d[i];
    }
  }
}
