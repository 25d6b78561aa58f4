package tvpwl.engine;

import org.jspecify.annotations.Nullable;
import tvpwl.Camera;
import tvpwl.Settings;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.noise.Correlation;
import tvpwl.noise.Noise;
import tvpwl.noise.NoiseEstimator;
import tvpwl.noise.NoiseFit;

/** Finds a channel's noise model, as the settings give it or as it is measured. */
final class NoiseStep {
  private NoiseStep() {}

  static NoiseFit measure(
      Recipe recipe, Source source, @Nullable Picks background, int channel, Workers workers) {
    Settings settings = recipe.settings;
    if (background != null) {
      return Background.measure(source, background, channel);
    }
    if (settings.camera().isPresent()) {
      Camera camera = settings.camera().get();
      return NoiseEstimator.withCamera(
          source, camera.gain(), camera.offset(), camera.readNoise(), workers);
    }
    if (!settings.sigma().isPresent()) {
      return NoiseEstimator.estimate(source, workers);
    }
    double sigma = settings.sigma().getAsDouble();
    boolean usesCorrelation = recipe.choosesWeight() || recipe.gammaKind == GammaKind.AUTO;
    return usesCorrelation
        ? NoiseEstimator.withSigma(source, sigma, workers)
        : NoiseFit.given(Noise.gaussian(sigma, Correlation.WHITE));
  }
}
