package tvpwl.engine;

import org.jspecify.annotations.Nullable;
import tvpwl.grid.Range;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.noise.Noise;
import tvpwl.noise.NoiseFit;
import tvpwl.pilot.Pilot;
import tvpwl.tune.Strength;

/**
 * Settles one channel's γ and strength, given its noise. It looks at the whole channel whatever is
 * selected, so that a preview, a ROI and a tile all agree with the full run.
 */
final class Tuner {
  /** The paper's λ, as a multiple of its intensity range. */
  private static final double LAMBDA_PER_RANGE = 500.0 / 255;

  /**
   * The centred form's α over σ. It need only hold back the noise that the pilot took off. From
   * about 1.5 on, a larger one changes nothing but the bound on how far light can move.
   */
  private static final double CENTRED_WEIGHT = 2;

  private final Recipe recipe;
  private final Layout layout;
  private final Source source;
  private final Workers workers;
  private final @Nullable ChannelFit given;
  private final NoiseFit noiseFit;
  private final Noise noise;
  private final double lambda;
  private final Priors priors;

  Tuner(
      Recipe recipe,
      Layout layout,
      int channel,
      Screen source,
      NoiseFit noiseFit,
      Workers workers) {
    this.recipe = recipe;
    this.layout = layout;
    this.source = source;
    this.noiseFit = noiseFit;
    noise = source.noise(noiseFit);
    this.workers = workers;
    given = recipe.givenFit(channel);
    lambda = recipe.gammaKind == GammaKind.OVER_TV ? findLambda() : 0;
    Source image =
        recipe.gammaImage == null ? null : layout.source(recipe.gammaImage, channel, workers);
    priors = new Priors(recipe, layout, source, noise, image, lambda);
  }

  private double findLambda() {
    if (recipe.settings.lambda().isPresent()) {
      return recipe.settings.lambda().getAsDouble();
    }
    if (given != null && given.lambda > 0) {
      return given.lambda;
    }
    return LAMBDA_PER_RANGE * Range.of(source, workers).span();
  }

  Priors priors() {
    return priors;
  }

  /** The fit without a strength, which is all that γ needs. */
  ChannelFit noiseAlone() {
    return new ChannelFit(noiseFit, 0, lambda);
  }

  /** Whether {@link #fit} will ask for γ. */
  boolean searches() {
    return needsWeight() && recipe.gammaKind != GammaKind.AUTO;
  }

  private boolean needsWeight() {
    return recipe.choosesWeight()
        && noiseFit.noise().sigma() > 0
        && (given == null || given.weightPerSigma == 0);
  }

  ChannelFit fit() {
    double factor = given != null && recipe.choosesWeight() ? given.weightPerSigma : 0;
    if (searches()) {
      factor =
          Strength.choose(
              source, layout.block(0), noise, box -> priors.forSearch(box, workers).model, workers);
    } else if (needsWeight()) {
      factor = CENTRED_WEIGHT * Pilot.grain(noise.correlation());
    }
    return new ChannelFit(noiseFit, factor, lambda);
  }
}
