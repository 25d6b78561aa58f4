package tvpwl.io.tiff;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tvpwl.image.Quantity;

/** Tells slices from frames by their focus and their times, where pages have no indices. */
final class FocusRuns {
  /** A focus drive's steps differ from their mean by less than this share of it. */
  static final double STEP_JITTER = 0.25;

  /** In µm: a quarter of the usual step at the highest apertures. A finer one may be drift. */
  private static final double FINEST_STEP = 0.05;

  /** In µm: the depth of field at the highest apertures. */
  private static final double DEPTH_OF_FIELD = 0.5;

  /** A longer wait for the next plane is rather that of a time-lapse than an exposure. */
  private static final double LONGEST_SLICE_SECONDS = 60;

  /** The planes of a volume; 1 in a movie. The last volume may have fewer. */
  final int slices;

  /** False where the pages would suit both. */
  final boolean sure;

  /** The pages are those of one channel, in the file's order. */
  FocusRuns(List<PageMetadata> pages) {
    double[] focus = pages.stream().mapToDouble(page -> Quantity.microns(page.place.z)).toArray();
    int count = focus.length;
    int run = firstRun(focus);
    int last = Math.min(count, Math.max(2, run)) - 1;
    double step = (focus[last] - focus[0]) / last;
    boolean slow = (pages.get(last).seconds - pages.get(0).seconds) / last > LONGEST_SLICE_SECONDS;
    boolean sweeps = run > 1 && repeats(focus, run, step);
    if (count == 1 || Double.isNaN(step)) {
      slices = slow ? 1 : count;
      sure = count == 1 || slow;
    } else if (sweeps && Math.abs(step) >= FINEST_STEP) {
      boolean even = isEven(focus, run, step);
      slices = even || (!slow && count % run == 0) ? run : 1;
      sure = even && !slow;
    } else {
      double[] sorted = Arrays.stream(focus).sorted().toArray();
      slices = 1;
      sure = slow || (!sweeps && sorted[count - 1] - sorted[0] < DEPTH_OF_FIELD);
    }
  }

  /** The number of planes before the focus stands still or turns. */
  private static int firstRun(double[] focus) {
    int run = 1;
    while (run < focus.length && (focus[1] - focus[0]) * (focus[run] - focus[run - 1]) > 0) {
      run++;
    }
    return run;
  }

  /** Whether the focus goes back after every run, and only then. Up and down once is no pattern. */
  private static boolean repeats(double[] focus, int run, double step) {
    return (run > 2 || focus.length != 3)
        && IntStream.range(1, focus.length)
            .allMatch(i -> (step * (focus[i] - focus[i - 1]) > 0) == (i % run != 0));
  }

  private static boolean isEven(double[] focus, int run, double step) {
    return IntStream.range(1, focus.length)
        .allMatch(
            i -> i % run == 0 || Math.abs((focus[i] - focus[i - 1]) / step - 1) < STEP_JITTER);
  }
}
