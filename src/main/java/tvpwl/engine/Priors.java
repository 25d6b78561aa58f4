package tvpwl.engine;

import org.jspecify.annotations.Nullable;
import tvpwl.Differences;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.noise.Noise;
import tvpwl.pilot.Pilot;
import tvpwl.solver.Model;
import tvpwl.tune.OverTv;
import tvpwl.tune.Slope;

/** Makes one channel's regulariser, with its γ, on demand for any box of a block. */
final class Priors {
  /** A difference looks at the next pixel. */
  private static final int[] ONE = {1, 1, 1, 1};

  /** Memory is planned for this many threads, so that the plan is the same for any number. */
  private static final int PLANNED_THREADS = 2;

  /**
   * The centred form's κ. Less lets the noise wear down the flanks of bright structures, and takes
   * the minimiser so far from the pilot that the solve is four times as long. At 1 the data have no
   * say over the slopes.
   */
  private static final float CENTRING = 0.998f;

  private final Settings settings;
  private final GammaKind kind;
  private final double constant;
  private final Layout layout;
  private final Source channel;
  private final Noise noise;
  private final @Nullable Source image;
  private final @Nullable OverTv overTv;
  private @Nullable Patch kept;

  /** The image is the user's map, and λ is 0 unless over-TV is in use. */
  Priors(
      Recipe recipe,
      Layout layout,
      Source channel,
      Noise noise,
      @Nullable Source image,
      double lambda) {
    settings = recipe.settings;
    kind = recipe.gammaKind;
    constant = recipe.gammaConstant;
    this.layout = layout;
    this.channel = channel;
    this.noise = noise;
    this.image = image;
    overTv =
        lambda > 0
            ? new OverTv(
                channel,
                lambda,
                settings.rho(),
                noise.sigma(),
                settings.tolerance(),
                settings.maxIterations())
            : null;
  }

  /** Makes γ for a channel's only block at once, as both the strength and the solve need it. */
  void keepWhole(Workers workers) {
    if (kind.isEstimated()) {
      kept = gamma(layout.block(0), settings.strength(), workers);
    }
  }

  /** The number of fields that a prior takes up. */
  int fields() {
    return kind == GammaKind.NONE || kind == GammaKind.CONSTANT
        ? 0
        : kind == GammaKind.AUTO ? 2 : 1;
  }

  /** The number of fields that a solve adds to those, on this many axes. */
  int solverFields(int dimensions) {
    return withoutGamma().fields(dimensions);
  }

  /** The most memory that making the prior of a box takes. */
  long bytes(Box box) {
    Box block = layout.blockAround(box);
    if (kind == GammaKind.AUTO) {
      return Pilot.bytes(block, box, box, PLANNED_THREADS);
    }
    Box wider = box.grown(ONE).intersection(block);
    long source = 0;
    if (overTv != null) {
      source = overTv.bytes(block, wider);
    } else if (kind == GammaKind.PILOT) {
      source = Pilot.bytes(block, wider, null, PLANNED_THREADS);
    }
    return Math.max(source, (kind.isEstimated() ? 3 : fields()) * Fields.bytes(wider));
  }

  boolean isCentred() {
    return kind == GammaKind.AUTO;
  }

  /** The centred prior on the box of these pixels of the channel. */
  Prior centredOn(Patch data, Workers workers) {
    Patch pilot = new Patch(data.box, pilot(data.box, data, settings.strength(), workers));
    return Prior.centred(channel.grid().resized(data.box), pilot, CENTRING, workers);
  }

  /** Any other prior. */
  Prior on(Box box, Workers workers) {
    return on(box, settings.strength(), workers);
  }

  /**
   * The prior that the weight is chosen for, which is the one at strength 1. A weight chosen for a
   * smoother γ would undo the strength.
   */
  Prior forSearch(Box box, Workers workers) {
    return on(box, 1, workers);
  }

  private Prior on(Box box, double strength, Workers workers) {
    return kind == GammaKind.NONE
        ? Prior.withoutGamma(withoutGamma(), box)
        : Prior.tvpwl(gamma(box, strength, workers));
  }

  private Model withoutGamma() {
    return settings.method() == Method.TGV ? Model.tgv(settings.beta()) : Model.tv();
  }

  private Patch gamma(Box box, double strength, Workers workers) {
    if (kept != null && (strength == settings.strength() || kind != GammaKind.PILOT)) {
      return kept.part(box);
    }
    if (image != null) {
      return new Patch(box, image.read(box));
    }
    if (kind == GammaKind.CONSTANT) {
      return new Patch(box, Fields.uniform(channel.grid().resized(box), constant));
    }
    Box block = layout.blockAround(box);
    Box wider = box.grown(ONE).intersection(block);
    Grid grid = channel.grid().resized(wider);
    float[][] picture = picture(block, wider, strength, workers);
    float[][] slope =
        kind == GammaKind.PILOT || settings.differences() == Differences.FORWARD
            ? Slope.forward(grid, picture, workers)
            : Slope.central(grid, picture, workers);
    return new Patch(wider, slope).part(box);
  }

  /** The image whose slope is γ. */
  private float[][] picture(Box block, Box box, double strength, Workers workers) {
    if (overTv != null) {
      return overTv.removed(block, box, workers);
    }
    return kind == GammaKind.GRADIENT ? channel.read(box) : pilot(box, null, strength, workers);
  }

  private float[][] pilot(Box box, @Nullable Patch known, double strength, Workers workers) {
    if (noise.sigma() == 0) {
      return channel.read(box);
    }
    Box block = layout.blockAround(box);
    int threads = workers.threads();
    while (threads > PLANNED_THREADS
        && Pilot.bytes(block, box, null, threads) > Memory.free() / 2) {
      threads--;
    }
    return Pilot.estimate(
        channel, block, box, known, noise.over(block), strength, workers.withThreads(threads));
  }
}
