package tvpwl.auto.noise.defect;

import tvpwl.image.grid.Range;

/** Counts hot and dead pixels, and tells whether they spoil the result if they stay. */
public final class OutlierTally {
  private long count;

  /** The sum of their squared heights. */
  private double squares;

  private double highest;

  /** The least and the greatest of the other pixels. */
  private double min = Double.POSITIVE_INFINITY;

  private double max = Double.NEGATIVE_INFINITY;

  /** Adds one at this distance from its neighbours, which is NaN if it has none. */
  public void add(double height) {
    count++;
    if (!Double.isNaN(height)) {
      squares += height * height;
      highest = Math.max(highest, Math.abs(height));
    }
  }

  public void addSoundPixels(Range range) {
    min = Math.min(min, range.min());
    max = Math.max(max, range.max());
  }

  public void add(OutlierTally other) {
    count += other.count;
    squares += other.squares;
    highest = Math.max(highest, other.highest);
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
  }

  public long count() {
    return count;
  }

  /**
   * Whether together they hold more error than the noise of so many pixels did, or one is so high
   * that all else would get under half of the display range.
   */
  public boolean spoil(long pixels, double sigma) {
    return count > 0 && (squares > pixels * sigma * sigma || highest > 2 * (max - min));
  }
}
