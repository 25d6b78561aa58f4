package tvpwl.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tvpwl.Axes;
import tvpwl.BlockReport;
import tvpwl.Input;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.NoiseModel;
import tvpwl.NotEnoughMemoryException;
import tvpwl.Outputs;
import tvpwl.Report;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.grid.Box;
import tvpwl.grid.Workers;
import tvpwl.image.ChannelSource;
import tvpwl.image.Findings;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.noise.ChannelSurvey;
import tvpwl.noise.Noise;
import tvpwl.noise.NoiseFit;
import tvpwl.notice.Notice;
import tvpwl.notice.Notices;
import tvpwl.pilot.SliceLikeness;
import tvpwl.solver.History;

/**
 * The work on one image with one set of settings: checks them, and takes each channel through the
 * steps. For one thread.
 *
 * <p>A run measures each channel once, whichever of its methods are called, so the image must not
 * change between them. A host that asks {@link #needsFloat} before {@link #denoise} calls both on
 * one run. The API makes a new run for each call, as its user may edit the image in between.
 */
public final class Run {
  private final long start = System.nanoTime();
  private final Problem problem;
  private final Settings settings;
  private final Input input;
  private final Raster raster;
  private final Shape shape;
  private final @Nullable Raster gammaImage;
  private final Workers workers;
  private final Progress progress;
  private final Findings findings;
  private Layout layout;

  /** The working memory that the run last planned to use, in bytes; 0 before any plan. */
  private long planned;

  public Run(Settings settings, Input input, Monitor monitor) {
    this(new Problem(settings, true), input, monitor);
  }

  /** A run that makes the map γ alone. */
  public static Run forGamma(Settings settings, Input input, Monitor monitor) {
    return new Run(new Problem(settings, false), input, monitor);
  }

  private Run(Problem problem, Input input, Monitor monitor) {
    this.problem = problem;
    this.input = input;
    settings = problem.settings;
    raster = input.raster(input.image());
    shape = raster.shape();
    workers = new Workers(settings.threads(), monitor::isCancelled);
    progress = Progress.of(monitor);
    findings = raster.findings();
    layout = new Layout(shape, input, settings, settings.axes());
    int given = settings.tuning().size();
    if (given > 0 && given != shape.channels()) {
      throw new InvalidSettingException(
          "tuning", "is for " + given + " channels, and the image has " + shape.channels());
    }
    if (input.background() != null
        && (settings.sigma().isPresent() || settings.camera().isPresent())) {
      throw new InvalidSettingException(
          "noise_roi", "cannot be combined with sigma or gain; give only one of them");
    }
    gammaImage =
        problem.gamma.image() == null
            ? null
            : GammaImage.checked(problem.gamma.image(), input, workers);
  }

  /** The noise of each channel, whatever tuning is given. */
  public List<NoiseModel> measureNoise() {
    List<NoiseModel> models = new ArrayList<>();
    for (int c = 0; c < shape.channels(); c++) {
      MaskedChannel pixels = masked(c);
      models.add(new NoiseModel(NoiseStep.settle(problem, pixels, input, c), pixels.survey));
    }
    return models;
  }

  /** Whether whole numbers would lose much of the gain in a channel with a selection. */
  public boolean needsFloat() {
    for (int c = 0; c < shape.channels() && raster.isWhole(); c++) {
      if (selectedPixels(c) > 0 && Rounding.isCoarseFor(noise(c, masked(c)).noise().sigma())) {
        return true;
      }
    }
    return false;
  }

  /** The axes that {@link #denoise} smooths along. */
  public Axes settleAxes() {
    if (settings.axes() == Axes.AUTO && shape.slices() > 1) {
      AxesChoice choice = new AxesChoice();
      for (int c = 0; c < shape.channels(); c++) {
        choice.add(likeness(c));
      }
      layout = new Layout(shape, input, settings, choice.axes());
    }
    return layout.axes();
  }

  /** What {@link #denoise} would settle for each channel. */
  public List<Tuning> tune() {
    settleAxes();
    List<Tuning> tunings = new ArrayList<>();
    for (int c = 0; c < shape.channels(); c++) {
      tunings.add(tuner(c).tune());
    }
    return tunings;
  }

  /** Writes every pixel of every output. */
  public Report denoise(Outputs outputs) {
    Map<Outputs.Kind, Raster> rasters = outputs.rasters(input);
    try {
      return fill(rasters);
    } catch (OutOfMemoryError e) {
      throw new NotEnoughMemoryException(planned, e);
    }
  }

