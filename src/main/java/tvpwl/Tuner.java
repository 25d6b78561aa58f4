package tvpwl;

import org.jspecify.annotations.Nullable;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.image.Raster;
import tvpwl.image.Tiling;
import tvpwl.noise.Correlation;
import tvpwl.noise.Noise;
import tvpwl.noise.NoiseEstimator;
import tvpwl.noise.NoiseFit;
import tvpwl.tune.OverTv;
import tvpwl.tune.Strength;

/**
 * Settles one channel's noise model, γ and strength. It looks at the whole channel whatever is
 * selected, so that a preview, a ROI and a tile all agree with the full run.
 */
final class Tuner {
  /** The paper's λ, as a multiple of its intensity range. */
  private static final double LAMBDA_PER_RANGE = 500.0 / 255;

  private static final int STRIP_PIXELS = 1 << 19;

  private final Settings settings;
  private final Layout layout;
  private final Source source;
  private final Workers workers;
  private final @Nullable Tuning given;
  private final NoiseModel noise;
  private final double lambda;
  private final GammaMap gamma;

  Tuner(Run run, int channel, Source source, @Nullable Raster gammaImage) {
    this.settings = run.settings;
    this.layout = run.layout;
    this.source = source;
    this.workers = run.workers;
    given = settings.tuning().isEmpty() ? null : settings.tuning().get(channel);
    noise = given != null ? given.noise() : new NoiseModel(measure(run, channel, source));
    lambda = settings.gammaInUse().kind() == Gamma.Kind.OVER_TV ? findLambda() : 0;
    OverTv overTv =
        lambda > 0
            ? new OverTv(
                source,
                lambda,
                settings.rho(),
                noise.sigma(),
                settings.tolerance(),
                settings.maxIterations())
            : null;
    Source image = gammaImage == null ? null : layout.source(gammaImage, channel, workers);
    gamma = new GammaMap(settings, layout, source, noise.noise(), image, overTv);
  }

  /** A channel's noise model, as the settings give it or as it is measured. */
  static NoiseFit measure(Run run, int channel, Source source) {
    Settings settings = run.settings;
    Selection background = run.input.background();
    if (background != null) {
      return Background.measure(source, background, channel);
    }
    if (settings.camera().isPresent()) {
      Camera camera = settings.camera().get();
      return NoiseEstimator.withCamera(
          source, camera.gain(), camera.offset(), camera.readNoise(), run.workers);
    }
    if (!settings.sigma().isPresent()) {
      return NoiseEstimator.estimate(source, run.workers);
    }
    double sigma = settings.sigma().getAsDouble();
    boolean usesCorrelation =
        settings.choosesWeight() || settings.gammaInUse().kind() == Gamma.Kind.AUTO;
    return usesCorrelation
        ? NoiseEstimator.withSigma(source, sigma, run.workers)
        : NoiseFit.given(Noise.gaussian(sigma, Correlation.WHITE));
  }

  private double findLambda() {
    if (settings.lambda().isPresent()) {
      return settings.lambda().getAsDouble();
    }
    if (given != null && given.lambda() > 0) {
      return given.lambda();
    }
    Box all = source.grid().box();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (Box strip : Tiling.strips(all, STRIP_PIXELS)) {
      float[] range = Fields.range(source.read(strip), workers);
      least = Math.min(least, range[0]);
      most = Math.max(most, range[1]);
    }
    return LAMBDA_PER_RANGE * Math.max(0, most - least);
  }

  GammaMap gamma() {
    return gamma;
  }

  /** The tuning without a strength, which is all that γ needs. */
  Tuning noiseAlone() {
    return new Tuning(noise, 0, lambda);
  }

  /** Whether {@link #tuning} will ask for γ. */
  boolean searches() {
    return settings.choosesWeight()
        && noise.sigma() > 0
        && (given == null || given.weightPerSigma() == 0);
  }

  Tuning tuning() {
    double factor = given != null && settings.choosesWeight() ? given.weightPerSigma() : 0;
    if (searches()) {
      factor =
          Strength.choose(
              source,
              layout.block(0),
              noise.noise(),
              box -> gamma.modelForSearch(box, workers),
              workers);
    }
    return new Tuning(noise, factor, lambda);
  }
}
