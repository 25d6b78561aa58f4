package tvpwl.engine.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tvpwl.Axes;
import tvpwl.Gamma;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.NoiseModel;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.auto.noise.estimate.NoiseFit;
import tvpwl.auto.pilot.SliceLikeness;
import tvpwl.image.ChannelSource;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;
import tvpwl.wording.Notice;
import tvpwl.wording.Notices;

/**
 * Checks settings against an image, and settles its axes and each channel's noise, γ and weight. It
 * looks at whole channels whatever is selected, so that a preview, a ROI and a tile all agree with
 * the full run. It measures each channel once, so the image must not change while it is in use.
 */
public final class Setup {
  public final Problem problem;
  public final Raster raster;
  public final Workers workers;
  private final Settings settings;
  private final Subject subject;
  private final Shape shape;
  private final @Nullable Raster gammaImage;
  private final Measurements measured;
  private Layout layout;

  /** {@code solves} is false where only γ is asked for. */
  public Setup(
      Settings settings,
      Subject subject,
      Measurements measurements,
      Monitor monitor,
      boolean solves) {
    this.settings = settings;
    this.subject = subject;
    measured = measurements;
    problem = new Problem(settings, solves);
    raster = subject.raster;
    shape = raster.shape();
    workers = Workers.ofCaller(settings.givenThreads(), monitor::isCancelled);
    layout = new Layout(shape, subject, settings, settings.axes());
    int given = settings.tuning().size();
    if (given > 0 && given != shape.channels()) {
      throw new InvalidSettingException(
          "tuning", "is for " + given + " channels, and the image has " + shape.channels());
    }
    if (subject.background != null
        && (settings.sigma().isPresent() || settings.camera().isPresent())) {
      throw new InvalidSettingException(
          "noise_roi", "cannot be combined with sigma or gain; give only one of them");
    }
    gammaImage = problem.gamma.kind() == Gamma.Kind.IMAGE ? subject.gammaMap : null;
    if (gammaImage != null && !measured.gammaMapIsChecked) {
      GammaImage.check(gammaImage, shape, workers);
      measured.gammaMapIsChecked = true;
    }
  }

  /** The noise of each channel, whatever tuning is given. A map gets the σ of each pixel. */
  public List<NoiseModel> measureNoise(@Nullable Raster map) {
    List<NoiseModel> models = new ArrayList<>();
    for (int c = 0; c < shape.channels(); c++) {
      MaskedChannel pixels = masked(c);
      NoiseFit fit = NoiseStep.settle(problem, pixels, subject.background, c);
      models.add(new NoiseModel(fit, pixels.survey));
      if (map != null) {
        SigmaMap.write(map, c, pixels, pixels.noise(fit), workers);
      }
    }
    return models;
  }

  /** The σ that a run would use for a channel. */
  public double sigma(int channel) {
    return noise(channel, masked(channel)).noise().sigma();
  }

  /** Makes the automatic choice, if any, and gives the axes that a run smooths along. */
  public Axes settleAxes() {
    if (settings.axes() == Axes.AUTO && shape.slices() > 1) {
      AxesChoice choice = new AxesChoice();
      for (int c = 0; c < shape.channels(); c++) {
        choice.add(likeness(c, Grid.Z));
      }
      layout = new Layout(shape, subject, settings, choice.axes());
    }
    return layout.axes();
  }

  /** The blocks along the axes as they are settled so far. */
  public Layout layout() {
    return layout;
  }

  /** What a run would settle for each channel. */
  public List<Tuning> tune() {
    settleAxes();
    List<Tuning> tunings = new ArrayList<>();
    for (int c = 0; c < shape.channels(); c++) {
      tunings.add(Tuner.tune(untuned(c), layout.firstBlock(), workers));
    }
    return tunings;
  }

  /** Settles a channel in which so many pixels are selected. The axes must be settled first. */
  public ChannelSetup channel(int channel, long selected) {
    ChannelSetup untuned = untuned(channel);
    if (!problem.solves) {
      return untuned;
    }
    Box block = layout.firstBlock();
    if (Tuner.searches(untuned) && layout.blocks() == 1 && selected >= block.pixels()) {
      long needed = 2 * untuned.bytes(block);
      if (needed <= Memory.budget(needed, settings.memory())) {
        untuned.models.keepWhole(workers);
      }
    }
    Tuning tuning =
        measured.tunings.computeIfAbsent(channel, unused -> Tuner.tune(untuned, block, workers));
    measured.noises.put(channel, untuned.noise);
    return new ChannelSetup(problem, measured, channel, untuned.masked, untuned.models, tuning);
  }

  /** A channel without an automatic weight, which is all that γ needs. */
  private ChannelSetup untuned(int channel) {
    MaskedChannel pixels = masked(channel);
    NoiseFit fit = noise(channel, pixels);
    double lambda = Tuner.lambda(problem, channel, pixels, workers);
    Source image = gammaImage == null ? null : layout.source(gammaImage, channel, workers);
    ModelFactory models = new ModelFactory(problem, layout, pixels, fit, image, lambda);
    return new ChannelSetup(
        problem, measured, channel, pixels, models, new Tuning(fit, 0, lambda, false));
  }

  /** What to tell of the axes, after a run on these channels. */
  public List<Notice> noticesOnAxes(Set<Integer> channels) {
    List<Notice> notices = new ArrayList<>(layout.notices);
    if (shape.slices() > 1 && settings.axes() == Axes.AUTO) {
      notices.add(Notices.axesChosen(layout.axes().hasZ()));
    } else if (shape.slices() > 1 && settings.axes() == Axes.XY && problem.solves) {
      AxesChoice choice = new AxesChoice();
      channels.forEach(c -> choice.add(likeness(c, Grid.Z)));
      if (choice.advisesZ()) {
        notices.add(Notices.zWouldHelp());
      }
    }
    if (shape.frames() > 1 && !settings.axes().hasT() && problem.solves) {
      if (channels.stream().anyMatch(c -> likeness(c, Grid.T).isClearlyAlike())) {
        notices.add(Notices.timeWouldHelp(layout.axes().hasZ()));
      }
    }
    return notices;
  }

  /** A channel as it is stored. */
  public ChannelSource stored(int channel) {
    return layout.source(raster, channel, workers);
  }

  /** What a channel's own pixels say, which is measured once. */
  public ChannelSurvey survey(int channel) {
    return masked(channel).survey;
  }

  private MaskedChannel masked(int channel) {
    ChannelSource stored = stored(channel);
    ChannelSurvey survey =
        measured.surveys.computeIfAbsent(
            channel, unused -> new ChannelSurvey(stored, !problem.usesSurvey(), workers));
    return new MaskedChannel(stored, survey, problem.masking(), workers);
  }

  private NoiseFit noise(int channel, MaskedChannel pixels) {
    Tuning given = problem.givenTuning(channel);
    return given != null
        ? given.noiseFit()
        : measured.noiseFits.computeIfAbsent(
            channel, unused -> NoiseStep.settle(problem, pixels, subject.background, channel));
  }

  private SliceLikeness likeness(int channel, int axis) {
    MaskedChannel pixels = masked(channel);
    Noise noise = pixels.noise(noise(channel, pixels));
    return (axis == Grid.Z ? measured.sliceLikenesses : measured.frameLikenesses)
        .computeIfAbsent(channel, unused -> SliceLikeness.of(pixels, axis, noise, workers));
  }
}
