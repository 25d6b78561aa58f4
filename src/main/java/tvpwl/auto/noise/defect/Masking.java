package tvpwl.auto.noise.defect;

import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;

/** What is to be kept from the denoiser. */
public final class Masking {
  public final boolean constantAreas;
  public final boolean outliers;

  /** For x and y, whether the lines that lie side by side on it lose their offsets. */
  private final boolean[] stripes;

  public Masking(boolean constantAreas, boolean outliers, boolean columns, boolean rows) {
    this.constantAreas = constantAreas;
    this.outliers = outliers;
    stripes = new boolean[] {columns, rows};
  }

  public boolean takesOffStripes(int axis) {
    return stripes[axis];
  }

  /** A box with all the pixels that decide which of its own are masked. */
  public Box context(Box box, Grid grid) {
    int reach = (constantAreas ? ConstantAreas.REACH : 0) + (outliers ? Outliers.REACH : 0);
    return box.grown(new int[] {reach, reach, 0, 0}).intersection(grid.box());
  }
}
