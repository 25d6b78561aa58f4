package tvpwl.auto.pilot.movie;

import java.util.List;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;

/** Interpolates the estimates of a slow scale in time. */
final class Prediction {
  private Prediction() {}

  /**
   * Fills a field with the estimate at a time within one mean. It is linear between the means. If
   * it curves, it lies on the parabola whose averages over the mean and its two neighbours are
   * their estimates, which follows what moves.
   *
   * @param around the estimates of the mean and of its neighbours, as far as they exist
   */
  static float[][] at(
      double time,
      Timeline slow,
      int index,
      List<float[][]> around,
      boolean curves,
      float[][] result) {
    int before = Math.max(0, index - 1);
    int after = Math.min(slow.size - 1, index + 1);
    double offset = (time - slow.centre(index)) / slow.span;
    double width = (slow.centre(after) - slow.centre(before)) / slow.span;
    double slope = before == after ? 0 : offset / width;
    double bend = 0;
    if (before < index && index < after) {
      // The three faster frames lie at offsets 0 and ±1/3, so the mean of offset² is 2/27.
      // With |offset| in its place, the sum below is the line to the nearer neighbour.
      bend = (curves ? offset * offset - 2 / 27.0 : Math.abs(offset)) / width;
    }
    float[] term = new float[around.get(0)[0].length];
    for (int row = 0; row < result.length; row++) {
      float[] line = Recycler.row(result, row, term.length);
      // own + (bend − slope)·(before − own) + (bend + slope)·(after − own), or own beside a gap.
      float[] own = around.get(index - before)[row];
      Rows.difference(line, around.get(0)[row], own, (float) (bend - slope));
      Rows.difference(term, around.get(after - before)[row], own, (float) (bend + slope));
      Rows.add(line, term, 1);
      Rows.replaceMissing(line, 0);
      Rows.add(line, own, 1);
    }
    return result;
  }
}
