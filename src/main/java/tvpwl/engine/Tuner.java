package tvpwl.engine;

import org.jspecify.annotations.Nullable;
import tvpwl.Gamma;
import tvpwl.Tuning;
import tvpwl.grid.Range;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.image.Raster;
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
   * The centred form's α over σ. It only has to outweigh the noise that the pilot removed. From
   * about 1.5 on, a larger one changes nothing but the bound on how far light can move.
   */
  private static final double CENTRED_WEIGHT = 2;

  private final Problem problem;
  private final Layout layout;
  private final int channel;
  private final MaskedChannel source;
  private final Workers workers;
  private final @Nullable Tuning given;
  private final NoiseFit noiseFit;
  private final Noise noise;
  private final double lambda;
  private final ModelFactory models;

  Tuner(
      Problem problem,
      Layout layout,
      int channel,
      MaskedChannel source,
      NoiseFit noiseFit,
      @Nullable Raster gammaImage,
      Workers workers) {
    this.problem = problem;
    this.layout = layout;
    this.channel = channel;
    this.source = source;
    this.noiseFit = noiseFit;
    noise = source.noise(noiseFit);
    this.workers = workers;
    given = problem.givenTuning(channel);
    lambda = problem.gamma.kind() == Gamma.Kind.OVER_TV ? findLambda() : 0;
    Source image = gammaImage == null ? null : layout.source(gammaImage, channel, workers);
    models = new ModelFactory(problem, layout, source, noise, image, lambda);
  }

  private double findLambda() {
    if (problem.settings.lambda().isPresent()) {
      return problem.settings.lambda().getAsDouble();
    }
    if (given != null && given.lambda() > 0) {
      return given.lambda();
    }
    return LAMBDA_PER_RANGE * Range.of(source, workers).span();
  }

  ChannelPlan plan(Tuning tuning) {
    return new ChannelPlan(problem, channel, source, models, tuning);
  }

  /** The tuning without a weight, which is all that γ needs. */
  Tuning noiseAlone() {
    return new Tuning(noiseFit, 0, lambda);
  }

  /** Whether {@link #tune} will ask for γ. */
  boolean searches() {
    return needsWeight() && !problem.gamma.isCentred();
  }

  private boolean needsWeight() {
    return problem.choosesWeight()
        && noiseFit.noise().sigma() > 0
        && (given == null || given.weightPerSigma() == 0);
  }

  Tuning tune() {
    double factor = given != null && problem.choosesWeight() ? given.weightPerSigma() : 0;
    if (searches()) {
      // The search is at strength 1, as a weight chosen for a smoother γ would undo the strength.
      factor =
          Strength.choose(
              source, layout.block(0), noise, box -> models.on(box, 1, workers), workers);
    } else if (needsWeight()) {
      factor = CENTRED_WEIGHT * Pilot.grain(noise.correlation());
    }
    return new Tuning(noiseFit, factor, lambda);
  }
}
