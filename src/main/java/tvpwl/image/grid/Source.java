package tvpwl.image.grid;

/**
 * The pixels of one channel, which may be far larger than memory and slow to read. Safe to read
 * from several threads.
 */
public interface Source {
  /** The whole channel: every slice and frame. */
  Grid grid();

  /** A new field with the pixels of a box inside the grid. Missing pixels are NaN. */
  float[][] read(Box box);

  /** A box of this source, as a source of its own. */
  default Source crop(Box inner) {
    Source whole = this;
    return new Source() {
      @Override
      public Grid grid() {
        return whole.grid().resized(inner);
      }

      @Override
      public float[][] read(Box box) {
        return whole.read(box.within(inner));
      }
    };
  }
}
