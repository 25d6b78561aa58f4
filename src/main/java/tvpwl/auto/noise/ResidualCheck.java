package tvpwl.auto.noise;

import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;

/**
 * Compares what a run removed with the variance that the noise model expects, in cells.
 *
 * <p>Structure that went with the noise makes the residual stronger than the noise, or smoother.
 * Where grain stayed, even the cells that lost most lost only a part of it.
 */
public final class ResidualCheck {
  /** The side of a cell, and the least side that a small box cuts it down to. */
  private static final int SIDE = 16;

  private static final int LEAST_SIDE = 8;

  /** A tile's plane gives about this many cells at most. */
  private static final int MOST_CELLS = 400;

  /** Fewer cells give no verdict. */
  private static final int LEAST_CELLS = 9;

  /** The shares of the noise's variance by which the residual may be stronger, and smoother. */
  private static final double STRONGER = 0.2;

  private static final double SMOOTHER = 0.05;

  /** Grain stayed if under this share of the cells lost most of their noise's variance. */
  private static final double FEW_CELLS = 0.15;

  /** The share of that variance that counts as most of it. */
  private static final double MOST_OF_THE_NOISE = 0.5;

  /** A cell with under this share of the mean variance has too little noise to leave grain. */
  private static final double LEAST_VARIANCE = 0.1;

  private int cells;

  /** The cells that lost most of their noise. */
  private int cleaned;

  /** The cells that have noise enough to tell. */
  private int noisy;

  /** Sums over the cells, each weighted to count about alike. */
  private double expected;

  private double removed;

  /** The covariance between neighbours, beyond that of the noise. */
  private double smoothness;

  /**
   * Adds the cells of a box.
   *
   * @param used the noise that the run assumed
   * @param noise the image's own model, with a positive σ
   */
  public void add(Patch data, Patch result, Box box, Noise used, Noise noise) {
    int width = Math.min(SIDE, box.size(Grid.X));
    int height = Math.min(SIDE, box.size(Grid.Y));
    if (width < LEAST_SIDE || height < LEAST_SIDE) {
      return;
    }
    double area = (double) box.size(Grid.X) * box.size(Grid.Y);
    int stride = Math.max(SIDE, (int) Math.sqrt(area / MOST_CELLS));
    for (int t = box.min(Grid.T); t < box.end(Grid.T); t++) {
      for (int z = box.min(Grid.Z); z < box.end(Grid.Z); z++) {
        Noise inPlane = noise.inPlane(z, t);
        for (int y = box.min(Grid.Y); y + height <= box.end(Grid.Y); y += stride) {
          for (int x = box.min(Grid.X); x + width <= box.end(Grid.X); x += stride) {
            addCell(
                data,
                result,
                Box.rectangle(x, y, width, height, z, t),
                used.inPlane(z, t),
                inPlane);
          }
        }
      }
    }
  }

  /** The residual is (f − u)/σ. A cell counts unless over a quarter of it is missing. */
  private void addCell(Patch data, Patch result, Box cell, Noise used, Noise noise) {
    int left = cell.min(Grid.X) - data.box.min(Grid.X);
    int top = data.box.row(cell.min(Grid.Y), cell.min(Grid.Z), cell.min(Grid.T));
    double scale = 1 / noise.sigma();
    float[] residual = new float[cell.size(Grid.X)];
    double sum = 0;
    int present = 0;
    double squares = 0;
    double products = 0;
    int count = 0;
    for (int y = top; y < top + cell.size(Grid.Y); y++) {
      for (int x = 0; x < residual.length; x++) {
        float f = data.field[y][left + x];
        float u = result.field[y][left + x];
        float above = residual[x];
        residual[x] = (float) ((f - u) * scale);
        sum += Float.isNaN(f) ? 0 : u;
        present += Float.isNaN(f) ? 0 : 1;
        float product = x > 0 && y > top ? residual[x] * (residual[x - 1] + above) : Float.NaN;
        if (Float.isFinite(product)) {
          squares += residual[x] * residual[x];
          products += product;
          count++;
        }
      }
    }
    double variance =
        variance(data, cell, sum / present, used, noise) / noise.sigma() / noise.sigma();
    if (4L * present >= 3 * cell.pixels() && count > 0 && Double.isFinite(variance + squares)) {
      double weight = 1 / (variance + 1);
      double correlation = noise.correlation().betweenNeighbours();
      double power = squares / count;
      cells++;
      noisy += variance > LEAST_VARIANCE ? 1 : 0;
      cleaned += variance > LEAST_VARIANCE && power > MOST_OF_THE_NOISE * variance ? 1 : 0;
      expected += weight * variance;
      removed += weight * power;
      smoothness += weight * (products / (2 * count) - correlation * Math.min(power, variance));
    }
  }

  /** The model's variance, or a greater one that was given, as far as the cell bears that out. */
  private static double variance(Patch data, Box cell, double mean, Noise used, Noise noise) {
    double modelled = noise.variance(mean, cell);
    double given = used.variance(mean, cell);
    double seen = given > modelled ? new FinePower(data, cell, 1).variance : 0;
    return seen > FinePower.CLEARLY * modelled ? Math.min(seen, given) : modelled;
  }

  /** Adds the cells of another check. */
  public void add(ResidualCheck other) {
    cells += other.cells;
    noisy += other.noisy;
    cleaned += other.cleaned;
    expected += other.expected;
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
    return canTell() && (removed > (1 + STRONGER) * expected || smoothness > SMOOTHER * expected);
  }

  public boolean leftGrain() {
    return noisy >= LEAST_CELLS && cleaned < FEW_CELLS * noisy;
  }
}
