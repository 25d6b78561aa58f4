package tvpwl.imagej.preview;

import java.awt.Rectangle;
import tvpwl.image.Raster;
import tvpwl.image.Shape;

/** Internal. A rectangle of the planes in view, before and after: the output of a preview's run. */
public final class Tile implements Raster {
  public final Viewport view;
  public final Rectangle bounds;

  /** By plane of the view, row and column. */
  public final float[][][] before;

  public final float[][][] after;

  /** For each plane, the upper end of the display range of the removed noise or a map. */
  public final double[] displayLimit;

  private final Shape shape;
  private boolean whole;

  /** Until a run writes to it, it is the input, or 0 if it is to be a map. */
  public Tile(Raster input, Viewport view, Rectangle bounds, boolean map) {
    this.view = view;
    this.bounds = bounds;
    shape = input.shape();
    displayLimit = new double[view.count];
    before = new float[view.count][bounds.height][bounds.width];
    after = new float[view.count][bounds.height][];
    for (int i = 0; i < view.count; i++) {
      input.read(view.first + i, bounds.x, bounds.y, before[i]);
      for (int y = 0; y < bounds.height; y++) {
        after[i][y] = map ? new float[bounds.width] : before[i][y].clone();
      }
    }
  }

  @Override
  public Shape shape() {
    return shape;
  }

  /** Says whether the result has an integer type, so that a run rounds it. */
  public Tile whole(boolean rounded) {
    whole = rounded;
    return this;
  }

  @Override
  public boolean isWhole() {
    return whole;
  }

  /** A run need not copy unchanged pixels, as the tile starts with them. */
  @Override
  public boolean keeps(int plane) {
    return false;
  }

  @Override
  public void read(int plane, int x, int y, float[][] rows) {
    throw new UnsupportedOperationException("A piece holds only part of the image");
  }

  @Override
  public void write(int plane, int x, int y, float[][] rows) {
    Rectangle part = bounds.intersection(new Rectangle(x, y, rows[0].length, rows.length));
    for (int j = part.y; j < part.y + part.height && !part.isEmpty() && view.holds(plane); j++) {
      float[] row = after[plane - view.first][j - bounds.y];
      System.arraycopy(rows[j - y], part.x - x, row, part.x - bounds.x, part.width);
    }
  }
}
