package tvpwl.auto.pilot.movie;

import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.StepTest;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Subdivision;
import tvpwl.image.grid.Workers;

/**
 * The movie at one time scale: its frames are means of 1, 3, 9, 27 or 81 of the input's.
 *
 * <p>The estimates of the next slower scale, interpolated in time, predict a frame. What the frame
 * has beyond that is noise and change. Divided by the noise's standard deviation, it is filtered
 * within the frame, so no change is smeared into another frame.
 */
final class TimeScale {
  /** A frame is the mean of so many of the next faster scale. */
  static final int FACTOR = 3;

  /** The scale whose estimates give the {@link LocalBasis} for the faster ones. */
  static final int BASIS_LEVEL = 2;

  static final int SLOWEST_LEVEL = 4;

  final FrameCache<MeanFrame> data;
  final FrameCache<float[][]> estimates;
  private final Movie movie;
  private final int level;

  /** The input's frames in one of this scale's. */
  private final int span;

  private final @Nullable TimeScale slower;
  private final @Nullable Events events;
  private final @Nullable LocalBases bases;

  /** The scale of single frames, with all the slower ones. */
  TimeScale(Movie movie) {
    this(movie, 0, 1, null);
  }

  private TimeScale(Movie movie, int level, int span, @Nullable FrameCache<MeanFrame> faster) {
    this.movie = movie;
    this.level = level;
    this.span = span;
    int size = Subdivision.pieces(movie.frames(), span);
    // The slow scales run far ahead. They read the input again, so that it need not be held.
    data =
        faster == null || level == BASIS_LEVEL
            ? read(movie, size, span)
            : average(movie, size, faster);
    boolean hasSlower =
        size > 1 && level < (MovieHeuristics.SLOW_SCALES.isOn() ? SLOWEST_LEVEL : 1);
    slower = hasSlower ? new TimeScale(movie, level + 1, FACTOR * span, data) : null;
    boolean hasEvents = hasSlower && level <= BASIS_LEVEL && MovieHeuristics.EVENTS.isOn();
    events = hasEvents ? new Events(movie, data) : null;
    if (slower == null || level >= BASIS_LEVEL) {
      bases = null;
    } else {
      bases =
          level + 1 < BASIS_LEVEL
              ? slower.bases
              : LocalBases.of(movie, slower.estimates, slower.span);
    }
    estimates = new FrameCache<>(size, this::prepare, this::estimate, this::dropInputs);
  }

  private static FrameCache<MeanFrame> read(Movie movie, int size, int span) {
    return new FrameCache<>(
        size,
        (from, to, workers) -> {},
        (i, workers) ->
            span == 1
                ? new MeanFrame(movie, i)
                : new MeanFrame(
                    movie,
                    i * span,
                    Math.min(movie.frames(), (i + 1) * span),
                    t -> new MeanFrame(movie, t)));
  }

  private static FrameCache<MeanFrame> average(
      Movie movie, int size, FrameCache<MeanFrame> faster) {
    return new FrameCache<>(
        size,
        (from, to, workers) -> faster.prepare(FACTOR * from, FACTOR * to, workers),
        (i, workers) ->
            new MeanFrame(movie, FACTOR * i, Math.min(faster.size, FACTOR * (i + 1)), faster::get));
  }

  private void prepare(int from, int to, Workers workers) {
    if (slower != null) {
      slower.estimates.prepare(from / FACTOR - 1, (to - 1) / FACTOR + 2, workers);
    }
    if (bases != null) {
      bases.prepare(from * span, to * span, workers);
    }
    if (events != null) {
      events.prepare(from, to, workers);
    }
    data.prepare(from, to, workers);
  }

  /** Forgets what only the estimates before this index needed. */
  private void dropInputs(int end) {
    data.dropBefore(end - (level <= BASIS_LEVEL ? StepTest.BASELINE : 0));
    if (slower != null) {
      slower.estimates.dropBefore(end / FACTOR - 1);
    }
    if (events != null) {
      events.dropBefore(end);
    }
    if (bases != null && level == 0) {
      bases.dropBefore(end);
    }
  }

