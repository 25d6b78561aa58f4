package tvpwl.imagej.preview;

import tvpwl.image.Findings;
import tvpwl.image.Raster;
import tvpwl.image.Shape;

/** Internal. An input that keeps what one run measures of it, such as its noise, for the next. */
public final class CachingRaster implements Raster {
  private final Raster input;
  private final Findings findings = new Findings();

  public CachingRaster(Raster input) {
    this.input = input;
  }

  @Override
  public Findings findings() {
    return findings;
  }

  @Override
  public Shape shape() {
    return input.shape();
  }

  @Override
  public boolean isWhole() {
    return input.isWhole();
  }

  @Override
  public void read(int plane, int x, int y, float[][] rows) {
    input.read(plane, x, y, rows);
  }
}
