package tvpwl.engine;

import tvpwl.image.grid.Box;

/** A box of one channel, to which a run can be confined. */
public final class Region {
  public final int channel;
  public final Box box;

  public Region(int channel, Box box) {
    this.channel = channel;
    this.box = box;
  }
}