  private float[][] estimate(int index, Workers workers) {
    MeanFrame frame = data.get(index);
    if (slower == null) {
      return frame.filterAlone(movie, movie.grid.box(), workers);
    }
    float[][] estimate = slower.interpolate(centre(index), index / FACTOR, workers);
    float[][] deviations = frame.deviations(movie, estimate, workers);
    float[][] residual = workers.recycler().take(movie.grid);
    standardise(residual, frame, estimate, deviations);
    if (bases != null) {
      add(estimate, bases.at(frame.first).shapesIn(residual, workers), deviations, workers);
      standardise(residual, frame, estimate, deviations);
    }
    FastChange change = new FastChange(movie, frame, estimate);
    Noise standard = Noise.gaussian(1, frame.typicalNoise(movie).correlation());
    Box box = movie.frame(frame.middle());
    double strength = MovieHeuristics.RESIDUAL_STRENGTH.get();
    add(estimate, movie.filter(residual, box, standard, strength, workers), deviations, workers);
    if (events != null) {
      standardise(residual, frame, estimate, deviations);
      events.putBack(estimate, index, residual, deviations);
    }
    workers.recycler().give(residual, deviations);
    if (MovieHeuristics.FAST_CHANGE.isOn()) {
      change.blend(estimate, workers);
    }
    return estimate;
  }

  /** out = (frame − estimate)/deviations. */
  private static void standardise(
      float[][] out, MeanFrame frame, float[][] estimate, float[][] deviations) {
    for (int row = 0; row < out.length; row++) {
      float[] line = Recycler.row(out, row, estimate[row].length);
      Rows.difference(line, frame.pixels[row], estimate[row], 1);
      Rows.quotient(line, line, deviations[row]);
    }
  }

  /** estimate += change·deviations. It gives up the change's field. */
  private static void add(
      float[][] estimate, float[][] change, float[][] deviations, Workers workers) {
    for (int row = 0; row < estimate.length; row++) {
      Rows.addProduct(estimate[row], change[row], deviations[row]);
    }
    workers.recycler().give(change);
  }

  /** The time of a frame, in frames of the input. */
  private double centre(int index) {
    return (index * (double) span + Math.min(movie.frames(), (index + 1L) * span) - 1) / 2;
  }

  /**
   * A new field with the estimate at a time within one of this scale's frames. It is linear between
   * the frames. For the input's frames it lies on the parabola whose means over this frame and its
   * two neighbours are their estimates, which follows what moves.
   */
  private float[][] interpolate(double time, int index, Workers workers) {
    int before = Math.max(0, index - 1);
    int after = Math.min(data.size - 1, index + 1);
    double offset = (time - centre(index)) / span;
    double back = (centre(index) - centre(before)) / span;
    double ahead = (centre(after) - centre(index)) / span;
    double slope = before == after ? 0 : offset / (back + ahead);
    double bend = 0;
    if (before < index && index < after) {
      // The three faster frames lie at offsets 0 and ±1/3, so the mean of offset² is 2/27.
      // With |offset| in its place, the sum below is the line to the nearer neighbour.
      boolean curves = level == 1 && MovieHeuristics.CURVED_PREDICTION.isOn();
      bend = (curves ? offset * offset - 2 / 27.0 : Math.abs(offset)) / (back + ahead);
    }
    float[][] result = workers.recycler().take(movie.grid);
    float[] term = new float[movie.grid.width()];
    for (int row = 0; row < result.length; row++) {
      float[] line = Recycler.row(result, row, term.length);
      // own + (bend − slope)·(before − own) + (bend + slope)·(after − own), or own beside a gap.
      float[] own = estimates.get(index)[row];
      Rows.difference(line, estimates.get(before)[row], own, (float) (bend - slope));
      Rows.difference(term, estimates.get(after)[row], own, (float) (bend + slope));
      Rows.add(line, term, 1);
      Rows.replaceMissing(line, 0);
      Rows.add(line, own, 1);
    }
    return result;
  }
}
