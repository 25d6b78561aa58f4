package tvpwl;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;

/** Where TVpwL's map γ comes from: the slope, in intensity for each x-pixel, that costs nothing. */
public final class Gamma {
  enum Kind {
    AUTO,
    OVER_TV,
    GRADIENT,
    CONSTANT,
    IMAGE
  }

  private final Kind kind;
  private final double value;
  private final @Nullable RandomAccessibleInterval<? extends RealType<?>> image;

  private Gamma(
      Kind kind, double value, @Nullable RandomAccessibleInterval<? extends RealType<?>> image) {
    this.kind = kind;
    this.value = value;
    this.image = image;
  }

  /** The slope of a fast pilot estimate of the clean image. */
  public static Gamma auto() {
    return new Gamma(Kind.AUTO, 0, null);
  }

  /** The paper's estimate: the slope of what a very strong TV removes, smoothed. */
  public static Gamma overTv() {
    return new Gamma(Kind.OVER_TV, 0, null);
  }

  /** The slope of the input itself, for {@link Denoiser#estimateGamma} on a clean image. */
  public static Gamma gradient() {
    return new Gamma(Kind.GRADIENT, 0, null);
  }

  public static Gamma constant(double value) {
    return new Gamma(Kind.CONSTANT, Ranges.notNegative("gamma", value), null);
  }

  /** A map of the input's size and axis order, or one plane that serves for all. */
  public static Gamma of(RandomAccessibleInterval<? extends RealType<?>> image) {
    return new Gamma(Kind.IMAGE, 0, image);
  }

  Kind kind() {
    return kind;
  }

  boolean isZero() {
    return kind == Kind.CONSTANT && value == 0;
  }

  double value() {
    return value;
  }

  @Nullable RandomAccessibleInterval<? extends RealType<?>> image() {
    return image;
  }
}
