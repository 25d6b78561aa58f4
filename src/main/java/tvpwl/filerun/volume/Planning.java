package tvpwl.filerun.volume;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import tvpwl.Axes;
import tvpwl.Fit;
import tvpwl.Tuning;
import tvpwl.auto.noise.defect.ChannelMasker;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.engine.Run;
import tvpwl.engine.setup.Setup;
import tvpwl.filerun.FileHost;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.RunLog;
import tvpwl.filerun.Stamps;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Source;
import tvpwl.io.AtomicFile;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;
import tvpwl.io.PendingOutput;
import tvpwl.io.format.Formats;
import tvpwl.io.ngff.ChunkRaster;
import tvpwl.io.ngff.OutputStore;
import tvpwl.io.ngff.PartGrid;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;
import tvpwl.job.Host;
import tvpwl.job.Job;
import tvpwl.job.Outcome;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;
import tvpwl.wording.Provenance;

/** Internal. Settles all that the parts of a volume share, from a bounded sample of it. */
public final class Planning {
  /** The most bytes that are decoded to find an image's hot pixels that stay in place. */
  private static final double HOT_PIXEL_BYTES = 3e9;

  /** A part is held in memory as floats, so it may have no more pixels than this. */
  private static final long LARGEST_PART = 1 << 28;

  private final FileJob files;
  private final Job job;
  private final Path input;
  private final RunLog log;
  private final Stamps stamps;
  private final Plan plan = new Plan();
  private final Set<Notice> notices = new LinkedHashSet<>();

  /** The part size is the option's text. This checks the options, and reads no pixel. */
  public Planning(FileJob files, Path input, String partSize, RunLog log) {
    this.files = files;
    this.input = input;
    this.log = log;
    job = files.job;
    refuseWhatNeedsAWholeBlock();
    plan.version = Provenance.version();
    Plan.Request request = plan.request;
    request.command = job.kind.label;
    request.input = input.toAbsolutePath().toString();
    request.partSize = partSize;
    request.options.putAll(files.given());
    files.namedFiles.forEach(
        (option, file) -> request.options.put(option.key, file.toAbsolutePath().toString()));
    stamps = files.stamps(input);
    try (ImageFile image = Formats.open(input)) {
      image.companions().forEach(stamps::add);
    }
    stamps.byFile.forEach(
        (file, stamp) -> request.stamps.put(file.toAbsolutePath().toString(), stamp));
    if (!partSize.isEmpty()) {
      sides(partSize);
    }
  }

  private void refuseWhatNeedsAWholeBlock() {
    if (job.values.isGiven(Options.MASK)) {
      throw Options.MASK.refusal(
          "is searched a whole plane at a time, which each part would repeat, so it cannot be used in parts; denoise the volume in one run, or use a ROI");
    }
    Option<?> cause = job.values.isGiven(Options.PRESET) ? Options.PRESET : null;
    if (job.values.get(Options.FIT) == Fit.DISCREPANCY) {
      throw (cause == null ? Options.FIT : cause)
          .refusal(
              "asks for the discrepancy constraint, which ties a whole plane or volume together, so it cannot be solved in parts; use fit=auto or a weight");
    }
    if (Values.trim(job.values.get(Options.GAMMA)).equalsIgnoreCase("over-tv")) {
      throw (cause == null ? Options.GAMMA : cause)
          .refusal(
              "asks for over-tv, which smooths a whole plane or volume first, so it cannot be solved in parts; use gamma=auto or pilot");
    }
  }

  private static int[] sides(String text) {
    String[] words = Values.trim(text).split(" ?[,x×] ?", -1);
    if (words.length != 3
        || !Arrays.stream(words).allMatch(word -> word.matches("[1-9]\\d{0,8}"))) {
      throw Options.PART_SIZE.refusal(
          "must be X,Y,Z in pixels, such as 512,512,64, not \"" + text + "\"");
    }
    return Arrays.stream(words).mapToInt(Integer::parseInt).toArray();
  }

  /**
   * Whether the store has this very plan already, as it has for a job that is run again.
   *
   * @throws FileProblem if the store is unfinished, and its plan is damaged or of another version
   */
  public boolean isPlanned(Path store) {
    PlanFolder folder = new PlanFolder(store);
    try {
      return folder.hasPlan()
          && Json.GSON.toJson(folder.readPlan().request).equals(Json.GSON.toJson(plan.request));
    } catch (FileProblem unusable) {
      if (!folder.isFinished()) {
        throw unusable;
      }
      return false;
    }
  }

