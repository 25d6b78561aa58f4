package tvpwl.engine;

import org.jspecify.annotations.Nullable;
import tvpwl.Camera;
import tvpwl.Settings;
import tvpwl.noise.ChannelSurvey;
import tvpwl.noise.Correlation;
import tvpwl.noise.Noise;
import tvpwl.noise.NoiseFit;

/** Settles a channel's noise model, as the settings give it or as it was measured. */
final class NoiseStep {
  private NoiseStep() {}

  static NoiseFit settle(Recipe recipe, Screen screen, @Nullable Picks background, int channel) {
    Settings settings = recipe.settings;
    ChannelSurvey survey = screen.survey;
    if (background != null) {
      return Background.measure(screen, background, channel);
    }
    if (settings.camera().isPresent()) {
      Camera camera = settings.camera().get();
      return NoiseFit.given(survey.withCamera(camera.gain(), camera.offset(), camera.readNoise()));
    }
    if (!settings.sigma().isPresent()) {
      return survey.fit();
    }
    boolean usesCorrelation = recipe.choosesWeight() || recipe.gammaKind.usesPilot();
    Correlation correlation =
        usesCorrelation ? survey.fit().noise().correlation() : Correlation.WHITE;
    return NoiseFit.given(Noise.gaussian(settings.sigma().getAsDouble(), correlation));
  }
}
