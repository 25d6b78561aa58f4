package tvpwl.noise.estimate;

/** A small square of numbers, one for each frequency, that repeats its border outside. */
final class FrequencyTable {
  final int side;
  private final double[] values;

  FrequencyTable(int side) {
    this.side = side;
    values = new double[side * side];
  }

  double at(int x, int y) {
    return values[Math.max(0, Math.min(side - 1, x)) + side * Math.max(0, Math.min(side - 1, y))];
  }

  void set(int x, int y, double value) {
    values[x + side * y] = value;
  }

  /** The mean over a rectangle, without its right and bottom edges. */
  double mean(int left, int right, int top, int bottom) {
    double sum = 0;
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        sum += at(x, y);
      }
    }
    return sum / ((right - left) * (bottom - top));
  }

  double meanOfExponentials() {
    double sum = 0;
    for (double value : values) {
      sum += StrictMath.exp(value);
    }
    return sum / values.length;
  }

  /** A copy, blurred with the weights ¼, ½, ¼ along each axis. */
  FrequencyTable smoothed() {
    return smoothed(1, 0).smoothed(0, 1);
  }

  private FrequencyTable smoothed(int dx, int dy) {
    FrequencyTable smooth = new FrequencyTable(side);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        smooth.set(x, y, (at(x - dx, y - dy) + 2 * at(x, y) + at(x + dx, y + dy)) / 4);
      }
    }
    return smooth;
  }
}
