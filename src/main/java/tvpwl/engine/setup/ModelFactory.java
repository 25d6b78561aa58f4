package tvpwl.engine.setup;

import org.jspecify.annotations.Nullable;
import tvpwl.Differences;
import tvpwl.Gamma;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.estimate.NoiseFit;
import tvpwl.auto.pilot.Pilot;
import tvpwl.auto.pilot.Seams;
import tvpwl.auto.tune.OverTv;
import tvpwl.auto.tune.Slope;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;
import tvpwl.solver.Centre;
import tvpwl.solver.Model;

/** Makes one channel's regulariser, with its γ, on demand for any box of a block. */
public final class ModelFactory {
  /** The margin that a finite difference needs on each axis. */
  private static final int[] ONE = {1, 1, 1, 1};

  /** Memory is planned for this many threads, so that the tiles are the same for any number. */
  private static final int PLANNED_THREADS = 2;

  /**
   * The centred form's κ. Less lets the noise wear down the flanks of bright structures, and takes
   * the minimiser so far from the pilot that the solve is four times as long. At 1 the data no
   * longer affect the slopes.
   */
  private static final float CENTRING = 0.998f;

  private final Settings settings;
  private final Gamma.Kind kind;
  private final Layout layout;
  private final Source channel;
  private final Noise noise;
  private final boolean mendsSeams;
  private final @Nullable Source image;
  private final @Nullable OverTv overTv;
  private @Nullable Patch kept;

  /** The image is the user's map, and λ is 0 unless over-TV is in use. */
  ModelFactory(
      Problem problem,
      Layout layout,
      MaskedChannel channel,
      NoiseFit fit,
      @Nullable Source image,
      double lambda) {
    settings = problem.settings;
    kind = problem.gamma.kind();
    this.layout = layout;
    this.channel = channel;
    noise = channel.noise(fit);
    mendsSeams = fit.variesByPlace() && problem.choosesWeight();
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
    if (isEstimated()) {
      kept = map(layout.firstBlock(), settings.strength(), workers);
    }
  }

  /** Whether γ is worked out from the input. */
  private boolean isEstimated() {
    return hasMap() && image == null;
  }

  private boolean hasMap() {
    return kind != Gamma.Kind.NONE && kind != Gamma.Kind.CONSTANT;
  }

  /** The number of fields that a model takes up: γ, and for the centred form the pilot. */
  int fields() {
    return isCentred() ? 2 : hasMap() ? 1 : 0;
  }

  /** The number of fields that a solve adds to the model's, on this many axes. */
  int solverFields(int dimensions) {
    return withoutMap().fields(dimensions);
  }

  /** The most memory that making the model of a box takes. */
  long bytes(Box box) {
    Box block = layout.blockAround(box);
    if (isCentred()) {
      return Pilot.bytes(block, box, box, PLANNED_THREADS);
    }
    Box wider = box.grown(ONE).intersection(block);
    long source = 0;
    if (overTv != null) {
      source = overTv.bytes(block, wider);
    } else if (kind == Gamma.Kind.PILOT) {
      source = Pilot.bytes(block, wider, null, PLANNED_THREADS);
    }
    return Math.max(source, (isEstimated() ? 3 : fields()) * Fields.bytes(wider));
  }

  public boolean isCentred() {
    return kind == Gamma.Kind.AUTO;
  }

  /** The centred form on the box of these pixels, around their pilot if that is already made. */
  public Model centredOn(Patch data, float @Nullable [][] made, Workers workers) {
    Box box = data.box;
    float[][] pilot = made != null ? made : pilot(box, data, settings.strength(), workers);
    workers.forEach(
        mendsSeams ? box.planes() : 0,
        i ->
            Seams.mend(
                new Patch(box, pilot),
                data,
                box.plane(i),
                noise.over(box.plane(i)),
                settings.strength()));
    return Model.centred(new Centre(channel.grid().resized(box), pilot, CENTRING, workers));
  }

  /** Any other model, whose pilot, if it has one, is made at this strength. */
  public Model on(Box box, double strength, Workers workers) {
    return hasMap() ? Model.tvpwl(map(box, strength, workers).field) : withoutMap();
  }

  private Model withoutMap() {
    return settings.method() == Method.TGV
        ? Model.tgv(settings.beta())
        : Model.tvpwl(kind == Gamma.Kind.CONSTANT ? settings.gamma().value() : 0);
  }

  private Patch map(Box box, double strength, Workers workers) {
    if (kept != null && (strength == settings.strength() || kind != Gamma.Kind.PILOT)) {
      return kept.crop(box);
    }
    if (image != null) {
      return new Patch(box, image.read(box));
    }
    Box block = layout.blockAround(box);
    Box wider = box.grown(ONE).intersection(block);
    Grid grid = channel.grid().resized(wider);
    float[][] smoothImage = smoothImage(block, wider, strength, workers);
    float[][] slope =
        kind == Gamma.Kind.PILOT || settings.differences() == Differences.FORWARD
            ? Slope.forward(grid, smoothImage, workers)
            : Slope.central(grid, smoothImage, workers);
    return new Patch(wider, slope).crop(box);
  }

  /** The image whose slope is γ. */
  private float[][] smoothImage(Box block, Box box, double strength, Workers workers) {
    if (overTv != null) {
      return overTv.removed(block, box, workers);
    }
    return kind == Gamma.Kind.GRADIENT ? channel.read(box) : pilot(box, null, strength, workers);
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
