package tvpwl.estimate;

import tvpwl.grid.Grid;
import tvpwl.grid.Workers;

/** The noise's standard deviation at each pixel, for a weight α(x) that follows the signal. */
public final class LocalSigma {
  /** A value depends on no pixel further away than this, on any axis. */
  public static final int REACH = 4;

  private LocalSigma() {}

  /** A new field that is finite and positive everywhere, also at missing pixels. */
  public static float[][] map(Grid grid, float[][] f, Noise noise, Workers workers) {
    float[][] map = grid.newField();
    workers.forEachRow(
        f.length,
        row -> {
          for (int x = 0; x < grid.width(); x++) {
            boolean present = Float.isFinite(f[row][x]);
            map[row][x] = (float) (present ? Math.sqrt(noise.variance(f[row][x])) : noise.sigma());
          }
        });
    return map;
  }
}
