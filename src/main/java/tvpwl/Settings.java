package tvpwl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tvpwl.engine.Limits;
import tvpwl.engine.MethodsSentence;

/**
 * What to solve, and how. Immutable; the defaults are the one-click choices.
 *
 * <pre>{@code
 * Settings paper =
 *     Settings.builder(Method.TVPWL).sigma(25.5).fit(Fit.DISCREPANCY).gamma(Gamma.overTv()).build();
 * }</pre>
 */
public final class Settings {
  private final Method method;
  private final @Nullable Camera camera;
  private final OptionalDouble sigma;
  private final Fit fit;
  private final OptionalDouble weight;
  private final double strength;
  private final Gamma gamma;
  private final OptionalDouble lambda;
  private final double rho;
  private final Differences differences;
  private final double beta;
  private final HotPixels hotPixels;
  private final Stripes stripes;
  private final Axes axes;
  private final OptionalDouble zSpacing;
  private final double tSpacing;
  private final double tolerance;
  private final int maxIterations;
  private final int threads;
  private final long memory;
  private final boolean history;
  private final List<Tuning> tuning;

  private Settings(Builder builder) {
    method = builder.method;
    camera = builder.camera;
    sigma = builder.sigma;
    fit = builder.fit;
    weight = builder.weight;
    strength = builder.strength;
    gamma = builder.gamma;
    lambda = builder.lambda;
    rho = builder.rho;
    differences = builder.differences;
    beta = builder.beta;
    hotPixels = builder.hotPixels;
    stripes = builder.stripes;
    axes = builder.axes;
    zSpacing = builder.zSpacing;
    tSpacing = builder.tSpacing;
    tolerance = builder.tolerance;
    maxIterations = builder.maxIterations;
    threads = builder.threads;
    memory = builder.memory;
    history = builder.history;
    tuning = builder.tuning;
  }

  /** The defaults for a method. */
  public static Settings of(Method method) {
    return builder(method).build();
  }

  public static Builder builder(Method method) {
    return new Builder(method);
  }

  public Method method() {
    return method;
  }

  public Optional<Camera> camera() {
    return Optional.ofNullable(camera);
  }

  public OptionalDouble sigma() {
    return sigma;
  }

  public Fit fit() {
    return fit;
  }

  public OptionalDouble weight() {
    return weight;
  }

  public double strength() {
    return strength;
  }

  public Gamma gamma() {
    return gamma;
  }

  public OptionalDouble lambda() {
    return lambda;
  }

  public double rho() {
    return rho;
  }

  public Differences differences() {
    return differences;
  }

  public double beta() {
    return beta;
  }

  public HotPixels hotPixels() {
    return hotPixels;
  }

  public Stripes stripes() {
    return stripes;
  }

  public Axes axes() {
    return axes;
  }

  public OptionalDouble zSpacing() {
    return zSpacing;
  }

  public double tSpacing() {
    return tSpacing;
  }

  public double tolerance() {
    return tolerance;
  }

  public int maxIterations() {
    return maxIterations;
  }

  public int threads() {
    return threads;
  }

  public long memory() {
    return memory;
  }

  public boolean history() {
    return history;
  }

  public List<Tuning> tuning() {
    return tuning;
  }

  /**
   * What these settings do, as a sentence for a methods section. The version and the citation are
   * for the caller to add.
   */
  public String methodsSentence() {
    return MethodsSentence.of(this, gamma.kind, gamma.value);
  }

  /** Collects settings. A value out of range throws {@link InvalidSettingException} at once. */
  public static final class Builder {
    private final Method method;
    private @Nullable Camera camera;
    private OptionalDouble sigma = OptionalDouble.empty();
    private Fit fit = Fit.AUTO;
    private OptionalDouble weight = OptionalDouble.empty();
    private double strength = 1;
    private Gamma gamma = Gamma.auto();
    private OptionalDouble lambda = OptionalDouble.empty();
    private double rho = 2;
    private Differences differences = Differences.CENTRAL;
    private double beta = 1.25;
    private HotPixels hotPixels = HotPixels.KEEP;
    private Stripes stripes = Stripes.NONE;
    private Axes axes = Axes.XY;
    private OptionalDouble zSpacing = OptionalDouble.empty();
    private double tSpacing = 1;
    private double tolerance = 0.01;
    private int maxIterations = 20_000;
    private int threads = Runtime.getRuntime().availableProcessors();
    private long memory = Long.MAX_VALUE;
    private boolean history = false;
    private List<Tuning> tuning = Collections.emptyList();

