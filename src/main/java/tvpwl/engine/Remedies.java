package tvpwl.engine;

import java.util.Optional;
import tvpwl.Settings;
import tvpwl.auto.noise.GrainCheck;
import tvpwl.engine.setup.ChannelSetup;
import tvpwl.wording.Notices;

/**
 * Chooses what to try after a channel lost structure or kept grain.
 *
 * <p>Advice cannot go in a circle, as it leads one way: first back to the automatic settings, which
 * suit every channel, and from the automatic settings at most one step further.
 */
final class Remedies {
  /** The strength for an image that loses structure at 1. It is never advised to go lower. */
  private static final double GENTLE = 0.6;

  /** A σ in use that is off the measured one by this factor is the likely cause. */
  private static final double SIGMA_OFF = 1.2;

  private final ChannelSetup setup;
  private final Settings settings;
  private final boolean hasOtherChannels;

  /** The option that replaces the automatic weight or noise model; empty if none does. */
  private final String override;

  Remedies(ChannelSetup setup, boolean hasBackground, boolean hasOtherChannels) {
    this.setup = setup;
    this.hasOtherChannels = hasOtherChannels;
    settings = setup.problem.settings;
    if (settings.weight().isPresent()) {
      override = "weight";
    } else if (!settings.tuning().isEmpty()) {
      override = "tuning";
    } else if (hasBackground) {
      override = "noise_roi";
    } else {
      override =
          settings.camera().isPresent() ? "gain" : settings.sigma().isPresent() ? "sigma" : "";
    }
  }

  Optional<String> smoothLess() {
    if (isOverridden(setup.noise.sigma() / setup.expectedNoise.sigma())) {
      return Optional.of(withoutOverride());
    }
    if (settings.strength() > 1) {
      return Optional.of(Notices.setting("strength", 1));
    }
    return settings.strength() > GENTLE
        ? Optional.of(Notices.setting("strength", GENTLE) + channelAlone())
        : Optional.empty();
  }

  /** None near the automatic settings: there the denoiser took what it kept for the specimen. */
  Optional<String> smoothMore() {
    if (isOverridden(setup.expectedNoise.sigma() / setup.noise.sigma())) {
      return Optional.of(withoutOverride());
    }
    return settings.strength() < GENTLE
        ? Optional.of(Notices.setting("strength", 1))
        : Optional.empty();
  }

  /** More strength would cost the rest of the image its detail, so the region gets its own σ. */
  String smoothMore(GrainCheck.Region region) {
    return !override.isEmpty() && region.fitsMeasuredModel()
        ? withoutOverride()
        : Notices.regionAlone(region.sigma(), override) + channelAlone();
  }

  private boolean isOverridden(double sigmaRatio) {
    return settings.weight().isPresent() || (!override.isEmpty() && sigmaRatio > SIGMA_OFF);
  }

  private String withoutOverride() {
    return Notices.without(override, setup.masked.survey.fit().noise().sigma());
  }

  private String channelAlone() {
    return hasOtherChannels ? Notices.channelAlone(setup.index) : "";
  }
}
