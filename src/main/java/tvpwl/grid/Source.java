package tvpwl.grid;

/**
 * The pixels of one channel, which may be far larger than memory and slow to read. Safe to read
 * from several threads.
 */
public interface Source {
  /** The whole channel: every slice and frame. */
  Grid grid();

  /** A new field with the pixels of a box inside the grid. Missing pixels are NaN. */
  float[][] read(Box box);

  /** A source that copies from a field in memory. */
  static Source of(Grid grid, float[][] field) {
    return new Source() {
      @Override
      public Grid grid() {
        return grid;
      }

      @Override
      public float[][] read(Box box) {
        return Fields.crop(field, grid.box(), box);
      }
    };
  }
}
