package tvpwl.plan;

import tvpwl.Gamma;
import tvpwl.Tuning;
import tvpwl.grid.Box;
import tvpwl.grid.Range;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.pilot.Pilot;
import tvpwl.tune.Strength;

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
  static boolean searches(ChannelPlan plan) {
    return needsWeight(plan) && !plan.problem.gamma.isCentred();
  }

  /** The plan's tuning with its weight. The box is any block of the channel. */
  static Tuning tune(ChannelPlan plan, Box block, Workers workers) {
    double factor = givenWeight(plan);
    if (searches(plan)) {
      // The search is at strength 1, as a weight chosen for a smoother γ would undo the strength.
      factor =
          Strength.choose(
              plan.masked, block, plan.noise, box -> plan.models.on(box, 1, workers), workers);
    } else if (needsWeight(plan)) {
      factor = CENTRED_WEIGHT * Pilot.grain(plan.noise.correlation());
    }
    return new Tuning(plan.tuning.noiseFit(), factor, plan.tuning.lambda(), levelsSpecks(plan));
  }

  /** The search levels them where it can. A given weight keeps the meaning that it had. */
  private static boolean levelsSpecks(ChannelPlan plan) {
    Tuning given = plan.problem.givenTuning(plan.index);
    if (given != null && givenWeight(plan) > 0) {
      return given.levelsSpecks();
    }
    Gamma.Kind kind = plan.problem.gamma.kind();
    return searches(plan)
        && plan.noise.followsSignal()
        && (kind == Gamma.Kind.NONE || kind == Gamma.Kind.CONSTANT);
  }

  private static boolean needsWeight(ChannelPlan plan) {
    return plan.problem.choosesWeight() && plan.noise.sigma() > 0 && givenWeight(plan) == 0;
  }

  private static double givenWeight(ChannelPlan plan) {
    Tuning given = plan.problem.givenTuning(plan.index);
    return given != null && plan.problem.choosesWeight() ? given.weightPerSigma() : 0;
  }
}
