package tvpwl.command;

import tvpwl.image.Findings;
import tvpwl.image.Raster;
import tvpwl.image.Shape;

/** Internal. An input that keeps what one run measures of it, such as its noise, for the next. */
public final class CachingRaster implements Raster {
  private final Raster input;
  private final Findings findings = new Findings();

  private CachingRaster(Raster input) {
    this.input = input;
  }

  /** An input that has a cache already, as a preview's does, keeps that one. */
  public static Raster of(Raster input) {
    return input instanceof CachingRaster ? input : new CachingRaster(input);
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