  /**
   * Makes the store, which holds only the plan. An existing store is replaced only when the plan is
   * complete.
   */
  public void write(Path store) {
    PendingOutput.requireFree(store);
    try (AtomicFile lock = AtomicFile.scratchOf(store);
        AtomicFolder made = new AtomicFolder(store);
        ImageFile image = Formats.open(input);
        FileHost host = new FileHost(files, image, log)) {
      PlanFolder folder = new PlanFolder(made.draft());
      FileNames.createFolder(folder.folder);
      for (int i = 0; i < image.headers().size(); i++) {
        host.select(i);
        plan.series.add(settle(host, image.headers().get(i).shape, folder));
      }
      Node.toWrite(made.draft(), OutputStore.format(job.values.get(Options.ZARR_VERSION), input))
          .writeGroup(new JsonObject());
      stamps.requireUnchanged();
      folder.writePlan(plan);
      lock.seal();
      made.commit();
    }
    notices.forEach(notice -> log.notice(notice.text()));
  }

  private Plan.Series settle(Host host, Shape shape, PlanFolder folder) {
    int index = plan.series.size();
    if (!host.subject().raster.shape().equals(shape)) {
      throw new FileProblem(
          input,
          "has flyback slices, lifetime bins or slices that stand for frames; denoise it in one run");
    }
    Run run = job.prepare(host);
    Setup setup = run.setup;
    Outcome outcome = job.settle(host, run);
    notices.addAll(outcome.notices());
    if (index == 0) {
      plan.asFloat = outcome.values().get(Options.OUTPUT_TYPE).equals("float");
    }
    Axes axes = outcome.report().axes();
    Plan.Series series = new Plan.Series();
    series.axes = Values.name(axes);
    String size = plan.request.partSize;
    series.sides = size.isEmpty() ? PartGrid.defaultSides(shape, axes.hasT()) : sides(size);
    if (new PartGrid(shape, series.sides).part(0).pixels() > LARGEST_PART) {
      throw Options.PART_SIZE.refusal(
          "may hold " + LARGEST_PART + " pixels at most; make it smaller");
    }
    for (int c = 0; c < shape.channels(); c++) {
      ChannelSurvey survey = setup.survey(c);
      Plan.Channel channel = new Plan.Channel();
      channel.tuning = Objects.requireNonNull(outcome.report().tuning().get(c)).toText();
      channel.measured = new Tuning(survey.fit(), 0, 0, false).toText();
      channel.survey = survey.facts;
      if (setup.problem.masking().outliers && survey.fit().noise().sigma() > 0) {
        channel.fixedHotPixels = fixedHotPixels(survey, setup.stored(c), host, shape.channels());
      }
      new StripeFile(folder.stripes(index, c), shape)
          .write(survey.masker, setup.stored(c), setup.problem.masking());
      channel.stripes = Checksum.of(Collections.singletonList(folder.stripes(index, c)));
      series.channels.add(channel);
    }
    return series;
  }

  /** Through the whole stack; or, if that would read too much, through one layer of chunks. */
  private int[] fixedHotPixels(ChannelSurvey survey, Source stored, Host host, int channels) {
    if (!(host.subject().raster instanceof ChunkRaster)) {
      return survey.masker.fixedOutliers(stored);
    }
    ChunkRaster chunks = (ChunkRaster) host.subject().raster;
    double planes = HOT_PIXEL_BYTES / channels / chunks.bytesForAPlane();
    if (planes >= ChannelMasker.HOT_PIXEL_PLANES) {
      return survey.masker.fixedOutliers(stored);
    }
    Box layer = stored.grid().box();
    for (int axis = Grid.Z; axis <= Grid.T; axis++) {
      int depth = chunks.chunkSize(axis);
      layer = layer.with(axis, layer.size(axis) / 2 / depth * depth, depth).intersection(layer);
    }
    if (planes >= 1 && layer.planes() >= ChannelMasker.HOT_PIXEL_PLANES) {
      return survey.masker.fixedOutliers(stored.crop(layer));
    }
    notices.add(
        Notice.plain(
            "The planes are too large to search for weak hot pixels that stay in place. Hot pixels that stand out in one plane are still found."));
    return new int[0];
  }
}
