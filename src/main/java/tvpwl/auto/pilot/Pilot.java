package tvpwl.auto.pilot;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/**
 * A fast estimate of the clean image, whose slopes guide the default TVpwL.
 *
 * <p>It filters the Fourier coefficients of overlapping windows three times, in ever smaller
 * windows: see {@link BroadFilter}, {@link MiddleFilter} and {@link FineFilter}. Windows of
 * different sizes make different errors, so a pass does not confirm those of the one before. One
 * step of {@link Diffusion} follows.
 */
public final class Pilot {
  /** Planes that lie further apart than this many pixels are taken to show different things. */
  public static final double FURTHEST_PLANES = 32;

  private static final int PIXELS_FOR_A_TASK = 1 << 17;

  private final Box block;

  /** Where the estimate is wanted, from the block's corner. */
  private final Box wanted;

  private final PilotPass[] passes = new PilotPass[Stage.values().length];

  /** The pixels that it depends on, and those where some of them are missing. */
  private final Box support;

  private final Box context;

  private Pilot(Box block, Box box, boolean usesZ, boolean usesT) {
    this.block = block;
    Box whole = block.relativeTo(block);
    boolean alongZ = usesZ && block.size(Grid.Z) > 1;
    boolean alongT = usesT && block.size(Grid.T) > 1;
    wanted = box.intersection(block).relativeTo(block);
    Box needed = wanted.grown(Diffusion.REACH).intersection(whole);
    Stage[] stages = Stage.values();
    for (int i = passes.length - 1; i >= 0; i--) {
      passes[i] = new PilotPass(stages[i], whole, alongZ, alongT, needed);
      needed = passes[i].support();
    }
    support = needed;
    context = needed.grown(new int[] {Gaps.REACH, Gaps.REACH, 0, 0}).intersection(whole);
  }

  /**
   * How much stronger than white noise this noise is over a few pixels, as a ratio of standard
   * deviations, and at least 1.
   */
  public static double grain(Correlation correlation) {
    double sum = correlation.sumWithin(PilotHeuristics.GRAIN_WIDTH.get());
    return Math.sqrt(Math.max(1, sum));
  }

  /** The most bytes that {@link #estimate} holds at once for a box, its result included. */
  public static long bytes(Box block, Box box, @Nullable Box known, int threads) {
    // The spacing may take either axis out of use, and groups are longer along one axis than two.
    long alongOne =
        Math.max(
            new Pilot(block, box, true, false).bytes(known, threads),
            new Pilot(block, box, false, true).bytes(known, threads));
    return Math.max(alongOne, new Pilot(block, box, true, true).bytes(known, threads));
  }

  private long bytes(@Nullable Box known, int threads) {
    int planes = context.planes();
    long most = Fields.bytes(context) / planes * Math.min(threads, planes) * Gaps.SCRATCH;
    long before = 0;
    for (PilotPass pass : passes) {
      most = Math.max(most, before + Fields.bytes(pass.box) + pass.scratch(threads));
      before = Fields.bytes(pass.box);
    }
    int copies = known != null && known.contains(context.within(block)) ? 1 : 2;
    return copies * Fields.bytes(context) + Math.max(most, before + Fields.bytes(wanted));
  }

  /**
   * A field with the estimate on a box of one block of the channel, and NaN at missing pixels. It
   * reads the context that it needs, and none outside the block. A pixel's value depends neither on
   * the box nor on the threads.
   *
   * @param known pixels of the channel that the caller has read, which may save reading them again
   * @param noise a model whose σ is positive
   * @param strength scales the noise's standard deviation: larger is smoother
   */
  public static float[][] estimate(
      Source channel,
      Box block,
      Box box,
      @Nullable Patch known,
      Noise noise,
      double strength,
      Workers workers) {
    Grid grid = channel.grid();
    Pilot pilot =
        new Pilot(
            block,
            box,
            grid.spacing(Grid.Z) <= FURTHEST_PLANES,
            grid.spacing(Grid.T) <= FURTHEST_PLANES);
    Patch raw = pilot.read(channel, pilot.support, known);
    PilotData data = new PilotData(raw, block, noise, strength, workers);
    if (data.hasGaps && !raw.box.contains(pilot.context)) {
      raw = pilot.read(channel, pilot.context, known);
      data = new PilotData(raw, block, noise, strength, workers);
    }
    return pilot.estimate(data, workers);
  }

  private Patch read(Source channel, Box box, @Nullable Patch known) {
    return known != null && known.box.contains(box.within(block))
        ? new Patch(known.box.relativeTo(block), known.field)
        : new Patch(box, channel.read(box.within(block)));
  }

  private float[][] estimate(PilotData data, Workers workers) {
    Recycler recycler = workers.recycler();
    Patch estimate = data.scaled;
    data.fillGaps(workers);
    for (PilotPass pass : passes) {
      if (pass.stage.isOn()) {
        Patch next = run(pass, data, estimate, workers);
        if (estimate != data.scaled) {
          recycler.give(estimate.field);
        }
        estimate = next;
      }
    }
    float[][] result = diffuse(data, estimate, workers);
    recycler.give(estimate.field, data.scaled.field);
    return result;
  }

  private static Patch run(PilotPass pass, PilotData data, Patch before, Workers workers) {
    Patch after = new Patch(pass.box, workers.recycler().take(Grid.of(pass.box.sizes())));
    int width = pass.box.size(Grid.X);
    workers.forEachRow(after.field.length, row -> Recycler.row(after.field, row, width));
    List<Box> panels = pass.panels(workers.threads());
    workers.forEach(
        panels.size(), i -> PilotPanel.run(pass, panels.get(i), data, before, after, workers));
    return after;
  }

  private float[][] diffuse(PilotData data, Patch estimate, Workers workers) {
    Patch result = new Patch(wanted, workers.recycler().take(Grid.of(wanted.sizes())));
    List<Box> strips = wanted.strips(PIXELS_FOR_A_TASK);
    workers.forEach(strips.size(), i -> new Diffusion(data, estimate).write(result, strips.get(i)));
    return result.field;
  }
}
