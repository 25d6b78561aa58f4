package tvpwl.auto.pilot.fourier;

/**
 * Takes the 2D Fourier transform of one row of windows after another, from the top. A pixel row is
 * transformed along x once, and serves the two rows of windows that it lies in.
 */
final class ForwardTransform {
  /** The arrays of the layout's length that this holds, for each pixel of a window's side. */
  static final int ARRAYS = 3;

  private final WindowLayout layout;
  private final float[][] samples;

  /** The pixel rows of the current windows, transformed along x: cosines, and sines. */
  private final float[][][] lines;

  ForwardTransform(WindowLayout layout) {
    this.layout = layout;
    samples = new float[layout.side][layout.length];
    lines = new float[2][layout.side][layout.length];
  }

  /**
   * Writes the cosines along x and then the sines, with an array for each coefficient along y. The
   * plane covers the support.
   */
  void read(float[][] plane, int row, float[][][] coefficients) {
    if (row == 0) {
      advance(plane, 0);
    }
    advance(plane, (row + 1) * layout.half);
    layout.fourier.forward(lines[0], coefficients[0]);
    layout.fourier.forward(lines[1], coefficients[1]);
  }

  private void advance(float[][] plane, int top) {
    int half = layout.half;
    int columns = layout.columns;
    for (int y = 0; y < half; y++) {
      for (int i = 0; i < half; i += 4) {
        gather(plane[top + y], i, y * columns);
      }
    }
    for (int i = 0; i < half; i++) {
      // The second half of a window is the first half of the next one.
      System.arraycopy(samples[i], 1, samples[half + i], 0, layout.length - 1);
    }
    layout.fourier.forward(samples, samples);
    for (int term = 0; term < 2; term++) {
      for (int y = 0; y < half; y++) {
        float[] line = lines[term][y];
        lines[term][y] = lines[term][half + y];
        lines[term][half + y] = line;
        for (int k = 0; k < half; k++) {
          System.arraycopy(samples[term * half + k], y * columns, line, k * columns, columns);
        }
      }
    }
  }

  /** Takes four samples of each window from a pixel row. */
  private void gather(float[] pixels, int first, int offset) {
    float[] a = samples[first];
    float[] b = samples[first + 1];
    float[] c = samples[first + 2];
    float[] d = samples[first + 3];
    int stride = layout.half;
    int end = offset + layout.columns;
    for (int i = offset, x = first; i < end; i++, x += stride) {
      a[i] = pixels[x];
      b[i] = pixels[x + 1];
      c[i] = pixels[x + 2];
      d[i] = pixels[x + 3];
    }
  }
}
