package tvpwl.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import tvpwl.Axes;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.Settings;
import tvpwl.grid.Box;
import tvpwl.grid.Workers;
import tvpwl.image.ChannelSource;
import tvpwl.image.Findings;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.noise.ChannelSurvey;
import tvpwl.noise.Noise;
import tvpwl.noise.NoiseFit;
import tvpwl.notice.Notices;
import tvpwl.pilot.SliceLikeness;

/** One call of the API on one image: checks it, and takes each channel through the steps. */
public final class Run {
  private final Recipe recipe;
  private final Capture capture;
  private final Shape shape;
  private Layout layout;
  private final Workers workers;
  private final Progress progress;
  private final Findings findings;
  private long planned;

  public Run(Recipe recipe, Capture capture, Monitor monitor) {
    Settings settings = recipe.settings;
    this.recipe = recipe;
    this.capture = capture;
    shape = capture.raster.shape();
    workers = new Workers(settings.threads(), monitor::isCancelled);
    progress = Progress.of(monitor);
    findings = capture.raster.findings().orNew();
    layout = layout(settings.axes());
    int given = recipe.givenFits.size();
    if (given > 0 && given != shape.channels()) {
      throw new InvalidSettingException(
          "tuning", "is for " + given + " channels, and the image has " + shape.channels());
    }
    if (capture.background != null
        && (settings.sigma().isPresent() || settings.camera().isPresent())) {
      throw new InvalidSettingException(
          "noise_roi", "cannot be combined with sigma or gain; give only one of them");
    }
    if (recipe.gammaImage != null) {
      GammaImage.check(recipe.gammaImage, shape, workers);
    }
  }

  /** The noise of each channel. */
  public List<MeasuredNoise> measureNoise() {
    List<MeasuredNoise> fits = new ArrayList<>();
    for (int c = 0; c < shape.channels(); c++) {
      Screen screen = screen(c);
      fits.add(
          new MeasuredNoise(
              NoiseStep.settle(recipe, screen, capture.background, c), screen.survey));
    }
    return fits;
  }

  /**
   * Whether whole numbers would lose much of the gain in a channel in which anything is selected.
   */
  public boolean needsFractions() {
    for (int c = 0; c < shape.channels() && capture.raster.isWhole(); c++) {
      if (!capture.selection.bounds(c, source(c).grid().box()).isEmpty()
          && Rounding.isCoarseFor(noise(c, screen(c)).noise().sigma())) {
        return true;
      }
    }
    return false;
  }

  /** The axes that {@link #fill} smooths along. */
  public Axes settleAxes() {
    if (recipe.settings.axes() == Axes.AUTO && shape.slices() > 1) {
      List<Integer> channels = new ArrayList<>();
      for (int c = 0; c < shape.channels(); c++) {
        channels.add(c);
      }
      layout = layout(AxesChoice.of(likenesses(channels)));
    }
    return layout.axes();
  }

  /** What {@link #fill} would settle for each channel. */
  public List<ChannelFit> tune() {
    settleAxes();
    List<ChannelFit> fits = new ArrayList<>();
    for (int c = 0; c < shape.channels(); c++) {
      fits.add(tuner(c, screen(c)).fit());
    }
    return fits;
  }

  /** Writes every pixel of every output. */
  public RunLog fill(Map<Output, Raster> outputs) {
    long[] selected = new long[shape.channels()];
    int active = 0;
    for (int c = 0; c < selected.length; c++) {
      for (Box box : capture.selection.bounds(c, source(c).grid().box())) {
        selected[c] += box.pixels();
      }
      active += selected[c] > 0 ? 1 : 0;
    }
    if (active == 0) {
      throw new InvalidSettingException(
          "roi", "holds no pixel of the image in the chosen channels, slices and frames");
    }
    boolean solves = outputs.containsKey(Output.RESULT);
    RunLog log = new RunLog(settleAxes(), layout.zSpacing());
    log.notices.addAll(layout.notices());
    for (int c = 0; c < selected.length; c++) {
      Sink sink = new Sink(outputs, shape, c, source(c), capture.selection, workers);
      if (selected[c] == 0) {
        sink.passThrough(source(c).grid().box());
      } else {
        solve(plan(c, solves, selected[c], log), sink, progress.part(1.0 / active), log);
      }
    }
    progress.accept(1);
    if (shape.slices() > 1 && recipe.settings.axes() == Axes.AUTO) {
      log.notices.add(Notices.axesChosen(layout.axes().hasZ()));
    } else if (shape.slices() > 1
        && recipe.settings.axes() == Axes.XY
        && solves
        && AxesChoice.advisesZ(likenesses(log.fits.keySet()))) {
      log.notices.add(Notices.zWouldHelp());
    }
    for (Map.Entry<Integer, MeasuredNoise> channel : log.measured.entrySet()) {
      if (solves) {
        new Review(recipe, channel.getKey(), channel.getValue(), log).run();
      }
    }
    Review.ofRun(recipe, log, outputs.get(Output.RESULT));
    return log;
  }

