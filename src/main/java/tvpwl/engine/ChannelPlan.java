package tvpwl.engine;

import tvpwl.Settings;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Range;
import tvpwl.grid.Workers;
import tvpwl.noise.LocalSigma;
import tvpwl.noise.Noise;
import tvpwl.solver.Fidelity;

/** The problem of one channel, with all that is settled for it. */
final class ChannelPlan {
  /**
   * Where there is next to no noise, the tolerance is taken of this share of the largest change.
   */
  private static final double LEAST_UNIT = 0.01;

  final int index;
  final Screen screen;
  final Priors priors;
  final Noise noise;

  /** What the removed noise is held against: the channel's own, since a given σ may be wrong. */
  final Noise promised;

  final boolean removesOutliers;

  /** α at the mean noise level; for the discrepancy fit, δ/√N. */
  final double level;

  /** False where only γ is asked for. */
  final boolean solves;

  final boolean isConstrained;
  final double tolerance;
  final int maxIterations;
  private final boolean sigmaIsGiven;

  /** Whether α is a map. */
  private final boolean followsSignal;

  private final boolean isHeldByPilot;

  /** The α/σ past which a cut reaches no further. */
  private final double furthestRatio;

  ChannelPlan(
      Recipe recipe, int index, Screen screen, Priors priors, ChannelFit fit, boolean solves) {
    Settings settings = recipe.settings;
    this.index = index;
    this.screen = screen;
    this.priors = priors;
    this.solves = solves;
    noise = screen.noise(fit.noiseFit);
    Noise blind = screen.noise(screen.survey.fit());
    promised = blind.sigma() > 0 && !screen.survey.leavesGrain() ? blind : noise;
    removesOutliers = recipe.removesOutliers();
    isConstrained = recipe.isConstrained();
    double factor = isConstrained ? 1 : fit.weightPerSigma;
    level = settings.weight().orElse(factor * settings.strength() * noise.sigma());
    tolerance = settings.tolerance();
    maxIterations = settings.maxIterations();
    sigmaIsGiven = settings.sigma().isPresent();
    followsSignal = recipe.choosesWeight() && noise.followsSignal();
    isHeldByPilot = priors.isCentred() && recipe.choosesWeight();
    // The pilot's slopes hold the result in place, and past α = σ the reach grows no more.
    furthestRatio =
        recipe.gammaKind.usesPilot() ? Math.max(1, settings.strength()) : Double.POSITIVE_INFINITY;
  }

  Grid grid(Box box) {
    return screen.grid().resized(box);
  }

  /** The context on each axis that a part of a block needs at this α. */
  int[] halo(Box block, double weight) {
    if (!solves) {
      return new int[Grid.AXES];
    }
    int least = followsSignal ? LocalSigma.REACH + 1 : 2;
    if (isHeldByPilot) {
      return Halo.centred(grid(block), least);
    }
    double ratio = weight > 0 ? Math.min(weight / noise.sigma(), furthestRatio) : 0;
    return Halo.of(grid(block), ratio, least);
  }

  /** The most memory that a tile takes. */
  long bytes(Box tile) {
    int input = 1 + screen.fields();
    int fields = input + priors.fields();
    if (solves) {
      fields += priors.solverFields(grid(tile).dimensions()) + (followsSignal ? 1 : 0);
    }
    long held = priors.isCentred() ? input * Fields.bytes(tile) : 0;
    return Math.max(held + priors.bytes(tile), fields * Fields.bytes(tile));
  }

  /** The fidelity that the settings ask for, on a tile's data. */
  Fidelity fidelity(Patch data, Workers workers) {
    if (isConstrained) {
      return Fidelity.discrepancy(level);
    }
    if (!followsSignal) {
      return Fidelity.penalised(level);
    }
    float[][] sigma = LocalSigma.map(data, noise, workers);
    return Fidelity.penalised(level / noise.sigma(), sigma);
  }

  /** What the tolerance is a share of: σ, as long as that is a sensible yardstick. */
  double unit(Patch data, Workers workers) {
    if (noise.sigma() >= LEAST_UNIT * level || sigmaIsGiven) {
      return noise.over(data.box).sigma();
    }
    double span = Range.of(data.field, workers).span();
    return Math.max(noise.sigma(), LEAST_UNIT * Math.min(level, span));
  }
}
