package tvpwl.pilot;

import java.util.Arrays;
import java.util.Collections;

/**
 * Takes the 2D Fourier transform of one row of windows after another, from the top. A pixel row is
 * transformed along x once, and serves the four rows of windows that it lies in.
 */
final class WindowReader {
  private final Windows windows;
  private final Fourier alongX;
  private final Fourier alongY;
  private final float[][] samples;
  private final float[][] frequencies;

  /** The pixel rows of the current windows, transformed along x: cosines, and sines. */
  private final float[][][] lines;

  /** The transforms take a stride of pixel rows at once along x, and all lanes along y. */
  WindowReader(Windows windows, Fourier alongX, Fourier alongY) {
    this.windows = windows;
    this.alongX = alongX;
    this.alongY = alongY;
    samples = new float[windows.side][windows.stride * windows.columns];
    frequencies = new float[windows.side][windows.stride * windows.columns];
    lines = new float[2][windows.side][windows.lanes()];
  }

  /**
   * Writes the cosines along x and then the sines, each by coefficient along y and by lane. The
   * plane covers the support.
   */
  void read(float[][] plane, int row, float[][][] coefficients) {
    for (int step = row == 0 ? 0 : Windows.OVERLAP - 1; step < Windows.OVERLAP; step++) {
      advance(plane, (row + step) * windows.stride);
    }
    alongY.forward(lines[0], coefficients[0]);
    alongY.forward(lines[1], coefficients[1]);
  }

  private void advance(float[][] plane, int top) {
    int stride = windows.stride;
    int columns = windows.columns;
    for (int i = 0; i < windows.side; i++) {
      for (int y = 0; y < stride; y++) {
        float[] pixels = plane[top + y];
        if (i < stride) {
          gather(samples[i], y * columns, pixels, i);
        } else {
          // Sample i of a window is sample i − stride of the next one.
          System.arraycopy(
              samples[i - stride], y * columns + 1, samples[i], y * columns, columns - 1);
          samples[i][(y + 1) * columns - 1] = pixels[i + (columns - 1) * stride];
        }
      }
    }
    alongX.forward(samples, frequencies);
    int half = windows.side / 2;
    for (int part = 0; part < 2; part++) {
      Collections.rotate(Arrays.asList(lines[part]), -stride);
      for (int y = 0; y < stride; y++) {
        float[] line = lines[part][windows.side - stride + y];
        for (int k = 0; k < half; k++) {
          System.arraycopy(frequencies[part * half + k], y * columns, line, k * columns, columns);
        }
      }
    }
  }

  private void gather(float[] out, int offset, float[] pixels, int first) {
    int stride = windows.stride;
    for (int column = 0; column < windows.columns; column++) {
      out[offset + column] = pixels[first + column * stride];
    }
  }
}
