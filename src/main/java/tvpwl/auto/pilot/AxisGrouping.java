package tvpwl.auto.pilot;

import java.util.Arrays;
import tvpwl.auto.pilot.fourier.Fourier;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Cosines;

/**
 * The runs of planes along z or t that are transformed together. They overlap by half or more, and
 * stay inside the block, whose first plane is 0.
 */
final class AxisGrouping {
  final int axis;
  final int length;

  /** The cosine of frequency k at a group's plane i is at [k][i]. */
  final double[][] cosines;

  private final int planes;
  private final int stride;
  private final float[] taper;

  AxisGrouping(Box block, int axis, int longest) {
    this.axis = axis;
    planes = block.size(axis);
    length = Math.min(planes, longest);
    stride = Math.max(1, length / 2);
    cosines = Cosines.of(length);
    taper = Fourier.taper(length);
  }

  /** The first plane of each group that touches a box. */
  int[] starts(Box box) {
    return starts(box.min(axis), box.end(axis));
  }

  /** The box, grown to the groups that touch it. */
  Box cover(Box box) {
    int[] starts = starts(box);
    return box.with(axis, starts[0], starts[starts.length - 1] + length - starts[0]);
  }

  /** A group's share in one of its planes. The shares in a plane add up to 1. */
  double share(int start, int plane) {
    double total = 0;
    for (int other : starts(plane, plane + 1)) {
      total += taper[plane - other];
    }
    return taper[plane - start] / total;
  }

  private int[] starts(int from, int to) {
    int last = planes - length;
    int[] starts = new int[to - from + length];
    int count = 0;
    for (int start = Math.max(0, from - length + 1); start <= Math.min(last, to - 1); start++) {
      if (start % stride == 0 || start == last) {
        starts[count++] = start;
      }
    }
    return Arrays.copyOf(starts, count);
  }
}
