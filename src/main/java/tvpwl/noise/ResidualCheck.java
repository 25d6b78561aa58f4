package tvpwl.noise;

import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;

/**
 * Holds what a run removed against what the noise model promised, in cells of the image.
 *
 * <p>Structure that went with the noise makes the residual stronger than the noise, or smoother.
 * Where grain stayed, even the cells that lost most lost only a part of it.
 */
public final class ResidualCheck {
  private static final int SIDE = 16;
  private static final int LEAST_SIDE = 8;

  /** A tile's plane gives about this many cells at most. */
  private static final int MOST_CELLS = 400;

  /** Fewer cells give no verdict. */
  private static final int LEAST_CELLS = 9;

  /** The shares of the noise's variance by which the residual may be stronger, and smoother. */
  private static final double STRONGER = 0.2;

  private static final double SMOOTHER = 0.05;

  /** Grain stayed if under the first share of the cells lost the second share of their variance. */
  private static final double FEW_CELLS = 0.15;

  private static final double MOST_OF_THE_NOISE = 0.5;

  private int cells;
  private int cleaned;

  /** The cells that have noise enough to tell. */
  private int noisy;

  /** Sums over the cells, each weighted to count about alike. */
  private double promised;

  private double removed;
  private double smoothness;

  /** Adds the cells of a box, in which the noise's σ is positive. */
  public void add(Patch data, Patch result, Box box, Noise noise) {
    int width = Math.min(SIDE, box.size(Grid.X));
    int height = Math.min(SIDE, box.size(Grid.Y));
    if (width < LEAST_SIDE || height < LEAST_SIDE) {
      return;
    }
    double area = (double) box.size(Grid.X) * box.size(Grid.Y);
    int stride = Math.max(SIDE, (int) Math.sqrt(area / MOST_CELLS));
    float[][] residual = new float[height][width];
    for (int t = box.min(Grid.T); t < box.end(Grid.T); t++) {
      for (int z = box.min(Grid.Z); z < box.end(Grid.Z); z++) {
        Noise inPlane = noise.inPlane(z, t);
        for (int y = box.min(Grid.Y); y + height <= box.end(Grid.Y); y += stride) {
          for (int x = box.min(Grid.X); x + width <= box.end(Grid.X); x += stride) {
            Box cell = Box.rectangle(x, y, width, height, z, t);
            addCell(residual, fill(residual, data, result, cell, inPlane), inPlane);
          }
        }
      }
    }
  }

  /** Fills in f − u over σ, and gives the mean of u; NaN where a quarter is missing. */
  private static double fill(float[][] residual, Patch data, Patch result, Box cell, Noise noise) {
    int left = cell.min(Grid.X) - data.box.min(Grid.X);
    double scale = 1 / noise.sigma();
    double sum = 0;
    int count = 0;
    for (int y = 0; y < residual.length; y++) {
      int row = data.box.row(cell.min(Grid.Y) + y, cell.min(Grid.Z), cell.min(Grid.T));
      float[] f = data.field[row];
      float[] u = result.field[row];
      for (int x = 0; x < residual[y].length; x++) {
        residual[y][x] = (float) ((f[left + x] - u[left + x]) * scale);
        if (!Float.isNaN(f[left + x])) {
          sum += u[left + x];
          count++;
        }
      }
    }
    return 4L * count < 3 * cell.pixels() ? Double.NaN : sum / count;
  }

  private void addCell(float[][] residual, double mean, Noise noise) {
    double squares = 0;
    double products = 0;
    int count = 0;
    for (int y = 1; y < residual.length; y++) {
      for (int x = 1; x < residual[y].length; x++) {
        float value = residual[y][x];
        float product = value * (residual[y][x - 1] + residual[y - 1][x]);
        if (Float.isFinite(product)) {
          squares += value * value;
          products += product;
          count++;
        }
      }
    }
    double variance = noise.variance(mean) / noise.sigma() / noise.sigma();
    if (count > 0 && Double.isFinite(variance + squares)) {
      double weight = 1 / (variance + 1);
      double colour = noise.correlation().betweenNeighbours();
      double power = squares / count;
      cells++;
      noisy += variance > 0.1 ? 1 : 0;
      cleaned += variance > 0.1 && power > MOST_OF_THE_NOISE * variance ? 1 : 0;
      promised += weight * variance;
      removed += weight * power;
      smoothness += weight * (products / (2 * count) - colour * Math.min(power, variance));
    }
  }

  /** Adds the cells of another check. */
  public void add(ResidualCheck other) {
    cells += other.cells;
    noisy += other.noisy;
    cleaned += other.cleaned;
    promised += other.promised;
    removed += other.removed;
    smoothness += other.smoothness;
  }

  public int cells() {
    return cells;
  }

  /** Whether there are cells enough for a verdict. */
  public boolean canTell() {
    return cells >= LEAST_CELLS;
  }

  public boolean removedStructure() {
    return canTell() && (removed > (1 + STRONGER) * promised || smoothness > SMOOTHER * promised);
  }

  public boolean leftGrain() {
    return noisy >= LEAST_CELLS && cleaned < FEW_CELLS * noisy;
  }
}
