package tvpwl.image.grid;

/** The least and the greatest finite value of some pixels. The first is the greater for none. */
public final class Range {
  /** Every finite value. */
  public static final Range FINITE =
      of(new float[][] {{-Float.MAX_VALUE, Float.MAX_VALUE}}, Workers.SERIAL);

  private static final int STRIP_PIXELS = 1 << 19;

  private float min = Float.MAX_VALUE;
  private float max = -Float.MAX_VALUE;

  private Range() {}

  public static Range of(float[][] field, Workers workers) {
    Range range = new Range();
    workers.forEachRun(field.length, (from, to) -> range.include(ofRows(field, from, to)));
    return range;
  }

  /** Reads the source in strips. */
  public static Range of(Source source, Workers workers) {
    Range range = new Range();
    for (Box strip : source.grid().box().strips(STRIP_PIXELS)) {
      range.include(of(source.read(strip), workers));
    }
    return range;
  }

  public float min() {
    return min;
  }

  public float max() {
    return max;
  }

  /** The greatest value minus the least; 0 where there is none. */
  public double span() {
    return Math.max(0, (double) max - min);
  }

  private static Range ofRows(float[][] field, int from, int to) {
    float[] low = field[from].clone();
    float[] high = field[from].clone();
    for (int row = from + 1; row < to; row++) {
      widen(low, high, field[row]);
    }
    Range range = new Range();
    for (int x = 0; x < low.length; x++) {
      if (Float.isFinite(low[x]) && Float.isFinite(high[x])) {
        range.include(low[x]);
        range.include(high[x]);
      } else {
        for (int row = from; row < to; row++) {
          range.include(field[row][x]);
        }
      }
    }
    return range;
  }

  private static void widen(float[] low, float[] high, float[] row) {
    for (int i = 0; i < row.length; i++) {
      low[i] = Math.min(low[i], row[i]);
      high[i] = Math.max(high[i], row[i]);
    }
  }

  private void include(float value) {
    if (Float.isFinite(value)) {
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
  }

  private synchronized void include(Range other) {
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
  }
}
