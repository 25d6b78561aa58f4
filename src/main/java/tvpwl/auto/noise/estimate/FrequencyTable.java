package tvpwl.auto.noise.estimate;

/**
 * A number for each mixed frequency of a square block: (x, y) is the DCT coefficient (x + 1, y +
 * 1). Outside, the table repeats its border.
 */
final class FrequencyTable {
  /** The number at a place in a table. */
  interface Entry {
    double at(int x, int y);
  }

  final int side;
  private final double[] values;

  FrequencyTable(int side) {
    this.side = side;
    values = new double[side * side];
  }

  static FrequencyTable of(int side, Entry entry) {
    FrequencyTable table = new FrequencyTable(side);
    for (int i = 0; i < side * side; i++) {
      table.values[i] = entry.at(i % side, i / side);
    }
    return table;
  }

  double at(int x, int y) {
    return values[Math.max(0, Math.min(side - 1, x)) + side * Math.max(0, Math.min(side - 1, y))];
  }

  void set(int x, int y, double value) {
    values[x + side * y] = value;
  }

  /** The mean over a rectangle. */
  double mean(int left, int top, int width, int height) {
    double sum = 0;
    for (int y = top; y < top + height; y++) {
      for (int x = left; x < left + width; x++) {
        sum += at(x, y);
      }
    }
    return sum / (width * height);
  }

  /** The mean power, where the table holds its logarithms. */
  double meanOfExponentials() {
    double sum = 0;
    for (double value : values) {
      sum += StrictMath.exp(value);
    }
    return sum / values.length;
  }

  /** A copy, blurred with the weights ¼, ½, ¼ along each axis. */
  FrequencyTable smoothed() {
    FrequencyTable across = of(side, (x, y) -> (at(x - 1, y) + 2 * at(x, y) + at(x + 1, y)) / 4);
    return of(
        side, (x, y) -> (across.at(x, y - 1) + 2 * across.at(x, y) + across.at(x, y + 1)) / 4);
  }
}
