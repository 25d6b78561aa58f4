package tvpwl.engine.setup;

import tvpwl.auto.noise.defect.OutlierTally;
import tvpwl.auto.noise.defect.PixelList;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;

/** A box as it is stored, and with NaN for each masked pixel. */
public final class MaskedBox {
  /** So light that corners decide only where all four sides are masked. */
  private static final double CORNER_WEIGHT = 0.01;

  public final Patch raw;
  public final Patch data;

  /** For each plane, from the box's corner. */
  private final PixelList[] outliers;

  MaskedBox(Patch raw, Patch data, PixelList[] outliers) {
    this.raw = raw;
    this.data = data;
    this.outliers = outliers;
  }

  /** Adds the hot and dead pixels in a part of the box. */
  public void tallyOutliers(Box part, OutlierTally tally) {
    for (int plane = 0; plane < outliers.length; plane++) {
      Box inside = raw.box.plane(plane).intersection(part).relativeTo(raw.box);
      PixelList found = inside.isEmpty() ? new PixelList() : outliers[plane].within(inside);
      int firstRow = plane * raw.box.size(Grid.Y);
      for (int i = 0; i < found.size(); i++) {
        int x = inside.min(Grid.X) + found.x(i);
        int y = inside.min(Grid.Y) + found.y(i);
        tally.add(raw.field[firstRow + y][x] - neighbours(data.field, firstRow, x, y));
      }
    }
  }

  /** Puts the stored value back wherever the data are missing, or interpolates the outliers. */
  public void restore(float[][] result, boolean replacesOutliers) {
    for (int row = 0; row < result.length; row++) {
      float[] seen = data.field[row];
      if (seen != raw.field[row]) {
        for (int x = 0; x < seen.length; x++) {
          if (Float.isNaN(seen[x])) {
            result[row][x] = raw.field[row][x];
          }
        }
      }
    }
    int height = raw.box.size(Grid.Y);
    for (int plane = 0; replacesOutliers && plane < outliers.length; plane++) {
      for (int i = 0; i < outliers[plane].size(); i++) {
        int x = outliers[plane].x(i);
        int y = outliers[plane].y(i);
        double mean = neighbours(result, plane * height, x, y);
        if (!Double.isNaN(mean)) {
          result[plane * height + y][x] = (float) mean;
        }
      }
    }
  }

  /** The mean of a pixel's unmasked neighbours; NaN if it has none. */
  private double neighbours(float[][] values, int firstRow, int x, int y) {
    double sum = 0;
    double total = 0;
    for (int j = Math.max(0, y - 1); j <= Math.min(raw.box.size(Grid.Y) - 1, y + 1); j++) {
      for (int i = Math.max(0, x - 1); i <= Math.min(raw.box.size(Grid.X) - 1, x + 1); i++) {
        if (!Float.isNaN(data.field[firstRow + j][i])) {
          double weight = i == x || j == y ? 1 : CORNER_WEIGHT;
          sum += weight * values[firstRow + j][i];
          total += weight;
        }
      }
    }
    return sum / total;
  }
}
