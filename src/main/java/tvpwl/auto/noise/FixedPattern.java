package tvpwl.auto.noise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Cells;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Rows;

/**
 * Measures the variance of offsets that each pixel keeps in all frames. They do not average out, so
 * a movie's slow scales would take them for the specimen.
 *
 * <p>It is the covariance between the means of early and of late frames, in the finest detail,
 * where a lens passes next to nothing. The median over cells leaves out the specimen's sharp edges.
 */
final class FixedPattern {
  private static final int CELL = 16;

  /** The median must stand so many standard errors above 0. */
  private static final double CLEAR = 3;

  /** A second difference along both axes, which has the variance of a pixel. */
  private static final double[] KERNEL = {
    1 / 6.0, -2 / 6.0, 1 / 6.0, -2 / 6.0, 4 / 6.0, -2 / 6.0, 1 / 6.0, -2 / 6.0, 1 / 6.0
  };

  private FixedPattern() {}

  /**
   * The patches are runs of frames. The noise's correlation in time is by lag, and its last value
   * holds for longer lags.
   */
  static double variance(List<Patch> sample, double[] correlation) {
    List<Double> covariances = new ArrayList<>();
    for (Patch patch : sample) {
      int frames = patch.box.size(Grid.T);
      // The frames between the two means keep lasting noise from passing for a pattern.
      int each = Math.max(1, 3 * frames / 8);
      if (correlation[Math.min(frames - 2 * each + 1, correlation.length - 1)] > 0.05) {
        return 0;
      }
      Grid plane = Grid.of(patch.box.size(Grid.X), patch.box.size(Grid.Y));
      float[][] early = mean(patch, plane, 0, each);
      float[][] late = mean(patch, plane, frames - each, each);
      Box inner = plane.box().grown(new int[] {-1, -1, 0, 0}).intersection(plane.box());
      for (Box cell :
          inner.isEmpty() ? Collections.<Box>emptyList() : Cells.ofSides(inner, CELL, CELL)) {
        covariances.add(covariance(early, late, cell));
      }
    }
    double[] sorted =
        covariances.stream()
            .mapToDouble(Double::doubleValue)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (sorted.length < CELL) {
      return 0;
    }
    // The median's standard error is about the distance between the quartiles, over √n.
    double error =
        (sorted[3 * sorted.length / 4] - sorted[sorted.length / 4]) / Math.sqrt(sorted.length);
    return Math.max(0, SoftDecision.garrote(sorted[sorted.length / 2], CLEAR * error));
  }

  private static float[][] mean(Patch patch, Grid plane, int first, int count) {
    float[][] mean = plane.newField();
    for (int row = first * mean.length; row < (first + count) * mean.length; row++) {
      Rows.add(mean[row % mean.length], patch.field[row], 1f / count);
    }
    return mean;
  }

  private static double covariance(float[][] early, float[][] late, Box cell) {
    double sum = 0;
    int count = 0;
    for (int y = cell.min(Grid.Y); y < cell.end(Grid.Y); y++) {
      for (int x = cell.min(Grid.X); x < cell.end(Grid.X); x++) {
        double product = detail(early, x, y) * detail(late, x, y);
        sum += Double.isNaN(product) ? 0 : product;
        count += Double.isNaN(product) ? 0 : 1;
      }
    }
    return sum / count;
  }

  private static double detail(float[][] image, int x, int y) {
    double sum = 0;
    for (int i = 0; i < KERNEL.length; i++) {
      sum += KERNEL[i] * image[y + i / 3 - 1][x + i % 3 - 1];
    }
    return sum;
  }
}
