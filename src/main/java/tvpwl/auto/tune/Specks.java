package tvpwl.auto.tune;

import java.util.Arrays;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.pilot.Pilot;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Workers;
import tvpwl.solver.Fidelity;
import tvpwl.solver.Model;
import tvpwl.solver.Solver;

/**
 * Raises the weight of TV and TGV² at the lone pixels that they would leave standing.
 *
 * <p>TV lowers a lone pixel by no more than (2 + √2)·α. Photon noise has many taller ones, which
 * then look like puncta. A short trial of TV shows where they are, plane by plane. Every rule here
 * is continuous in the data, as {@link Risk} needs.
 */
public final class Specks {
  /** Specks of two or three pixels take a second trial. */
  private static final int TRIALS = 2;

  /** Of one trial. Features of a few pixels have settled by then. */
  private static final int ITERATIONS = 12;

  /** What a pixel may stand out by, in σ. An unfinished solve leaves ripples of about this size. */
  private static final float RIPPLE = 0.2f;

  /**
   * The rise in α for each unit of a speck's height. This is twice the 1/(2 + √2) that levels a
   * single pixel, since a speck's neighbours often stand high too.
   */
  private static final float RISE = (float) (2 / (2 + Math.sqrt(2)));

  /** A pixel's surroundings reach this far. */
  private static final int RADIUS = 3;

  private final float[][] f;
  private final float[][] sigma;
  private final float[][] trial;

  private Specks(float[][] f, float[][] sigma, float[][] trial) {
    this.f = f;
    this.sigma = sigma;
    this.trial = trial;
  }

  /**
   * The map that α(x) is a multiple of: {@link LocalSigma}, raised at specks unless the model has a
   * map of γ, whose free slopes no weight can flatten.
   */
  public static float[][] weights(Patch data, Noise noise, Model model, Workers workers) {
    float[][] map = LocalSigma.map(data, noise, workers);
    int height = data.box.size(Grid.Y);
    if (model.hasMap() || Math.min(data.box.size(Grid.X), height) < 3) {
      return map;
    }
    for (int top = 0; top < map.length; top += height) {
      float[][] f = Arrays.copyOfRange(data.field, top, top + height);
      raise(Arrays.copyOfRange(map, top, top + height), f, noise.inRow(data.box, top), workers);
    }
    return map;
  }

  private static void raise(float[][] map, float[][] f, Noise noise, Workers workers) {
    Grid plane = Grid.of(f[0].length, f.length);
    float[][] sigma = Fields.copy(map);
    Solver solver = new Solver(noise.sigma(), 1, 1, workers);
    // The trial's α is σ(x), near the best for white noise. Correlated noise takes more.
    Fidelity fidelity = Fidelity.penalised(Pilot.grain(noise.correlation()), map);
    for (int i = 0; i < TRIALS; i++) {
      float[][] u = solver.iterate(plane, f, Model.tv(), fidelity, ITERATIONS);
      Specks specks = new Specks(f, sigma, u);
      float[][] heights = new float[f.length][];
      workers.forEachRow(f.length, y -> heights[y] = specks.heights(y));
      workers.forEachRow(f.length, y -> addAround(map[y], heights, y));
      workers.recycler().give(u);
    }
  }

  /** A pixel enters its own forward differences, and those of the pixels to its left and above. */
  private static void addAround(float[] map, float[][] heights, int y) {
    float[] here = heights[y];
    float[] below = heights[Math.min(y + 1, heights.length - 1)];
    for (int x = 0; x < map.length; x++) {
      float right = here[Math.min(x + 1, map.length - 1)];
      map[x] += RISE * Math.max(here[x], Math.max(right, below[x]));
    }
  }

  /** How far each pixel of a row stands from the median of its 3×3 pixels, if it is alone. */
  private float[] heights(int y) {
    float[] above = trial[Math.max(y - 1, 0)];
    float[] row = trial[y];
    float[] below = trial[Math.min(y + 1, trial.length - 1)];
    float[] heights = new float[row.length];
    for (int x = 0; x < row.length; x++) {
      int left = Math.max(x - 1, 0);
      int right = Math.min(x + 1, row.length - 1);
      float median = median(above, row, below, left, x, right);
      // NaN, at and beside a missing pixel, fails the comparison.
      float height = Math.abs(row[x] - median) - RIPPLE * sigma[y][x];
      heights[x] = height > 0 ? height * loneness(x, y) : 0;
    }
    return heights;
  }

  /** The median of nine: that of the columns' largest minimum, middle median and least maximum. */
  private static float median(float[] a, float[] b, float[] c, int i, int j, int k) {
    return median(
        Math.max(
            least(a[i], b[i], c[i]), Math.max(least(a[j], b[j], c[j]), least(a[k], b[k], c[k]))),
        median(median(a[i], b[i], c[i]), median(a[j], b[j], c[j]), median(a[k], b[k], c[k])),
        least(most(a[i], b[i], c[i]), most(a[j], b[j], c[j]), most(a[k], b[k], c[k])));
  }

  private static float median(float a, float b, float c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  private static float least(float a, float b, float c) {
    return Math.min(a, Math.min(b, c));
  }

  private static float most(float a, float b, float c) {
    return Math.max(a, Math.max(b, c));
  }

  /**
   * 1 where the surroundings, without the pixel itself, show no structure, and 0 where they clearly
   * do. A line, an edge or a corner gives them a standard deviation of over 1 to 2σ after the
   * trial. A spot that came through a lens lifts its eight neighbours in the data above the rest,
   * by over 2 to 4 standard errors.
   */
  private float loneness(int x, int y) {
    double[] sums = new double[2];
    int[] counts = new int[2];
    double sum = 0;
    double squares = 0;
    for (int j = Math.max(y - RADIUS, 0); j <= Math.min(y + RADIUS, f.length - 1); j++) {
      for (int i = Math.max(x - RADIUS, 0); i <= Math.min(x + RADIUS, f[j].length - 1); i++) {
        int distance = Math.max(Math.abs(i - x), Math.abs(j - y));
        if (distance > 0 && Float.isFinite(f[j][i])) {
          int ring = distance == 1 ? 0 : 1;
          sums[ring] += f[j][i];
          counts[ring]++;
          double step = (double) trial[j][i] - trial[y][x];
          sum += step;
          squares += step * step;
        }
      }
    }
    int count = counts[0] + counts[1];
    double deviation = Math.sqrt(Math.max(0, squares / count - sum * sum / count / count));
    double shoulder = Math.abs(sums[0] / counts[0] - sums[1] / counts[1]);
    double twoErrors = 2 * Math.sqrt(1.0 / counts[0] + 1.0 / counts[1]);
    double share = 2 - Math.max(deviation, shoulder / twoErrors) / sigma[y][x];
    return share > 0 ? (float) Math.min(share, 1) : 0;
  }
}
