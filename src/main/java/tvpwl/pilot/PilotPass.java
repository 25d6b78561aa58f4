package tvpwl.pilot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Spread;

/** The geometry of one of the pilot's passes. Its boxes count from the block's corner. */
final class PilotPass {
  /** Wide enough for long vectors, and narrow enough for a row of windows to stay in the cache. */
  private static final int TILE_WIDTH = 640;

  private static final int TILE_HEIGHT = 128;

  /** Tiles repeat the work of their neighbours' windows, so they are not cut smaller than this. */
  private static final int LEAST_TILE = 32;

  final Box block;
  final int side;
  final Slabs alongZ;
  final Slabs alongT;

  PilotPass(Box block, int side, int slices, int frames) {
    this.block = block;
    this.side = side;
    alongZ = new Slabs(block, Grid.Z, slices);
    alongT = new Slabs(block, Grid.T, frames);
  }

  /** The number of planes in a slab. */
  int planes() {
    return alongZ.length * alongT.length;
  }

  /** The cosine of frequency k at a slab's plane i. Both count along z first. */
  double cosine(int k, int i) {
    int slices = alongZ.length;
    return alongZ.cosines[k % slices][i % slices] * alongT.cosines[k / slices][i / slices];
  }

  /** The pixels in the windows and slabs that touch a box. */
  Box support(Box box) {
    Box windows = new Windows(side, box).support;
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      // A window past the border shows pixels that may lie beyond all the others.
      int from = Math.min(windows.min(axis), 2 * block.size(axis) - windows.end(axis));
      int to = Math.max(windows.end(axis), -windows.min(axis));
      windows = windows.with(axis, from, to - from);
    }
    return alongT.cover(alongZ.cover(windows.intersection(block)));
  }

  /** The pixels that the result on a box depends on, where some are missing. */
  Box context(Box box) {
    return support(box).grown(new int[] {Gaps.REACH, Gaps.REACH, 0, 0}).intersection(block);
  }

  /** Parts of a box, enough of them for the threads if it is large enough. */
  List<Box> tiles(Box box, int threads) {
    int[] counts = counts(box, threads);
    List<Box> tiles = Collections.singletonList(box);
    for (int axis = 0; axis < Grid.AXES; axis++) {
      List<Box> parts = new ArrayList<>();
      long size = box.size(axis);
      for (Box whole : tiles) {
        for (int i = 0; i < counts[axis]; i++) {
          int from = (int) (size * i / counts[axis]);
          int to = (int) (size * (i + 1) / counts[axis]);
          parts.add(whole.with(axis, box.min(axis) + from, to - from));
        }
      }
      tiles = parts;
    }
    return tiles;
  }

  /** The most memory that the threads hold while they work on the tiles of a box. */
  long scratch(Box box, int threads, boolean guided) {
    int[] counts = counts(box, threads);
    Box largest = box;
    long tiles = 1;
    for (int axis = 0; axis < Grid.AXES; axis++) {
      // An unaligned start gives the most windows.
      largest = largest.with(axis, -1, Spread.parts(box.size(axis), counts[axis]));
      tiles *= counts[axis];
    }
    return Math.min(threads, tiles) * PilotTile.bytes(new Windows(side, largest), planes(), guided);
  }

  private int[] counts(Box box, int threads) {
    int height = planes() > 8 ? LEAST_TILE : TILE_HEIGHT;
    int[] counts = {
      Spread.parts(box.size(Grid.X), TILE_WIDTH), Spread.parts(box.size(Grid.Y), height), 1, 1
    };
    for (int axis = Grid.Y; axis < Grid.AXES; axis++) {
      // A whole number of tiles for each thread, so that none waits for the last.
      while (box.size(axis) / (counts[axis] + 1) >= LEAST_TILE && isUneven(counts, threads)) {
        counts[axis]++;
      }
    }
    return counts;
  }

  private static boolean isUneven(int[] counts, int threads) {
    long tiles = (long) counts[0] * counts[1] * counts[2] * counts[3];
    return tiles < 4L * threads && tiles % threads != 0;
  }
}
