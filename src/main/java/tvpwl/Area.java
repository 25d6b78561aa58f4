package tvpwl;

import tvpwl.grid.Box;
import tvpwl.image.Footprint;

/** Some pixels of a plane, counted from its top left corner. It may reach past the image. */
public final class Area {
  /** Every pixel of a plane. */
  public static final Area PLANE = rectangle(0, 0, Integer.MAX_VALUE, Integer.MAX_VALUE);

  final Footprint footprint;

  private Area(Footprint footprint) {
    this.footprint = footprint;
  }

  public static Area rectangle(int x, int y, int width, int height) {
    return new Area(new Footprint(x, y, width, height, null));
  }

  /** The pixels of a rectangle whose entry in the mask, row by row, is not 0. */
  public static Area mask(int x, int y, int width, int height, byte[] mask) {
    return new Area(new Footprint(x, y, width, height, mask.clone()));
  }

  /** The part of this area that lies in a rectangle. */
  public Area within(int x, int y, int width, int height) {
    return new Area(footprint.within(Box.rectangle(x, y, width, height, 0, 0)));
  }
}
