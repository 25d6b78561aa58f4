package tvpwl.auto.noise;

import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Subdivision;

/** The noise of a channel or a plane: its variance by intensity and place, and its correlation. */
public final class Noise {
  /** No noise at all. */
  public static final Noise NONE = gaussian(0, Correlation.WHITE);

  /** Keeps a relative variance, and its square, within the range of a float. */
  private static final float LARGEST_RELATIVE = 1e12f;

  private final double gain;
  private final double intercept;
  private final double floor;
  private final double sigma;
  private final Correlation correlation;
  private final Bend bend;
  private final @Nullable Planes planes;

  /** Only the model of a single plane can have one. */
  private final @Nullable PlaceFactor place;

  /** The models of single planes. */
  public interface Planes {
    Noise at(int z, int t);
  }

  /** Noise whose variance is {@code max(gain·mean + intercept, floor)}. */
  public Noise(double gain, double intercept, double floor, double sigma, Correlation correlation) {
    this(gain, intercept, floor, sigma, correlation, Bend.NONE);
  }

  /** The same, where the variance leaves that line. */
  public Noise(
      double gain,
      double intercept,
      double floor,
      double sigma,
      Correlation correlation,
      Bend bend) {
    this(gain, intercept, floor, sigma, correlation, bend, null, null);
  }

  private Noise(
      double gain,
      double intercept,
      double floor,
      double sigma,
      Correlation correlation,
      Bend bend,
      @Nullable Planes planes,
      @Nullable PlaceFactor place) {
    this.planes = planes;
    this.place = place;
    this.gain = gain;
    this.intercept = intercept;
    this.floor = floor;
    this.sigma = sigma;
    this.correlation = correlation;
    this.bend = bend;
  }

  /** Noise that does not depend on the signal. */
  public static Noise gaussian(double sigma, Correlation correlation) {
    return new Noise(0, sigma * sigma, sigma * sigma, sigma, correlation);
  }

  /** The variance gained for each unit of intensity; negative for inverted intensities. */
  public double gain() {
    return gain;
  }

  public double intercept() {
    return intercept;
  }

  /** The least value of the line, which keeps the model positive in the dark. */
  public double floor() {
    return floor;
  }

  /** The root of the mean variance over the channel; 0 where no noise was found. */
  public double sigma() {
    return sigma;
  }

  public Correlation correlation() {
    return correlation;
  }

  public Bend bend() {
    return bend;
  }

  /**
   * Whether the variance differs from pixel to pixel, with the intensity, the place or the plane.
   */
  public boolean followsSignal() {
    return sigma > 0 && (gain != 0 || bend.knots() > 0 || planes != null || place != null);
  }

  /** The model of one plane of the channel. Its σ is positive if this one's is. */
  public Noise inPlane(int z, int t) {
    return planes == null ? this : planes.at(z, t);
  }

  /** The model of the plane that a row of a field on a box lies in. */
  public Noise inRow(Box box, int row) {
    int plane = row / box.size(Grid.Y);
    return inPlane(
        box.min(Grid.Z) + plane % box.size(Grid.Z), box.min(Grid.T) + plane / box.size(Grid.Z));
  }

  /** The model of a box: that of its plane, if it lies in one. */
  public Noise over(Box box) {
    boolean flat = box.size(Grid.Z) == 1 && box.size(Grid.T) == 1;
    return flat ? inPlane(box.min(Grid.Z), box.min(Grid.T)) : this;
  }

  public Noise withPlanes(Planes models) {
    return new Noise(gain, intercept, floor, sigma, correlation, bend, models, null);
  }

  public Noise withPlace(PlaceFactor factor) {
    return new Noise(gain, intercept, floor, sigma, correlation, bend, null, factor);
  }

  /** See {@link PlaceFactor#scale}. It does nothing if this model has no factor by place. */
  public void scaleByPlace(float[] variances, int count, int left, int top, int side, int step) {
    if (place != null) {
      place.scale(variances, count, left, top, side, step);
    }
  }

  /** The same for a row of a field on a box, whose pixels are binned to squares of this side. */
  public void scaleByPlace(float[] variances, Box box, int side, int row) {
    int top = box.min(Grid.Y) + side * (row % Subdivision.pieces(box.size(Grid.Y), side));
    scaleByPlace(variances, variances.length, box.min(Grid.X), top, side, side);
  }

  /** The variance at an intensity in a small rectangle, with the mean factor by place there. */
  public double variance(double mean, Box cell) {
    float[] factor = {1};
    int side = Math.min(cell.size(Grid.X), cell.size(Grid.Y));
    scaleByPlace(factor, 1, cell.min(Grid.X), cell.min(Grid.Y), side, side);
    return factor[0] * variance(mean);
  }

  /** The variance at an intensity, before any factor by place. */
  public double variance(double mean) {
    double line = Math.max(gain * mean + intercept, floor);
    return bend.knots() == 0 ? line : line * bend.factor(mean);
  }

  /**
   * The variance at each mean, over σ², since the variance itself may lie outside the range of a
   * float. NaN stays NaN, and the two rows may be the same.
   */
  public void relativeVariances(float[] out, float[] means) {
    double perVariance = 1 / (sigma * sigma);
    if (bend.knots() > 0) {
      for (int i = 0; i < out.length; i++) {
        out[i] = (float) Math.min(perVariance * variance(means[i]), LARGEST_RELATIVE);
      }
      return;
    }
    Rows.affine(out, means, (float) (perVariance * gain), (float) (perVariance * intercept));
    Rows.clamp(out, out, (float) (perVariance * floor), LARGEST_RELATIVE);
  }

  /** This noise with another σ. */
  public Noise withSigma(double other) {
    return new Noise(gain, intercept, floor, other, correlation, bend);
  }

  public Noise withCorrelation(Correlation other) {
    return new Noise(gain, intercept, floor, sigma, other, bend);
  }

  /** This noise on its line, with no bend. */
  public Noise straight() {
    return new Noise(gain, intercept, floor, sigma, correlation);
  }

  /** The noise of an average, where {@code pattern} of the variance is fixed and so stays whole. */
  public Noise averaged(double share, double pattern) {
    double rest = (1 - share) * pattern;
    return new Noise(
        share * gain,
        share * intercept + rest,
        share * floor + rest,
        Math.sqrt(share * sigma * sigma + rest),
        correlation,
        bend,
        null,
        place);
  }

  /** The noise of an average, which has this share of the variance. */
  public Noise averaged(double share) {
    return averaged(share, 0);
  }
}
