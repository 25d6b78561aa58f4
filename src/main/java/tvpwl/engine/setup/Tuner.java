package tvpwl.engine.setup;

import tvpwl.Gamma;
import tvpwl.Tuning;
import tvpwl.auto.pilot.Pilot;
import tvpwl.auto.tune.Strength;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Range;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/** Chooses a channel's automatic weight, and over-TV's λ, unless a given tuning holds them. */
final class Tuner {
  /** The paper's λ, as a multiple of its intensity range. */
  private static final double LAMBDA_PER_RANGE = 500.0 / 255;

  /**
   * The centred form's α over σ. It only has to outweigh the noise that the pilot removed. From
   * about 1.5 on, a larger one changes nothing but the bound on how far light can move.
   */
  private static final double CENTRED_WEIGHT = 2;

  private Tuner() {}

  /** 0 where γ does not come from over-TV. */
  static double lambda(Problem problem, int channel, Source pixels, Workers workers) {
    if (problem.gamma.kind() != Gamma.Kind.OVER_TV) {
      return 0;
    }
    if (problem.settings.lambda().isPresent()) {
      return problem.settings.lambda().getAsDouble();
    }
    Tuning given = problem.givenTuning(channel);
    return given != null && given.lambda() > 0
        ? given.lambda()
        : LAMBDA_PER_RANGE * Range.of(pixels, workers).span();
  }

  /** Whether {@link #tune} will ask for γ. */
  static boolean searches(ChannelSetup setup) {
    return needsWeight(setup) && !setup.problem.gamma.isCentred();
  }

  /** The channel's tuning with its weight. The box is any block of the channel. */
  static Tuning tune(ChannelSetup setup, Box block, Workers workers) {
    double factor = givenWeight(setup);
    if (searches(setup)) {
      // The search is at strength 1, as a weight chosen for a smoother γ would undo the strength.
      factor =
          Strength.choose(
              setup.masked, block, setup.noise, box -> setup.models.on(box, 1, workers), workers);
    } else if (needsWeight(setup)) {
      factor = CENTRED_WEIGHT * Pilot.grain(setup.noise.correlation());
    }
    return new Tuning(setup.tuning.noiseFit(), factor, setup.tuning.lambda(), levelsSpecks(setup));
  }

  /**
   * Whether the weight is raised at specks. The search does that where it can, and a given tuning
   * keeps its own choice.
   */
  private static boolean levelsSpecks(ChannelSetup setup) {
    Tuning given = setup.problem.givenTuning(setup.index);
    if (given != null && givenWeight(setup) > 0) {
      return given.levelsSpecks();
    }
    Gamma.Kind kind = setup.problem.gamma.kind();
    return searches(setup)
        && setup.noise.followsSignal()
        && (kind == Gamma.Kind.NONE || kind == Gamma.Kind.CONSTANT);
  }

  private static boolean needsWeight(ChannelSetup setup) {
    return setup.problem.choosesWeight() && setup.noise.sigma() > 0 && givenWeight(setup) == 0;
  }

  private static double givenWeight(ChannelSetup setup) {
    Tuning given = setup.problem.givenTuning(setup.index);
    return given != null && setup.problem.choosesWeight() ? given.weightPerSigma() : 0;
  }
}
