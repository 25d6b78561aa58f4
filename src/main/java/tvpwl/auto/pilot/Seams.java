package tvpwl.auto.pilot;

import java.util.Arrays;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.SoftDecision;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Rows;

/**
 * Mends a pilot beside a much noisier place. A window that spans both places spreads the louder
 * noise into the quiet one. There the data less the pilot are stronger than the quiet noise, and
 * far weaker than the loud. The spread noise is smooth, so the mean of that residual takes it off.
 */
public final class Seams {
  /** The side of a cell with one factor by place, and the cells that a window spans around one. */
  private static final int CELL = 8;

  private static final int AROUND = 5;

  /** A pilot leaves about this share of the variance, so a smaller step does no harm. */
  private static final double LEFT = 1.0 / 16;

  private Seams() {}

  /** Changes a pilot of the data, both on a box within one plane whose noise this is. */
  public static void mend(Patch pilot, Patch data, Box plane, Noise noise, double strength) {
    int z = plane.min(Grid.Z);
    int t = plane.min(Grid.T);
    float[][] residual = new float[plane.size(Grid.Y)][plane.size(Grid.X)];
    for (int y = 0; y < residual.length; y++) {
      int row = plane.min(Grid.Y) + y;
      Rows.difference(residual[y], data.row(row, z, t), pilot.row(row, z, t), 1);
    }
    Box cells = plane.coarsened(new int[] {CELL, CELL, 1, 1});
    float[][] factors = new float[cells.size(Grid.Y) + AROUND - 1][cells.size(Grid.X) + AROUND - 1];
    for (int j = 0; j < factors.length; j++) {
      Arrays.fill(factors[j], 1);
      int left = CELL * (cells.min(Grid.X) - AROUND / 2);
      int top = CELL * (cells.min(Grid.Y) - AROUND / 2 + j);
      noise.scaleByPlace(factors[j], factors[j].length, left, top, CELL, CELL);
    }
    for (int y = 0; y < residual.length; y++) {
      float[] row = pilot.row(plane.min(Grid.Y) + y, z, t);
      int j = (plane.min(Grid.Y) + y) / CELL - cells.min(Grid.Y);
      float quiet = 0;
      float loud = 0;
      for (int x = 0; x < row.length; x++) {
        if (x == 0 || (plane.min(Grid.X) + x) % CELL == 0) {
          int i = (plane.min(Grid.X) + x) / CELL - cells.min(Grid.X);
          quiet = Float.MAX_VALUE;
          loud = 0;
          for (int k = 0; k < AROUND * AROUND; k++) {
            quiet = Math.min(quiet, factors[j + k / AROUND][i + k % AROUND]);
            loud = Math.max(loud, factors[j + k / AROUND][i + k % AROUND]);
          }
        }
        if (LEFT * loud > quiet && !Float.isNaN(residual[y][x])) {
          double power = mean(residual, x, y, 2, true) / noise.variance(row[x]);
          double share =
              SoftDecision.above(power, strength * strength * quiet)
                  * (1 - SoftDecision.above(power, 2 * LEFT * loud));
          row[x] += (float) (share * mean(residual, x, y, 1, false));
        }
      }
    }
  }

  /** The mean of the values, or of their squares, that are not missing around a pixel. */
  private static double mean(float[][] values, int x, int y, int radius, boolean squares) {
    double sum = 0;
    int count = 0;
    for (int j = Math.max(0, y - radius); j <= Math.min(values.length - 1, y + radius); j++) {
      for (int i = Math.max(0, x - radius); i <= Math.min(values[j].length - 1, x + radius); i++) {
        double value = values[j][i];
        sum += Double.isNaN(value) ? 0 : squares ? value * value : value;
        count += Double.isNaN(value) ? 0 : 1;
      }
    }
    return sum / count;
  }
}
