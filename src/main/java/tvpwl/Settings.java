package tvpwl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Workers;
import tvpwl.wording.Limits;
import tvpwl.wording.MethodsSentence;

/**
 * What to solve, and how. Immutable; the defaults are the one-click choices.
 *
 * <pre>{@code
 * Settings paper =
 *     Settings.builder(Method.TVPWL).sigma(25.5).fit(Fit.DISCREPANCY).gamma(Gamma.overTv()).build();
 * }</pre>
 */
public final class Settings {
  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  /** The defaults for a method. */
  public static Settings of(Method method) {
    return builder(method).build();
  }

  public static Builder builder(Method method) {
    return new Builder(method);
  }

  public Method method() {
    return values.method;
  }

  public Optional<Camera> camera() {
    return Optional.ofNullable(values.camera);
  }

  public OptionalDouble sigma() {
    return values.sigma;
  }

  public Fit fit() {
    return values.fit;
  }

  public OptionalDouble weight() {
    return values.weight;
  }

  public double strength() {
    return values.strength;
  }

  public Gamma gamma() {
    return values.gamma;
  }

  public OptionalDouble lambda() {
    return values.lambda;
  }

  public double rho() {
    return values.rho;
  }

  public Differences differences() {
    return values.differences;
  }

  public double beta() {
    return values.beta;
  }

  public HotPixels hotPixels() {
    return values.hotPixels;
  }

  public Stripes stripes() {
    return values.stripes;
  }

  public Axes axes() {
    return values.axes;
  }

  public OptionalDouble zSpacing() {
    return values.zSpacing;
  }

  public double tSpacing() {
    return values.tSpacing;
  }

  public double tolerance() {
    return values.tolerance;
  }

  public int maxIterations() {
    return values.maxIterations;
  }

  /**
   * As set, or else the number that ImgLib2's {@code Parallelization} allows the calling thread.
   */
  public int threads() {
    return Workers.ofCaller(values.threads, () -> false).threads();
  }

  @Internal
  public OptionalInt givenThreads() {
    return values.threads;
  }

  public long memory() {
    return values.memory;
  }

  public boolean history() {
    return values.history;
  }

  public List<Tuning> tuning() {
    return values.tuning;
  }

  /**
   * What these settings do, as a sentence for a methods section. The version and the citation are
   * for the caller to add.
   */
  public String methodsSentence() {
    boolean hasPilot = method() == Method.TVPWL && gamma().kind().usesPilot();
    boolean knowsNoise = camera().isPresent() || !tuning().isEmpty();
    String fit =
        weight().isPresent()
            ? MethodsSentence.givenWeight(weight().getAsDouble(), hasPilot ? strength() : 1)
            : MethodsSentence.chosenWeight(fit(), sigma(), knowsNoise, strength());
    return MethodsSentence.of(axes(), method(), gamma(), fit, hotPixels(), stripes());
  }

  /** Collects settings. A value out of range throws {@link InvalidSettingException} at once. */
  public static final class Builder {
    private final Values values;

    private Builder(Method method) {
      values = new Values(method);
    }

    /** A known Poisson-Gaussian noise model, in place of the estimate. */
    public Builder camera(Camera value) {
      values.camera = value;
      return this;
    }

    /** The noise's standard deviation, in the image's units. Estimated if not set. */
    public Builder sigma(double value) {
      values.sigma = OptionalDouble.of(Limits.positive("sigma", value));
      return this;
    }

    /** How closely the result follows the data. */
    public Builder fit(Fit value) {
      values.fit = value;
      return this;
    }

    /** Solves the penalised form with exactly this α. */
    public Builder weight(double value) {
      values.weight = OptionalDouble.of(Limits.notNegative("weight", value));
      return this;
    }

    /** Scales the automatic choices: α, δ, and the smoothing behind an automatic γ. */
    public Builder strength(double value) {
      values.strength = Limits.between("strength", value, 0.001, 1000);
      return this;
    }

    /** TVpwL's free slope. */
    public Builder gamma(Gamma value) {
      values.gamma = value;
      return this;
    }

    /** The weight of over-TV. If not set, 500/255 of the channel's intensity range. */
    public Builder lambda(double value) {
      values.lambda = OptionalDouble.of(Limits.positive("lambda", value));
      return this;
    }