  private Report fill(Map<Outputs.Kind, Raster> outputs) {
    long[] selected = new long[shape.channels()];
    int active = 0;
    for (int c = 0; c < selected.length; c++) {
      selected[c] = selectedPixels(c);
      active += selected[c] > 0 ? 1 : 0;
    }
    if (active == 0) {
      throw new InvalidSettingException(
          "roi", "holds no pixel of the image in the chosen channels, slices and frames");
    }
    Axes axes = settleAxes();
    SortedMap<Integer, Tuning> tunings = new TreeMap<>();
    List<BlockReport> blocks = new ArrayList<>();
    Review review = new Review(problem);
    History history = new History();
    for (int c = 0; c < selected.length; c++) {
      Sink sink = new Sink(outputs, c, stored(c), input.selection(), workers);
      if (selected[c] == 0) {
        sink.passThrough(stored(c).grid().box());
        continue;
      }
      ChannelPlan plan = plan(c, selected[c]);
      boolean records = settings.history() && blocks.isEmpty();
      List<BlockJob> solved =
          solve(plan, sink, progress.part(1.0 / active), records ? history : null);
      tunings.put(c, plan.tuning);
      solved.forEach(job -> blocks.add(job.report()));
      if (problem.solves) {
        review.addChannel(plan, solved);
      }
    }
    progress.accept(1);
    Raster result = outputs.get(Outputs.Kind.RESULT);
    review.addRun(blocks, result != null && result.isWhole());
    List<Notice> notices = noticesOnAxes(tunings.keySet());
    notices.addAll(review.notices);
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Report(
        axes,
        layout.zSpacing(),
        tunings,
        blocks,
        notices,
        review.verdict,
        review.hotPixels,
        history,
        seconds);
  }

  private List<Notice> noticesOnAxes(Set<Integer> channels) {
    List<Notice> notices = new ArrayList<>(layout.notices);
    if (shape.slices() > 1 && settings.axes() == Axes.AUTO) {
      notices.add(Notices.axesChosen(layout.axes().hasZ()));
    } else if (shape.slices() > 1 && settings.axes() == Axes.XY && problem.solves) {
      AxesChoice choice = new AxesChoice();
      channels.forEach(c -> choice.add(likeness(c)));
      if (choice.advisesZ()) {
        notices.add(Notices.zWouldHelp());
      }
    }
    return notices;
  }

  /** The pixels in the bounds of a channel's selection. */
  private long selectedPixels(int channel) {
    long pixels = 0;
    for (Box box : input.selection().bounds(channel, stored(channel).grid().box())) {
      pixels += box.pixels();
    }
    return pixels;
  }

  private ChannelSource stored(int channel) {
    return layout.source(raster, channel, workers);
  }

  private MaskedChannel masked(int channel) {
    ChannelSource stored = stored(channel);
    ChannelSurvey survey =
        findings.once(
            ChannelSurvey.class,
            channel,
            () -> new ChannelSurvey(stored, !problem.usesSurvey(), workers));
    return new MaskedChannel(stored, survey, problem.screening(), workers);
  }

  private NoiseFit noise(int channel, MaskedChannel pixels) {
    Tuning given = problem.givenTuning(channel);
    return given != null
        ? given.noiseFit()
        : findings.once(
            NoiseFit.class, channel, () -> NoiseStep.settle(problem, pixels, input, channel));
  }

  private SliceLikeness likeness(int channel) {
    MaskedChannel pixels = masked(channel);
    Noise noise = pixels.noise(noise(channel, pixels));
    return findings.once(
        SliceLikeness.class, channel, () -> SliceLikeness.of(pixels, noise, workers));
  }

  private Tuner tuner(int channel) {
    MaskedChannel pixels = masked(channel);
    return new Tuner(problem, layout, channel, pixels, noise(channel, pixels), gammaImage, workers);
  }

  /** Settles a channel in which so many pixels are selected. */
  private ChannelPlan plan(int channel, long selected) {
    Tuner tuner = tuner(channel);
    ChannelPlan untuned = tuner.plan(tuner.noiseAlone());
    if (!problem.solves) {
      return untuned;
    }
    Box block = layout.block(0);
    if (tuner.searches() && layout.blocks() == 1 && selected >= block.pixels()) {
      long needed = 2 * untuned.bytes(block);
      if (needed <= Memory.budget(needed, settings.memory())) {
        untuned.models.keepWhole(workers);
      }
    }
    return tuner.plan(findings.once(Tuning.class, channel, tuner::tune));
  }

  /** Fills every block of a channel, and gives those in which anything was selected. */
  private List<BlockJob> solve(
      ChannelPlan plan, Sink sink, Progress share, @Nullable History history) {
    List<BlockJob> jobs = new ArrayList<>();
    for (int index = 0; index < layout.blocks(); index++) {
      Box block = layout.block(index);
      jobs.add(new BlockJob(plan, sink, block, input.selection().bounds(plan.index, block)));
    }
    Schedule schedule = new Schedule(jobs, workers.threads(), settings.memory());
    planned = schedule.planned;
    schedule.run(workers, share, history);
    jobs.removeIf(job -> job.pixels() == 0);
    return jobs;
  }
}
