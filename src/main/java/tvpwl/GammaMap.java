package tvpwl;

import org.jspecify.annotations.Nullable;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.noise.Noise;
import tvpwl.pilot.Pilot;
import tvpwl.solver.Model;
import tvpwl.tune.OverTv;
import tvpwl.tune.Slope;

/** One channel's γ, made on demand for any box of a block. */
final class GammaMap {
  /** A difference looks at the next pixel. */
  private static final int[] ONE = {1, 1, 1, 1};

  /** Memory is planned for this many threads, so that the plan is the same for any number. */
  private static final int PLANNED_THREADS = 2;

  private final Settings settings;
  private final Gamma gamma;
  private final Layout layout;
  private final Source channel;
  private final Noise noise;
  private final @Nullable Source image;
  private final @Nullable OverTv overTv;
  private float @Nullable [][] kept;

  /** The image is the user's map, and over-TV is null unless it is the kind in use. */
  GammaMap(
      Settings settings,
      Layout layout,
      Source channel,
      Noise noise,
      @Nullable Source image,
      @Nullable OverTv overTv) {
    this.settings = settings;
    this.gamma = settings.gammaInUse();
    this.layout = layout;
    this.channel = channel;
    this.noise = noise;
    this.image = image;
    this.overTv = overTv;
  }

  /**
   * Makes the map of a channel's only block at once, as both the strength and the solve need it.
   */
  void keepWhole(Workers workers) {
    if (isEstimated()) {
      kept = field(layout.block(0), workers);
    }
  }

  boolean isEstimated() {
    return gamma.kind() != Gamma.Kind.CONSTANT && gamma.kind() != Gamma.Kind.IMAGE;
  }

  /** The number of fields that a map takes up. */
  int fields() {
    return gamma.kind() == Gamma.Kind.CONSTANT ? 0 : 1;
  }

  /** The most memory that making the map of a box takes. */
  long bytes(Box box) {
    Box block = layout.blockAround(box);
    Box wider = box.grown(ONE).intersection(block);
    long source = 0;
    if (overTv != null) {
      source = overTv.bytes(block, wider);
    } else if (gamma.kind() == Gamma.Kind.AUTO) {
      source = Pilot.bytes(block, wider, PLANNED_THREADS);
    }
    return Math.max(source, Memory.bytes(wider, isEstimated() ? 3 : fields()));
  }

  /** The regulariser with a map that {@link #field} made. */
  Model model(float[][] field) {
    return settings.method() == Method.TGV
        ? Model.tgv(settings.beta())
        : gamma.isZero() ? Model.tv() : Model.tvpwl(field);
  }

  /** The map on a box, which the caller must not change. */
  float[][] field(Box box, Workers workers) {
    return field(box, settings.strength(), workers);
  }

  /**
   * The regulariser that the weight is chosen for, which is the one at strength 1. A weight chosen
   * for a smoother γ would undo the strength.
   */
  Model modelForSearch(Box box, Workers workers) {
    return model(field(box, 1, workers));
  }

  private float[][] field(Box box, double strength, Workers workers) {
    Box block = layout.blockAround(box);
    if (kept != null && (strength == settings.strength() || gamma.kind() != Gamma.Kind.AUTO)) {
      return box.contains(block) ? kept : Fields.crop(kept, block, box);
    }
    if (image != null) {
      return image.read(box);
    }
    if (!isEstimated()) {
      return Model.uniform(channel.grid().resized(box), gamma.value());
    }
    Box wider = box.grown(ONE).intersection(block);
    Grid grid = channel.grid().resized(wider);
    float[][] picture = picture(block, wider, strength, workers);
    float[][] slope =
        gamma.kind() == Gamma.Kind.AUTO || settings.differences() == Differences.FORWARD
            ? Slope.forward(grid, picture, workers)
            : Slope.central(grid, picture, workers);
    return box.contains(wider) ? slope : Fields.crop(slope, wider, box);
  }

  /** The image whose slope is γ. */
  private float[][] picture(Box block, Box box, double strength, Workers workers) {
    if (overTv != null) {
      return overTv.removed(block, box, workers);
    }
    if (gamma.kind() == Gamma.Kind.GRADIENT || noise.sigma() == 0) {
      return channel.read(box);
    }
    int threads = workers.threads();
    while (threads > PLANNED_THREADS && Pilot.bytes(block, box, threads) > Memory.free() / 2) {
      threads--;
    }
    return Pilot.estimate(channel, block, box, noise, strength, workers.withThreads(threads));
  }
}
