package tvpwl.engine.setup;

import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.TimeCorrelation;
import tvpwl.auto.pilot.Pilot;
import tvpwl.auto.tune.LocalSigma;
import tvpwl.auto.tune.Specks;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Range;
import tvpwl.image.grid.Workers;
import tvpwl.solver.Fidelity;
import tvpwl.solver.Model;

/** The problem of one channel, with all that is settled for it. */
public final class ChannelSetup {
  /** With next to no noise, the tolerance refers to this share of α or of the intensity range. */
  private static final double LEAST_UNIT = 0.01;

  public final Problem problem;
  public final int index;
  public final Tuning tuning;
  public final MaskedChannel masked;
  public final ModelFactory models;
  public final Noise noise;

  /** What the residual is checked against: the measured noise, since a given σ may be wrong. */
  public final Noise expectedNoise;

  /** α at the mean noise level; for the discrepancy fit, δ/√N. */
  public final double level;

  private final Measurements measured;

  /** Whether α is a map. */
  private final boolean followsSignal;

  ChannelSetup(
      Problem problem,
      Measurements measured,
      int index,
      MaskedChannel masked,
      ModelFactory models,
      Tuning tuning) {
    Settings settings = problem.settings;
    this.problem = problem;
    this.measured = measured;
    this.index = index;
    this.tuning = tuning;
    this.masked = masked;
    this.models = models;
    noise = masked.noise(tuning.noiseFit());
    Noise blind = masked.noise(masked.survey.fit());
    expectedNoise = blind.sigma() > 0 && !masked.survey.leavesGrain() ? blind : noise;
    double factor = problem.isConstrained() ? 1 : tuning.weightPerSigma();
    level = settings.weight().orElse(factor * settings.strength() * noise.sigma());
    followsSignal = problem.choosesWeight() && noise.followsSignal();
  }

  /** The correlation of the noise between frames, which is measured once for all tiles. */
  public TimeCorrelation timeCorrelation(Workers workers) {
    return measured.timeCorrelations.computeIfAbsent(
        index, unused -> TimeCorrelation.of(masked, workers));
  }

  public Grid grid(Box box) {
    return masked.grid().resized(box);
  }

  /**
   * Whether a block's frames are solved one by one, each around a pilot that has used the whole
   * movie. So it is for the default TVpwL along t, and each frame then keeps its own sum.
   */
  public boolean solvesFrames(Box block) {
    return block.size(Grid.T) > 1
        && masked.grid().spacing(Grid.T) <= Pilot.FURTHEST_PLANES
        && models.isCentred()
        && problem.choosesWeight()
        && noise.sigma() > 0;
  }

  /** The context on each axis that a tile needs at this α. */
  public int[] halo(Box block, double weight) {
    if (!problem.solves) {
      return new int[Grid.AXES];
    }
    int least = followsSignal ? LocalSigma.REACH + 1 : 2;
    if (solvesFrames(block)) {
      return Halo.inMovie(grid(block), least);
    }
    if (models.isCentred() && problem.choosesWeight()) {
      return Halo.centred(grid(block), least);
    }
    // The pilot's slopes hold the result in place, so past α = σ a cut reaches no further.
    double furthestRatio =
        problem.gamma.kind().usesPilot()
            ? Math.max(1, problem.settings.strength())
            : Double.POSITIVE_INFINITY;
    double ratio = weight > 0 ? Math.min(weight / noise.sigma(), furthestRatio) : 0;
    return Halo.of(grid(block), ratio, least);
  }

  /** The most memory that a tile takes. */
  public long bytes(Box tile) {
    long held = models.isCentred() ? (1 + masked.fields()) * Fields.bytes(tile) : 0;
    return Math.max(held + models.bytes(tile), solverBytes(tile));
  }

  /** The same once its model is made. */
  public long solverBytes(Box tile) {
    int fields = 1 + masked.fields() + models.fields();
    if (problem.solves) {
      fields += models.solverFields(grid(tile).dimensions()) + (followsSignal ? 1 : 0);
    }
    return fields * Fields.bytes(tile);
  }

  /** The fidelity that the settings ask for, on a tile's data. */
  public Fidelity fidelity(Patch data, Model model, Workers workers) {
    if (problem.isConstrained()) {
      return Fidelity.discrepancy(level);
    }
    if (!followsSignal) {
      return Fidelity.penalised(level);
    }
    float[][] sigma =
        tuning.levelsSpecks()
            ? Specks.weights(data, noise, model, workers)
            : LocalSigma.map(data, noise, workers);
    return Fidelity.penalised(level / noise.sigma(), sigma);
  }

  /** What the tolerance is a share of: σ, unless that is negligible beside α. */
  public double unit(Patch data, Workers workers) {
    if (noise.sigma() >= LEAST_UNIT * level || problem.settings.sigma().isPresent()) {
      return noise.over(data.box).sigma();
    }
    double span = Range.of(data.field, workers).span();
    return Math.max(noise.sigma(), LEAST_UNIT * Math.min(level, span));
  }
}
