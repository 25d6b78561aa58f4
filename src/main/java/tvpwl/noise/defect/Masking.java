package tvpwl.noise.defect;

import tvpwl.grid.Box;
import tvpwl.grid.Grid;

/** What is to be kept from the denoiser. */
public final class Masking {
  public static final Masking FILLS = new Masking(true, false, false, false);

  public final boolean fills;
  public final boolean outliers;

  /** For x and y, whether the lines that lie side by side on it lose their offsets. */
  private final boolean[] stripes;

  public Masking(boolean fills, boolean outliers, boolean columns, boolean rows) {
    this.fills = fills;
    this.outliers = outliers;
    stripes = new boolean[] {columns, rows};
  }

  public boolean takesOffStripes(int axis) {
    return stripes[axis];
  }

  /** A box with all the pixels that its own pixels' fate depends on. */
  public Box context(Box box, Grid grid) {
    int reach = (fills ? Fills.REACH : 0) + (outliers ? Outliers.REACH : 0);
    return box.grown(new int[] {reach, reach, 0, 0}).intersection(grid.box());
  }
}
