package tvpwl.auto.pilot.movie;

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
  public static final int BATCH = FrameCache.BATCH;

  /** The pixels around a tile that are filtered with it. With its halo, they hide the cut. */
  private static final int[] MARGIN = {32, 32, 8, 0};

  /** A piece starts at multiples of these, so that its windows are those of the whole frame. */
  private static final int[] ALIGNMENT = {16, 16, 4, 1};

  /**
   * The most fields that all scales hold: about 110 mean frames with their bins, 60 estimates, 24
   * for two bases and 10 for events. A short movie takes fewer, so many for each of its frames.
   */
  private static final int MOST_FIELDS = 240;

  private static final int FIELDS_A_FRAME = 4;

  /** Those that a thread holds, beside the ones of a frame's {@link Pilot}. */
  private static final int FIELDS_A_THREAD = 6;

  private final Movie movie;
  private final TimeScale frames;

  /**
   * For a box of a block, whatever the box's frames are.
   *
   * @param noise a model whose σ is positive
   */
  public MoviePilot(
      Source channel, Box block, Box box, Noise noise, TimeCorrelation alongTime, double strength) {
    movie = new Movie(channel, withContext(block, box), noise, alongTime, strength);
    frames = new TimeScale(movie);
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
    long fields = Math.min(MOST_FIELDS, (long) FIELDS_A_FRAME * block.size(Grid.T));
    return fields * Fields.bytes(withContext(block, box).with(Grid.T, 0, 1));
  }

  /** The bytes that each thread adds to those. */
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
