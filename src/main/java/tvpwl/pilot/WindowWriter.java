package tvpwl.pilot;

import java.util.Arrays;
import java.util.Collections;
import tvpwl.grid.Grid;
import tvpwl.grid.Rows;

/** The reverse of {@link WindowReader}: a weighted mean, at each pixel, of its 16 windows. */
final class WindowWriter {
  private final Windows windows;
  private final Fourier alongX;
  private final Fourier alongY;
  private final float[][] samples;

  /** What a transform and its inverse multiply each sample by. */
  private final float[] envelope;

  /** The sums over the rows of windows so far, still transformed along x, and of their weights. */
  private final float[][][] lines;

  private final float[][] lineWeights;

  WindowWriter(Windows windows, Fourier alongX, Fourier alongY) {
    this.windows = windows;
    this.alongX = alongX;
    this.alongY = alongY;
    envelope = Fourier.taper(windows.side);
    Rows.product(envelope, envelope, envelope);
    samples = new float[windows.side][windows.stride * windows.columns];
    lines = new float[2][windows.side][windows.lanes()];
    lineWeights = new float[windows.side][windows.columns];
  }

  /**
   * Adds the next row of windows, and writes the pixel rows that it completes into a plane that
   * covers the core. The weights are by lane.
   */
  void write(float[][][] coefficients, float[] weights, int row, float[][] plane) {
    alongY.inverse(coefficients[0]);
    alongY.inverse(coefficients[1]);
    for (int y = 0; y < windows.side; y++) {
      Rows.addProduct(lines[0][y], coefficients[0][y], weights);
      Rows.addProduct(lines[1][y], coefficients[1][y], weights);
      Rows.add(lineWeights[y], weights, envelope[y]);
    }
    // Earlier pixel rows lie above the core, which is also where the last plane's leftovers go.
    if (row >= Windows.OVERLAP - 1) {
      complete(
          windows.support.min(Grid.Y) + row * windows.stride - windows.core.min(Grid.Y), plane);
    }
    advance(lines[0]);
    advance(lines[1]);
    advance(lineWeights);
  }

  private void advance(float[][] sums) {
    for (int y = 0; y < windows.stride; y++) {
      Arrays.fill(sums[y], 0);
    }
    Collections.rotate(Arrays.asList(sums), -windows.stride);
  }

  private void complete(int top, float[][] plane) {
    int columns = windows.columns;
    int half = windows.side / 2;
    for (int y = 0; y < windows.stride; y++) {
      for (int k = 0; k < windows.side; k++) {
        System.arraycopy(lines[k / half][y], k % half * columns, samples[k], y * columns, columns);
      }
    }
    alongX.inverse(samples);
    for (int y = Math.max(0, -top); y < Math.min(windows.stride, plane.length - top); y++) {
      for (int phase = 0; phase < windows.stride; phase++) {
        blend(plane[top + y], phase, y);
      }
    }
  }

  /** Writes the pixels that lie a phase past the start of a window, and in three earlier ones. */
  private void blend(float[] pixels, int phase, int y) {
    int stride = windows.stride;
    float[] weights = lineWeights[y];
    float[] s0 = samples[phase];
    float[] s1 = samples[phase + stride];
    float[] s2 = samples[phase + 2 * stride];
    float[] s3 = samples[phase + 3 * stride];
    float t0 = envelope[phase];
    float t1 = envelope[phase + stride];
    float t2 = envelope[phase + 2 * stride];
    float t3 = envelope[phase + 3 * stride];
    int offset = y * windows.columns;
    int left = windows.support.min(Grid.X) - windows.core.min(Grid.X) + phase;
    int j = (stride - 1 - left) / stride;
    for (int x = left + j * stride; x < pixels.length; x += stride, j++) {
      int i = offset + j;
      pixels[x] =
          (s0[i] + s1[i - 1] + s2[i - 2] + s3[i - 3])
              / (t0 * weights[j] + t1 * weights[j - 1] + t2 * weights[j - 2] + t3 * weights[j - 3]);
    }
  }
}