  /** The working memory that the run last planned to use, in bytes; 0 before any plan. */
  public long planned() {
    return planned;
  }

  private Layout layout(Axes axes) {
    return new Layout(shape, capture.ySpacing, capture.zSpacing, recipe.settings, axes);
  }

  private List<SliceLikeness> likenesses(Collection<Integer> channels) {
    List<SliceLikeness> all = new ArrayList<>();
    for (int c : channels) {
      Screen screen = screen(c);
      Noise noise = screen.noise(noise(c, screen));
      all.add(once(SliceLikeness.class, c, () -> SliceLikeness.of(screen, noise, workers)));
    }
    return all;
  }

  private ChannelSource source(int channel) {
    return layout.source(capture.raster, channel, workers);
  }

  /** For a step that looks at the whole channel, and depends on neither strength nor selection. */
  private <T> T once(Class<T> finding, int channel, Supplier<T> step) {
    return findings.once(finding, channel, step);
  }

  private Screen screen(int channel) {
    ChannelSource stored = source(channel);
    ChannelSurvey survey =
        once(
            ChannelSurvey.class,
            channel,
            () -> new ChannelSurvey(stored, !recipe.usesSurvey(), workers));
    return new Screen(stored, survey, recipe.screening());
  }

  private NoiseFit noise(int channel, Screen screen) {
    ChannelFit given = recipe.givenFit(channel);
    return given != null
        ? given.noiseFit
        : once(
            NoiseFit.class,
            channel,
            () -> NoiseStep.settle(recipe, screen, capture.background, channel));
  }

  private Tuner tuner(int channel, Screen screen) {
    return new Tuner(recipe, layout, channel, screen, noise(channel, screen), workers);
  }

  /** Settles a channel in which so many pixels are selected, and logs its fit. */
  private ChannelPlan plan(int channel, boolean solves, long selected, RunLog log) {
    Screen screen = screen(channel);
    Tuner tuner = tuner(channel, screen);
    ChannelFit fit = tuner.noiseAlone();
    if (solves) {
      Box block = layout.block(0);
      if (tuner.searches() && layout.blocks() == 1 && selected >= block.pixels()) {
        long needed =
            2 * new ChannelPlan(recipe, channel, screen, tuner.priors(), fit, true).bytes(block);
        if (needed <= Memory.budget(needed, recipe.settings.memory())) {
          tuner.priors().keepWhole(workers);
        }
      }
      fit = once(ChannelFit.class, channel, tuner::fit);
    }
    log.fits.put(channel, fit);
    log.measured.put(channel, new MeasuredNoise(fit.noiseFit, screen.survey));
    return new ChannelPlan(recipe, channel, screen, tuner.priors(), fit, solves);
  }

  private void solve(ChannelPlan plan, Sink sink, Progress share, RunLog log) {
    List<BlockJob> jobs = new ArrayList<>();
    for (int index = 0; index < layout.blocks(); index++) {
      Box block = layout.block(index);
      jobs.add(new BlockJob(plan, sink, block, capture.selection.bounds(plan.index, block)));
    }
    Schedule schedule = new Schedule(jobs, workers.threads(), recipe.settings.memory());
    planned = schedule.planned;
    boolean records = recipe.settings.history() && log.blocks.isEmpty();
    log.blocks.addAll(schedule.run(layout.block(0), workers, share, records ? log.history : null));
  }
}
