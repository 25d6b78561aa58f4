package tvpwl.auto.pilot.movie;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import tvpwl.auto.noise.StepTest;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Rows;

/**
 * Gives sudden changes their full height and their timing.
 *
 * <p>A {@link StepTest} on the data finds them at three sizes. Where it passes, a blob of that size
 * is the event's shape S. In its frame and the two beside it, a·S is added to the estimate, with a
 * the local least-squares fit of S to what the estimate lacks. So the event's mean is that of the
 * data, at the price of one number's worth of noise.
 */
final class Events {
  /** Gaussian widths in pixels. They suit spots and cells with a radius of 2 to 10 pixels. */
  private static final double[] WIDTHS = {1.4, 2.4, 4};

  private Events() {}

  /** The shapes of the events that begin in one of so many frames, in bins. */
  static float[][] onsets(Movie movie, IntFunction<MeanFrame> data, int index, int size) {
    // The first frame is set against those after it.
    int from = index == 0 ? 1 : Math.max(0, index - StepTest.BASELINE);
    int to = index == 0 ? Math.min(size, StepTest.BASELINE + 1) : index;
    List<float[][]> others = new ArrayList<>();
    int frames = 0;
    MeanFrame now = data.apply(index);
    for (int i = from; i < to; i++) {
      MeanFrame other = data.apply(i);
      // The noise of a flash would pass for events in every frame whose baseline held that flash.
      if (!other.isNoisierThan(now) || (i == to - 1 && others.isEmpty())) {
        others.add(other.binned);
        frames += other.count;
      }
    }
    float[][] before = StepTest.mean(others);
    new Lamp(movie.binning, now.binned, before).light(before);
    double share = movie.varianceOfMean(now.count) + movie.varianceOfMean(frames);
    StepTest test =
        new StepTest(
            movie.binning, now.binned, before, movie.noise, movie.frame(now.middle()), share);
    float[][] step = test.step(now.binned, before);
    float[][] shapes = movie.binning.bins.newField();
    float[][] thresholds = EventThresholds.of(movie, before, frames, now.middle());
    for (double width : WIDTHS) {
      float[][] passed = test.score(step, width);
      for (int y = 0; y < passed.length; y++) {
        float[] row = passed[y];
        // From 0 at the threshold to 1 a standard deviation above it.
        Rows.abs(row, row);
        Rows.add(row, thresholds[y], -1);
        Rows.clamp(row, row, 0, 1);
      }
      float[][] blobs = isZero(passed) ? passed : movie.binning.blur(passed, width);
      for (int row = 0; row < shapes.length; row++) {
        Rows.add(shapes[row], blobs[row], 1);
      }
    }
    return shapes;
  }

  /** For a field with no negative value. */
  private static boolean isZero(float[][] field) {
    for (float[] row : field) {
      if (Rows.sum(row, 0, row.length) > 0) {
        return false;
      }
    }
    return true;
  }

  /** Changes a frame's estimate, given the onsets in that frame and in the two beside it. */
  static void putBack(Residual residual, List<float[][]> onsets) {
    Binning binning = residual.movie.binning;
    float[][] shape = binning.bins.newField();
    for (float[][] onset : onsets) {
      for (int row = 0; row < shape.length; row++) {
        Rows.max(shape[row], shape[row], onset[row]);
      }
    }
    if (isZero(shape)) {
      return;
    }
    float[][] products = binning.means(residual.field());
    float[][] squares = binning.bins.newField();
    for (int row = 0; row < shape.length; row++) {
      Rows.replaceMissing(products[row], 0);
      Rows.product(products[row], products[row], shape[row]);
      Rows.product(squares[row], shape[row], shape[row]);
    }
    products = binning.blur(products, MovieHeuristics.EVENT_WINDOW.get());
    squares = binning.blur(squares, MovieHeuristics.EVENT_WINDOW.get());
    for (int row = 0; row < shape.length; row++) {
      // shape becomes a·S, with a = ⟨S·residual⟩/(⟨S²⟩ + ridge).
      Rows.affine(squares[row], squares[row], 1, MovieHeuristics.EVENT_RIDGE.asFloat());
      Rows.quotient(products[row], products[row], squares[row]);
      Rows.product(shape[row], shape[row], products[row]);
    }
    float[] line = new float[residual.movie.grid.width()];
    for (int row = 0; row < residual.estimate.length; row++) {
      binning.enlarge(line, shape, row);
      Rows.addProduct(residual.estimate[row], line, residual.deviations[row]);
    }
  }
}