    private Builder(Method method) {
      this.method = method;
    }

    /** A known Poisson-Gaussian noise model, in place of the estimate. */
    public Builder camera(Camera value) {
      camera = value;
      return this;
    }

    /** The noise's standard deviation, in the image's units. Estimated if not set. */
    public Builder sigma(double value) {
      sigma = OptionalDouble.of(Limits.positive("sigma", value));
      return this;
    }

    /** How closely the result follows the data. */
    public Builder fit(Fit value) {
      fit = value;
      return this;
    }

    /** Solves the penalised form with exactly this α. */
    public Builder weight(double value) {
      weight = OptionalDouble.of(Limits.notNegative("weight", value));
      return this;
    }

    /** Scales the automatic choices: α, δ, and the smoothing behind an automatic γ. */
    public Builder strength(double value) {
      strength = Limits.between("strength", value, 0.001, 1000);
      return this;
    }

    /** TVpwL's free slope. */
    public Builder gamma(Gamma value) {
      gamma = value;
      return this;
    }

    /** The weight of over-TV. If not set, 500/255 of the channel's intensity range. */
    public Builder lambda(double value) {
      lambda = OptionalDouble.of(Limits.positive("lambda", value));
      return this;
    }

    /** The width of over-TV's Gaussian, in x-pixels. */
    public Builder rho(double value) {
      rho = Limits.between("rho", value, 0, 100);
      return this;
    }

    /** The differences behind the over-TV and gradient γ. */
    public Builder differences(Differences value) {
      differences = value;
      return this;
    }

    /** TGV²'s weight on the change of slope, relative to α. */
    public Builder beta(double value) {
      beta = Limits.between("beta", value, 0.001, 1000);
      return this;
    }

    /** Whether hot and dead pixels stay, or are filled in. */
    public Builder hotPixels(HotPixels value) {
      hotPixels = value;
      return this;
    }

    /** The lines whose offsets are taken off. */
    public Builder stripes(Stripes value) {
      stripes = value;
      return this;
    }

    /** The axes to smooth along. */
    public Builder axes(Axes value) {
      axes = value;
      return this;
    }

    /** The distance between slices, in x-pixels. If not set, from the voxel size. */
    public Builder zSpacing(double value) {
      zSpacing = OptionalDouble.of(Limits.between("z_spacing", value, 1e-6, 1e6));
      return this;
    }

    /** The distance between frames, in x-pixels. */
    public Builder tSpacing(double value) {
      tSpacing = Limits.between("t_spacing", value, 1e-6, 1e6);
      return this;
    }

    /** The RMS distance from the exact minimiser to aim for, as a fraction of σ. */
    public Builder tolerance(double value) {
      tolerance = Limits.between("tolerance", value, 1e-9, 1);
      return this;
    }

    /** A block that gets this far gives its result as it is, with a notice. */
    public Builder maxIterations(int value) {
      maxIterations = (int) Limits.positive("max_iterations", value);
      return this;
    }

    /** The number of threads, which never changes the result. All cores if not set. */
    public Builder threads(int value) {
      threads = (int) Limits.between("threads", value, 1, 4096);
      return this;
    }

    /** Caps the working memory, in bytes, below what is free. Larger blocks are tiled. */
    public Builder memory(long value) {
      memory = (long) Limits.positive("memory", (double) value);
      return this;
    }

    /** Records each iteration of the first block, for a convergence plot. */
    public Builder history(boolean value) {
      history = value;
      return this;
    }

    /** Uses what {@link Denoiser#tune} found on another image, one for each channel. */
    public Builder tuning(List<Tuning> value) {
      tuning = Collections.unmodifiableList(new ArrayList<>(value));
      return this;
    }

    /** The settings, unless two of them contradict each other. */
    public Settings build() {
      if (weight.isPresent() && fit == Fit.DISCREPANCY) {
        throw new InvalidSettingException(
            "weight", "cannot be combined with the discrepancy fit; give only one of them");
      }
      if (sigma.isPresent() && camera != null) {
        throw new InvalidSettingException(
            "sigma", "cannot be combined with a camera's gain; give only one of them");
      }
      return new Settings(this);
    }
  }
}
