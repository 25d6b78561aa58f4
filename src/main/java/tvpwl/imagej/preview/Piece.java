package tvpwl.imagej.preview;

import java.awt.Rectangle;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.tune.LocalSigma;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Workers;

/** Internal. A rectangle of the planes in view, before and after: the output of a preview's run. */
public final class Piece implements Raster {
  public final Viewport view;
  public final Rectangle bounds;

  /** By plane of the view, row and column. */
  public final float[][][] before;

  public final float[][][] after;

  /** Before minus after, over the local σ. It is 0 until {@link #findRemoved}. */
  public final float[][][] removed;

  /** For each plane of a map, the upper end of its display range. */
  public final double[] mapLimit;

  private final Shape shape;
  private boolean whole;

  /** Until a run writes to it, it is the input, or 0 if it is to be a map. */
  public Piece(Raster input, Viewport view, Rectangle bounds, boolean map) {
    this.view = view;
    this.bounds = bounds;
    shape = input.shape();
    mapLimit = new double[view.count];
    removed = new float[view.count][bounds.height][bounds.width];
    before = new float[view.count][bounds.height][bounds.width];
    after = new float[view.count][bounds.height][];
    for (int i = 0; i < view.count; i++) {
      input.read(view.first + i, bounds.x, bounds.y, before[i]);
      for (int y = 0; y < bounds.height; y++) {
        after[i][y] = map ? new float[bounds.width] : before[i][y].clone();
      }
    }
  }

  /** Fills {@link #removed} for one plane of the view, by the noise model of its channel. */
  public void findRemoved(int index, Noise noise) {
    int plane = (view.first + index) / shape.channels();
    int z = plane % shape.slices();
    int t = plane / shape.slices();
    Box box = Box.rectangle(bounds.x, bounds.y, bounds.width, bounds.height, z, t);
    float[][] sigma = LocalSigma.map(new Patch(box, after[index]), noise, 0, Workers.SERIAL);
    for (int y = 0; y < bounds.height; y++) {
      for (int x = 0; x < bounds.width; x++) {
        float step = before[index][y][x] - after[index][y][x];
        removed[index][y][x] = step == 0 ? 0 : step / sigma[y][x];
      }
    }
  }

  @Override
  public Shape shape() {
    return shape;
  }

  /** Says whether the result has an integer type, so that a run rounds it. */
  public Piece whole(boolean rounded) {
    whole = rounded;
    return this;
  }

  @Override
  public boolean isWhole() {
    return whole;
  }

  /** A run need not copy unchanged pixels, as the piece starts with them. */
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
