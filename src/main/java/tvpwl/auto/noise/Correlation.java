package tvpwl.auto.noise;

/** The noise's autocorrelation within a plane, taken as even in x and in y. */
public final class Correlation {
  /** Independent pixels. */
  public static final Correlation WHITE = new Correlation(0, new double[] {1});

  private final int reach;
  private final double[] values;

  /** The value for the lag (dx, dy) is at {@code dx + (reach + 1) * dy}; the first is 1. */
  public Correlation(int reach, double[] values) {
    if (values.length != (reach + 1) * (reach + 1)) {
      throw new IllegalArgumentException("A correlation needs (reach + 1)² values");
    }
    this.reach = reach;
    this.values = values.clone();
  }

  /** The largest lag, on either axis, at which the correlation may differ from 0. */
  public int reach() {
    return reach;
  }

  /** The mean of the correlations with the next pixel along x and along y. */
  public double betweenNeighbours() {
    return (at(1, 0) + at(0, 1)) / 2;
  }

  public double at(int dx, int dy) {
    int x = Math.abs(dx);
    int y = Math.abs(dy);
    return x > reach || y > reach ? 0 : values[x + (reach + 1) * y];
  }

  /** The sum of the correlation, weighted by exp(−distance²/width²). It is 1 for white noise. */
  public double sumWithin(double width) {
    double sum = 0;
    for (int dy = -reach(); dy <= reach(); dy++) {
      for (int dx = -reach(); dx <= reach(); dx++) {
        sum += at(dx, dy) * StrictMath.exp(-((dx * dx + dy * dy) / (width * width)));
      }
    }
    return sum;
  }

  /** The covariance between two Gaussian blurs, of these widths, of noise with variance 1. */
  public double afterBlurs(double one, double other) {
    double squared = 2 * (one * one + other * other);
    return sumWithin(Math.sqrt(squared)) / (Math.PI * squared);
  }
}
