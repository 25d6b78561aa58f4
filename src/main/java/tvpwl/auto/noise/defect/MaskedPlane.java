package tvpwl.auto.noise.defect;

import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;

/**
 * A rectangle of one plane that is being masked. A row is copied when it first changes, so the rows
 * that it was given stay as they are. Positions count from its own corner.
 */
public final class MaskedPlane {
  public final Box box;
  public final int width;
  public final int height;
  public final float[][] rows;
  public final PixelList outliers = new PixelList();
  final float[][] given;

  /** Infinite pixels become missing. */
  public MaskedPlane(Box box, float[][] given) {
    this.box = box;
    this.given = given;
    width = box.size(Grid.X);
    height = given.length;
    rows = given.clone();
    for (int y = 0; y < height; y++) {
      if (Rows.mayLackPixels(given[y])) {
        for (int x = 0; x < width; x++) {
          if (Float.isInfinite(given[y][x])) {
            drop(x, y);
          }
        }
      }
    }
  }

  /** A patch of a sample, whose place does not matter. */
  public MaskedPlane(float[][] patch) {
    this(Box.rectangle(0, 0, patch[0].length, patch.length, 0, 0), patch);
  }

  public boolean hasChanged(int y) {
    return rows[y] != given[y];
  }

  /** NaN outside. */
  float at(int x, int y) {
    return x >= 0 && x < width && y >= 0 && y < height ? rows[y][x] : Float.NaN;
  }

  /** The value before any masking; NaN outside. */
  float stored(int x, int y) {
    return x >= 0 && x < width && y >= 0 && y < height ? given[y][x] : Float.NaN;
  }

  /** Marks a pixel as missing, and says whether it was present. */
  boolean drop(int x, int y) {
    boolean present = !Float.isNaN(rows[y][x]);
    writable(y)[x] = Float.NaN;
    return present;
  }

  void dropOutliers(PixelList pixels) {
    for (int i = 0; i < pixels.size(); i++) {
      if (drop(pixels.x(i), pixels.y(i))) {
        outliers.add(pixels.x(i), pixels.y(i));
      }
    }
  }

  float[] writable(int y) {
    if (!hasChanged(y)) {
      rows[y] = given[y].clone();
    }
    return rows[y];
  }
}
