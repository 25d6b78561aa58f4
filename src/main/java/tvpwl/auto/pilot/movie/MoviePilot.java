package tvpwl.auto.pilot.movie;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.TimeCorrelation;
import tvpwl.auto.pilot.Pilot;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/**
 * The pilot of one piece of a movie, frame after frame: see {@link TimeScale}. It holds a bounded
 * number of frames, however long the movie is. A pixel's value depends neither on the frames that
 * are asked for nor on the threads.
 */
public final class MoviePilot {
  /** So many frames are best prepared at once. */
  public static final int BATCH = Step.BATCH;

  /** The pixels around a tile that are filtered with it. With its halo, they hide the cut. */
  private static final int[] MARGIN = {32, 32, 8, 0};

  /** A piece starts at multiples of these, so that its windows are those of the whole frame. */
  private static final int[] ALIGNMENT = {16, 16, 4, 1};

  /** A longer movie holds about as many fields as a movie of this length. */
  private static final int LONGEST_REHEARSED = 4 * 324;

  /** The results of {@link #mostFields}, by the number of frames. */
  private static final Map<Integer, Double> MOST_FIELDS = new ConcurrentHashMap<>();

  /** The fields that a thread holds, beside those of a frame's {@link Pilot}. */
  private static final int FIELDS_A_THREAD = 9;

  private final Movie movie;
  private final TimeScale frames;

  /**
   * For a box of a block, whatever the box's frames are.
   *
   * @param noise a model whose σ is positive
   */
  public MoviePilot(
      Source channel, Box block, Box box, Noise noise, TimeCorrelation alongTime, double strength) {
    Movie own = new Movie(channel, withContext(block, box), noise, alongTime, strength);
    movie = own;
    frames = new TimeScale(() -> own, own.frames(), new Step.Ledger(false));
  }

  private static Box withContext(Box block, Box box) {
    Box wide = box.grown(MARGIN).intersection(block).with(Grid.T, 0, block.size(Grid.T));
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int beyond = (wide.min(axis) - block.min(axis)) % ALIGNMENT[axis];
      wide = wide.with(axis, wide.min(axis) - beyond, wide.size(axis) + beyond);
    }
    return wide;
  }

  /** The most bytes that a pilot for a box holds between frames. */
  public static long bytes(Box block, Box box) {
    double fields =
        MOST_FIELDS.computeIfAbsent(
            Math.min(block.size(Grid.T), LONGEST_REHEARSED), MoviePilot::mostFields);
    // Beyond the rehearsed length, batches can fall a little less well on the stretches.
    fields += block.size(Grid.T) > LONGEST_REHEARSED ? BATCH : 0;
    return (long) (fields * Fields.bytes(withContext(block, box).with(Grid.T, 0, 1)));
  }

  /** Goes through a movie's steps without pixels, and counts the fields that they hold. */
  static double mostFields(int count) {
    Step.Ledger ledger = new Step.Ledger(true);
    Supplier<Movie> none =
        () -> {
          throw new IllegalStateException("A rehearsal has no pixels");
        };
    Step<float[][]> estimates = new TimeScale(none, count, ledger).estimates;
    for (int from = 0; from < count; from += BATCH) {
      estimates.dropBefore(from);
      estimates.prepare(from, from + BATCH, Workers.SERIAL);
    }
    return ledger.most;
  }

  /** The bytes that each thread adds to {@link #bytes}. */
  public static long bytesForAThread(Box block, Box box) {
    Box frame = withContext(block, box).with(Grid.T, 0, 1);
    return FIELDS_A_THREAD * Fields.bytes(frame) + Pilot.bytes(frame, frame, frame, 1);
  }

  /** Makes the estimates of a range of frames, and forgets those before. For one thread. */
  public void prepare(int from, int to, Workers workers) {
    frames.estimates.dropBefore(from);
    frames.estimates.prepare(from, to, workers);
  }

  /** Hands over the estimate on a box in one prepared frame, with NaN at missing pixels. */
  public float[][] take(Box box) {
    int t = box.min(Grid.T);
    return new Patch(movie.frame(t), frames.estimates.get(t)).crop(box).field;
  }
}
