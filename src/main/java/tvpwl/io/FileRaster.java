package tvpwl.io;

import tvpwl.image.Raster;
import tvpwl.image.Shape;

/** Internal. The pixels that a header describes. */
public abstract class FileRaster implements Raster {
  private final Header header;

  protected FileRaster(Header header) {
    this.header = header;
  }

  @Override
  public final Shape shape() {
    return header.shape;
  }

  @Override
  public boolean isWhole() {
    return header.type.isWhole();
  }
}
