package tvpwl.image;

import java.util.List;
import java.util.function.ToLongFunction;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Cells;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Subdivision;

/** Cuts a region into the tiles that cost least to solve and still fit in memory with a halo. */
public final class Tiling {
  /** A row costs about this many pixels more than its length. */
  private static final int ROW_OVERHEAD = 100;

  private final Box block;
  private final Box region;
  private final int[] halo;
  private final ToLongFunction<Box> bytes;
  private final int[] counts = {1, 1, 1, 1};

  /**
   * Cuts until a tile fits the budget, or until more cuts would leave little but halo.
   *
   * @param bytes the memory that a tile with its halo needs
   */
  public Tiling(Box block, Box region, int[] halo, ToLongFunction<Box> bytes, long budget) {
    this.block = block;
    this.region = region;
    this.halo = halo.clone();
    this.bytes = bytes;
    boolean cut = true;
    while (cut && bytes() > budget) {
      cut = cutOnce();
    }
  }

  /** The memory that the largest tile needs. */
  public long bytes() {
    return bytes.applyAsLong(largest(counts));
  }

  /** The tiles without their halos. They cover the region, and do not overlap. */
  public List<Box> cores() {
    return Cells.evenly(region, counts);
  }

  /** A tile with its halo. */
  public Box padded(Box core) {
    return core.grown(halo).intersection(block);
  }

  /** Makes the cut that saves most memory for the work that it adds. */
  private boolean cutOnce() {
    int[] best = counts;
    double bestPrice = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int[] more = counts.clone();
      int most = region.size(axis) / Math.max(1, halo[axis] / 2);
      do {
        more[axis]++;
      } while (more[axis] < most && side(axis, more[axis]) == side(axis, counts[axis]));
      double saved = Math.log((double) side(axis, counts[axis]) / side(axis, more[axis]));
      double price = Math.log(work(more) / work(counts)) / saved;
      if (more[axis] <= most && saved > 0 && price < bestPrice) {
        best = more;
        bestPrice = price;
      }
    }
    System.arraycopy(best, 0, counts, 0, counts.length);
    return bestPrice < Double.POSITIVE_INFINITY;
  }

  /** The length of the longest tile with its halo. */
  private int side(int axis, int count) {
    long core = Subdivision.pieces(region.size(axis), count);
    int halos = count == 2 && region.size(axis) == block.size(axis) ? 1 : 2;
    return (int) Math.min(padded(region).size(axis), core + (long) halos * halo[axis]);
  }

  private Box largest(int[] cuts) {
    Box tile = block;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      int side = side(axis, cuts[axis]);
      tile = tile.with(axis, block.min(axis) + (block.size(axis) - side) / 2, side);
    }
    return tile;
  }

  private double work(int[] cuts) {
    double work = 1;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      double seams = 2.0 * halo[axis] * (cuts[axis] - 1);
      work *= region.size(axis) + seams + (axis == Grid.X ? ROW_OVERHEAD * cuts[axis] : 0);
    }
    return work;
  }
}
