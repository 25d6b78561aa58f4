package tvpwl.auto.pilot.movie;

import java.util.ArrayList;
import java.util.List;
import tvpwl.auto.noise.StepTest;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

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

  private final Movie movie;
  private final FrameCache<MeanFrame> data;

  /** The shapes of the events that begin in each frame, in bins. */
  private final FrameCache<float[][]> onsets;

  Events(Movie movie, FrameCache<MeanFrame> data) {
    this.movie = movie;
    this.data = data;
    // The first frame's baseline lies after it, and that of every other frame before.
    onsets =
        new FrameCache<>(
            data.size,
            (from, to, workers) ->
                data.prepare(
                    from - StepTest.BASELINE,
                    Math.max(to, from == 0 ? StepTest.BASELINE + 1 : 0),
                    workers),
            (index, workers) -> find(movie, data, index));
  }

  void prepare(int from, int to, Workers workers) {
    onsets.prepare(from - 1, to + 1, workers);
  }

  void dropBefore(int index) {
    onsets.dropBefore(index - 1);
  }

  private static float[][] find(Movie movie, FrameCache<MeanFrame> data, int index) {
    // The first frame is set against those after it.
    int from = index == 0 ? 1 : Math.max(0, index - StepTest.BASELINE);
    int to = index == 0 ? Math.min(data.size, StepTest.BASELINE + 1) : index;
    List<float[][]> others = new ArrayList<>();
    int frames = 0;
    for (int i = from; i < to; i++) {
      others.add(data.get(i).binned);
      frames += data.get(i).count;
    }
    MeanFrame now = data.get(index);
    float[][] before = StepTest.mean(others);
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

  /** Changes a frame's estimate. The residual is (frame − estimate)/deviations. */
  void putBack(float[][] estimate, int index, float[][] residual, float[][] deviations) {
    Binning binning = movie.binning;
    float[][] shape = binning.bins.newField();
    for (int i = Math.max(0, index - 1); i <= Math.min(data.size - 1, index + 1); i++) {
      for (int row = 0; row < shape.length; row++) {
        Rows.max(shape[row], shape[row], onsets.get(i)[row]);
      }
    }
    if (isZero(shape)) {
      return;
    }
    float[][] products = binning.means(residual);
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
    float[] line = new float[movie.grid.width()];
    for (int row = 0; row < estimate.length; row++) {
      binning.enlarge(line, shape, row);
      Rows.addProduct(estimate[row], line, deviations[row]);
    }
  }
}
