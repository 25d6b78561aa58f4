package tvpwl;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import tvpwl.wording.Limits;

/** Where TVpwL's map γ comes from: the slope, in intensity for each x-pixel, that costs nothing. */
public final class Gamma {
  /** Which of the factory methods made a γ. */
  @Internal
  public enum Kind {
    /** TV and TGV² have no γ, and TVpwL with a constant 0 is TV. */
    NONE,
    CONSTANT,
    IMAGE,
    /** The centred form, about the pilot. */
    AUTO,
    PILOT,
    OVER_TV,
    GRADIENT;

    public boolean usesPilot() {
      return this == AUTO || this == PILOT;
    }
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

  /**
   * The centred form, which extends the paper's model: the slopes that cost nothing are those near
   * the slopes of a pilot, a fast estimate of the clean image. {@link Denoiser#estimateGamma} gives
   * the map of {@link #pilot}.
   */
  public static Gamma auto() {
    return new Gamma(Kind.AUTO, 0, null);
  }

  /** The paper's model, with the length of the pilot's slope as γ. */
  public static Gamma pilot() {
    return new Gamma(Kind.PILOT, 0, null);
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
    return new Gamma(
        value == 0 ? Kind.NONE : Kind.CONSTANT, Limits.notNegative("gamma", value), null);
  }

  /** A map of the input's size and axis order, or one plane that serves for all. */
  public static Gamma of(RandomAccessibleInterval<? extends RealType<?>> image) {
    return new Gamma(Kind.IMAGE, 0, image);
  }

  /** A map that comes with the image, as a job's host opens it. */
  @Internal
  public static Gamma givenMap() {
    return new Gamma(Kind.IMAGE, 0, null);
  }

  /** Whether this asks for the centred form, and not for the paper's model. */
  public boolean isCentred() {
    return kind == Kind.AUTO;
  }

  @Internal
  public Kind kind() {
    return kind;
  }

  /** 0 unless γ is a constant. */
  @Internal
  public double value() {
    return value;
  }

  @Nullable RandomAccessibleInterval<? extends RealType<?>> image() {
    return image;
  }
}
