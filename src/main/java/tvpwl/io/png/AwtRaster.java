package tvpwl.io.png;

import java.awt.image.WritableRaster;
import tvpwl.image.Raster;
import tvpwl.image.Shape;

/** The bands of an unsigned AWT raster, as channels. */
final class AwtRaster implements Raster {
  private final WritableRaster pixels;

  AwtRaster(WritableRaster pixels) {
    this.pixels = pixels;
  }

  @Override
  public Shape shape() {
    return new Shape(pixels.getWidth(), pixels.getHeight(), pixels.getNumBands(), 1, 1);
  }

  @Override
  public boolean isWhole() {
    return true;
  }

  @Override
  public void read(int plane, int x, int y, float[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      pixels.getSamples(x, y + row, rows[row].length, 1, plane, rows[row]);
    }
  }

  @Override
  public void write(int plane, int x, int y, float[][] rows) {
    int largest = (1 << pixels.getSampleModel().getSampleSize(plane)) - 1;
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; i < rows[row].length; i++) {
        pixels.setSample(x + i, y + row, plane, Raster.quantise(rows[row][i], 0, largest));
      }
    }
  }
}