    /** The width of over-TV's Gaussian, in x-pixels. */
    public Builder rho(double value) {
      values.rho = Limits.between("rho", value, 0, 100);
      return this;
    }

    /** The differences behind the over-TV and gradient γ. */
    public Builder differences(Differences value) {
      values.differences = value;
      return this;
    }

    /** TGV²'s weight on the change of slope, relative to α. */
    public Builder beta(double value) {
      values.beta = Limits.between("beta", value, 0.001, 1000);
      return this;
    }

    /** Whether hot and dead pixels stay, or are filled in. */
    public Builder hotPixels(HotPixels value) {
      values.hotPixels = value;
      return this;
    }

    /** The lines whose offsets are taken off. */
    public Builder stripes(Stripes value) {
      values.stripes = value;
      return this;
    }

    /** The axes to smooth along. */
    public Builder axes(Axes value) {
      values.axes = value;
      return this;
    }

    /** The distance between slices, in x-pixels. If not set, from the voxel size. */
    public Builder zSpacing(double value) {
      values.zSpacing = OptionalDouble.of(Limits.between("z_spacing", value, 1e-6, 1e6));
      return this;
    }

    /** The distance between frames, in x-pixels. */
    public Builder tSpacing(double value) {
      values.tSpacing = Limits.between("t_spacing", value, 1e-6, 1e6);
      return this;
    }

    /** The RMS distance from the exact minimiser to aim for, as a fraction of σ. */
    public Builder tolerance(double value) {
      values.tolerance = Limits.between("tolerance", value, 1e-9, 1);
      return this;
    }

    /** A block that gets this far gives its result as it is, with a notice. */
    public Builder maxIterations(int value) {
      values.maxIterations = (int) Limits.positive("max_iterations", value);
      return this;
    }

    /**
     * The number of threads, which never changes the result. If not set, a run keeps to the
     * executor that the caller chose with ImgLib2's {@code Parallelization}, or else takes all
     * cores.
     */
    public Builder threads(int value) {
      values.threads = OptionalInt.of((int) Limits.between("threads", value, 1, 4096));
      return this;
    }

    /** Caps the working memory, in bytes, below what is free. Larger blocks are tiled. */
    public Builder memory(long value) {
      values.memory = (long) Limits.positive("memory", (double) value);
      return this;
    }

    /** Records each iteration of the first block, for a convergence plot. */
    public Builder history(boolean value) {
      values.history = value;
      return this;
    }

    /** Uses what {@link Denoiser#tune} found on another image, one for each channel. */
    public Builder tuning(List<Tuning> value) {
      values.tuning = Collections.unmodifiableList(new ArrayList<>(value));
      return this;
    }

    /** The settings, unless two of them contradict each other. */
    public Settings build() {
      if (values.weight.isPresent() && values.fit == Fit.DISCREPANCY) {
        throw new InvalidSettingException(
            "weight", "cannot be combined with the discrepancy fit; give only one of them");
      }
      if (values.sigma.isPresent() && values.camera != null) {
        throw new InvalidSettingException(
            "sigma", "cannot be combined with a camera's gain; give only one of them");
      }
      return new Settings(values.copy());
    }
  }

  /** Every setting with its default. All are immutable, so a shallow copy is a full one. */
  private static final class Values implements Cloneable {
    final Method method;
    @Nullable Camera camera;
    OptionalDouble sigma = OptionalDouble.empty();
    Fit fit = Fit.AUTO;
    OptionalDouble weight = OptionalDouble.empty();
    double strength = 1;
    Gamma gamma = Gamma.auto();
    OptionalDouble lambda = OptionalDouble.empty();
    double rho = 2;
    Differences differences = Differences.CENTRAL;
    double beta = 1.25;
    HotPixels hotPixels = HotPixels.KEEP;
    Stripes stripes = Stripes.NONE;
    Axes axes = Axes.XY;
    OptionalDouble zSpacing = OptionalDouble.empty();
    double tSpacing = 1;
    double tolerance = 0.01;
    int maxIterations = 20_000;
    OptionalInt threads = OptionalInt.empty();
    long memory = Long.MAX_VALUE;
    boolean history = false;
    List<Tuning> tuning = Collections.emptyList();

    Values(Method method) {
      this.method = method;
    }

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }
}
