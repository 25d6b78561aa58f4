package tvpwl.auto.pilot.movie;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.StepTest;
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
  /** The scale whose estimates give the {@link LocalBasis} for the faster ones. */
  private static final int BASIS_LEVEL = 2;

  private static final int SLOWEST_LEVEL = 4;

  /**
   * The most slow frames from which one basis is learnt, since cells move and fall silent, and the
   * least.
   */
  private static final int LONGEST_STRETCH = 36;

  private static final int SHORTEST_STRETCH = 8;

  /** The memory of a frame's bins, in fields. */
  private static final double BINS = 1.0 / Movie.BIN / Movie.BIN;

  final Step<float[][]> estimates;
  private final Supplier<Movie> movie;
  private final Timeline timeline;
  private final int level;
  private final Step<MeanFrame> means;
  private final @Nullable TimeScale slower;
  private final @Nullable Step<float[][]> onsets;
  private final @Nullable Step<LocalBasis> bases;
  private final @Nullable Step<Jitter> jitters;

  /** The scale of single frames, with all the slower ones. A rehearsal never asks for the movie. */
  TimeScale(Supplier<Movie> movie, int frames, Step.Ledger ledger) {
    this(movie, new Timeline(frames), 0, null, ledger);
  }

  private TimeScale(
      Supplier<Movie> movie,
      Timeline timeline,
      int level,
      @Nullable TimeScale faster,
      Step.Ledger ledger) {
    this.movie = movie;
    this.timeline = timeline;
    this.level = level;
    int size = timeline.size;
    // The slow scales run far ahead. They read the input again, so that it need not be held.
    means =
        faster == null || level == BASIS_LEVEL
            ? new Step<>(
                ledger,
                size,
                1 + BINS,
                (i, workers) ->
                    MeanFrame.read(movie.get(), timeline.start(i), timeline.start(i + 1)))
            : faster.averages(timeline, ledger);
    estimates = new Step<>(ledger, size, 1, this::estimate).needs(means, i -> i, i -> i + 1);
    boolean hasSlower =
        size > 1 && level < (MovieHeuristics.SLOW_SCALES.isOn() ? SLOWEST_LEVEL : 1);
    slower = hasSlower ? new TimeScale(movie, timeline.slower(), level + 1, this, ledger) : null;
    onsets =
        hasSlower && level <= BASIS_LEVEL && MovieHeuristics.EVENTS.isOn()
            ? new Step<>(
                ledger, size, BINS, (i, workers) -> Events.onsets(movie.get(), means::get, i, size))
            : null;
    bases =
        slower == null || level >= BASIS_LEVEL
            ? null
            : level + 1 < BASIS_LEVEL ? slower.bases : slower.bases(ledger);
    jitters =
        slower == null || level > 0 || !MovieHeuristics.REFIT_MOTION.isOn()
            ? null
            : slower.jitters(ledger);
    declareNeeds();
  }

  /** Which frames of the other steps an estimate or an onset reads. */
  private void declareNeeds() {
    if (slower != null) {
      estimates.needs(slower.estimates, i -> parent(i) - 1, i -> parent(i) + 2);
    }
    if (onsets != null) {
      onsets.needs(means, i -> i - StepTest.BASELINE, i -> Math.max(i, StepTest.BASELINE) + 1);
      estimates.needs(onsets, i -> i - 1, i -> i + 2);
    }
    if (bases != null) {
      int count = bases.size;
      estimates.needs(bases, i -> stretch(i, count), i -> stretch(i, count) + 1);
    }
    if (jitters != null) {
      estimates.needs(jitters, i -> parent(i) - Jitter.REACH, i -> parent(i) + Jitter.REACH + 1);
    }
  }

  /** The means of a slower scale, from this scale's. */
  private Step<MeanFrame> averages(Timeline slow, Step.Ledger ledger) {
    IntUnaryOperator first = i -> timeline.firstIn(slow, i);
    return new Step<MeanFrame>(
            ledger,
            slow.size,
            1 + BINS,
            (i, workers) ->
                new MeanFrame(
                    movie.get(), frames(means, first.applyAsInt(i), first.applyAsInt(i + 1))))
        .needs(means, first, i -> first.applyAsInt(i + 1));
  }

  /** A basis for each stretch of this scale's estimates; null if they are too few. */
  private @Nullable Step<LocalBasis> bases(Step.Ledger ledger) {
    if (timeline.size < SHORTEST_STRETCH || !MovieHeuristics.LOW_RANK.isOn()) {
      return null;
    }
    int count = Subdivision.pieces(timeline.size, LONGEST_STRETCH);
    IntUnaryOperator first = i -> (int) (((long) i * timeline.size + count - 1) / count);
    return new Step<LocalBasis>(
            ledger,
            count,
            LocalBasis.FIELDS,
            (i, workers) ->
                new LocalBasis(
                    movie.get(),
                    frames(estimates, first.applyAsInt(i), first.applyAsInt(i + 1)),
                    workers))
        .needs(estimates, first, i -> first.applyAsInt(i + 1));
  }

  /** Which of so many bases serves a frame of this scale. */
  private int stretch(int index, int count) {
    Timeline learnt = level + 1 < BASIS_LEVEL ? timeline.slower().slower() : timeline.slower();
    return (int) ((long) learnt.indexOf(timeline.start(index)) * count / learnt.size);
  }

  private Step<Jitter> jitters(Step.Ledger ledger) {
    return new Step<Jitter>(
            ledger,
            timeline.size,
            Jitter.FIELDS,
            (i, workers) -> {
              try (Residual residual = residual(i, estimates.get(i), workers)) {
                return new Jitter(residual);
              }
            })
        .needs(means, i -> i, i -> i + 1)
        .needs(estimates, i -> i, i -> i + 1);
  }

  /** The slower scale's mean that holds a frame. */
  private int parent(int index) {
    return timeline.slower().indexOf(timeline.start(index));
  }

  /** A step's frames in a range, as far as they exist. */
  private static <T> List<T> frames(Step<T> step, int from, int to) {
    List<T> frames = new ArrayList<>();
    for (int i = Math.max(0, from); i < Math.min(to, step.size); i++) {
      frames.add(step.get(i));
    }
    return frames;
  }

  private Residual residual(int index, float[][] estimate, Workers workers) {
    return new Residual(movie.get(), means.get(index), estimate, workers);
  }

  private float[][] estimate(int index, Workers workers) {
    Movie all = movie.get();
    MeanFrame frame = means.get(index);
    if (slower == null) {
      return frame.filterAlone(all, all.grid.box(), workers);
    }
    int parent = parent(index);
    List<float[][]> around = frames(slower.estimates, parent - 1, parent + 2);
    boolean curves = level == 0 && MovieHeuristics.CURVED_PREDICTION.isOn();
    float[][] estimate =
        Prediction.at(
            timeline.centre(index),
            slower.timeline,
            parent,
            around,
            curves,
            workers.recycler().take(all.grid));
    new Lamp(all.binning, frame.binned, all.binning.means(estimate)).light(estimate);
    frame.complete(estimate);
    try (Residual residual = residual(index, estimate, workers)) {
      if (bases != null) {
        residual.moveToEstimate(
            bases.get(stretch(index, bases.size)).shapesIn(residual.field(), workers));
      }
      FastChange change = new FastChange(all, frame, estimate);
      Noise standard = Noise.gaussian(1, frame.typicalNoise(all).correlation());
      double strength = MovieHeuristics.RESIDUAL_STRENGTH.get();
      residual.moveToEstimate(
          all.filter(residual.field(), all.frame(frame.middle()), standard, strength, workers));
      if (onsets != null) {
        Events.putBack(residual, frames(onsets, index - 1, index + 2));
      }
      if (MovieHeuristics.FAST_CHANGE.isOn()) {
        change.blend(estimate, workers);
      }
      if (level == 0 && MovieHeuristics.REFIT_CHANGE.isOn()) {
        Refit.change(residual, around.get(0), around.get(around.size() - 1), change.steadyShares());
      }
      if (jitters != null) {
        Refit.motion(
            residual,
            Jitter.shares(all, frames(jitters, parent - Jitter.REACH, parent + Jitter.REACH + 1)));
      }
    }
    return estimate;
  }
}
