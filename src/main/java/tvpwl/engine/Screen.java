package tvpwl.engine;

import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Recycler;
import tvpwl.grid.Source;
import tvpwl.image.ChannelSource;

/**
 * Stands between a channel's stored pixels and every step of a run. What is not data reads as
 * missing, and comes back in the result exactly as it was stored.
 */
final class Screen implements Source {
  private final ChannelSource stored;

  Screen(ChannelSource stored) {
    this.stored = stored;
  }

  @Override
  public Grid grid() {
    return stored.grid();
  }

  @Override
  public float[][] read(Box box) {
    return data(stored(box, Recycler.NONE)).field;
  }

  /** The pixels of a box as they are stored. */
  Patch stored(Box box, Recycler recycler) {
    return new Patch(box, stored.readRaw(box, recycler));
  }

  /** What the steps see of stored pixels. It shares the rows that it leaves as they are. */
  Patch data(Patch raw) {
    return new Patch(raw.box, ChannelSource.withInfinitiesMissing(raw.field));
  }

  /** Puts the stored value back into a result wherever the data are missing. */
  static void restore(Patch result, Patch raw, Patch data) {
    for (int row = 0; row < raw.field.length; row++) {
      float[] seen = data.field[row];
      if (seen != raw.field[row]) {
        for (int x = 0; x < seen.length; x++) {
          if (Float.isNaN(seen[x])) {
            result.field[row][x] = raw.field[row][x];
          }
        }
      }
    }
  }
}
