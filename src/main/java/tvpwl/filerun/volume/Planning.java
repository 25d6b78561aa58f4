package tvpwl.filerun.volume;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tvpwl.Axes;
import tvpwl.Fit;
import tvpwl.Input;
import tvpwl.Tuning;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.command.Denoise;
import tvpwl.command.Host;
import tvpwl.command.Provenance;
import tvpwl.engine.Run;
import tvpwl.engine.setup.Setup;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.RunLog;
import tvpwl.filerun.Stamps;
import tvpwl.image.Calibration;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Source;
import tvpwl.io.AtomicFile;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.PendingOutput;
import tvpwl.io.format.Formats;
import tvpwl.io.ngff.ChunkRaster;
import tvpwl.io.ngff.OutputStore;
import tvpwl.io.ngff.PartGrid;
import tvpwl.io.zarr.Json;
import tvpwl.io.zarr.Node;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/** Internal. Settles all that the parts of a volume share, from a bounded sample of it. */
public final class Planning {
  /** The most bytes that are decoded to find an image's hot pixels that stay in place. */
  private static final double HOT_PIXEL_BYTES = 3e9;

  /** That search takes the median of so many planes. */
  private static final int HOT_PIXEL_PLANES = 7;

  /** A part is held in memory as floats, so it may have no more pixels than this. */
  private static final long LARGEST_PART = 1 << 28;

  private final FileJob job;
  private final Denoise operation;
  private final Path input;
  private final RunLog log;
  private final Stamps stamps;
  private final Plan plan = new Plan();
  private final Set<String> notices = new LinkedHashSet<>();

  /** The part size is the option's text. This checks the options, and reads no pixel. */
  public Planning(FileJob job, Path input, String partSize, RunLog log) {
    this.job = job;
    this.input = input;
    this.log = log;
    operation = (Denoise) job.operation;
    refuseWhatNeedsAWholeBlock();
    plan.version = Provenance.version();
    Plan.Request request = plan.request;
    request.command = operation.name();
    request.input = input.toAbsolutePath().toString();
    request.partSize = partSize;
    request.options.putAll(job.given());
    job.namedFiles.forEach(
        (option, file) -> request.options.put(option.key, file.toAbsolutePath().toString()));
    stamps = job.stamps(input);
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
    Map<String, String> values = operation.values();
    Option<?> cause = Options.PRESET.is(values, "paper") ? Options.PRESET : null;
    if (operation.get(Options.FIT) == Fit.DISCREPANCY) {
      throw (cause == null ? Options.FIT : cause)
          .refusal(
              "asks for the discrepancy constraint, which ties a whole plane or volume together, so it cannot be solved in parts; use fit=auto or a weight");
    }
    if (values.containsKey(Options.GAMMA.key) && Options.GAMMA.is(values, "over-tv")) {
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

  /** Makes the store, which holds only the plan. One that is there goes once that has succeeded. */
  public void write(Path store) {
    PendingOutput.requireFree(store);
    try (AtomicFile lock = AtomicFile.scratchOf(store);
        AtomicFolder made = new AtomicFolder(store);
        ImageFile image = Formats.open(input)) {
      PlanFolder folder = new PlanFolder(made.draft());
      FileNames.createFolder(folder.folder);
      notices.addAll(image.notices());
      job.idle.forEach(notice -> notices.add(notice.text()));
      for (int i = 0; i < image.headers().size(); i++) {
        int index = i;
        plan.series.add(job.inspect(image, i, log, host -> settle(host, image, index, folder)));
      }
      Node.toWrite(made.draft(), OutputStore.format(job.zarrVersion, input))
          .writeGroup(new JsonObject());
      stamps.requireUnchanged();
      folder.writePlan(plan);
      lock.seal();
      made.commit();
    }
    notices.forEach(log::notice);
  }

  private Plan.Series settle(Host host, ImageFile image, int index, PlanFolder folder) {
    Header header = image.headers().get(index);
    Shape shape = header.shape;
    if (!host.image().shape().equals(shape)) {
      throw new FileProblem(
          input,
          "has flyback slices, lifetime bins or slices that stand for frames; denoise it in one run");
    }
    Input selected = operation.selectedInput(host);
    Setup planner = new Setup(operation.settings(host), selected, log, true);
    List<Tuning> tunings = planner.tune();
    Axes axes = planner.layout().axes();
    Plan.Series series = new Plan.Series();
    series.axes = Values.name(axes);
    String size = plan.request.partSize;
    series.sides = size.isEmpty() ? PartGrid.defaultSides(shape, axes.hasT()) : sides(size);
    if (new PartGrid(shape, series.sides).part(0).pixels() > LARGEST_PART) {
      throw Options.PART_SIZE.refusal(
          "may hold " + LARGEST_PART + " pixels at most; make it smaller");
    }
    for (int c = 0; c < shape.channels(); c++) {
      ChannelSurvey survey = planner.survey(c);
      Plan.Channel channel = new Plan.Channel();
      channel.tuning = tunings.get(c).toText();
      channel.measured = new Tuning(survey.fit(), 0, 0, false).toText();
      channel.survey = survey.facts;
      if (planner.problem.masking().outliers && survey.fit().noise().sigma() > 0) {
        channel.fixedHotPixels = fixedHotPixels(survey, planner.stored(c), host, shape.channels());
      }
      new StripeFile(folder.stripes(index, c), shape)
          .write(survey.masker, planner.stored(c), planner.problem.masking());
      channel.stripes = Checksum.of(Collections.singletonList(folder.stripes(index, c)));
      series.channels.add(channel);
    }
    String type = operation.get(Options.OUTPUT_TYPE);
    if (index == 0) {
      plan.asFloat =
          type.equals("float")
              || (type.equals("auto")
                  && !header.hasValueCalibration()
                  && new Run(operation.settings(host), selected, log).needsFloat());
    }
    noteAssumptions(header, axes);
    Set<Integer> all = IntStream.range(0, shape.channels()).boxed().collect(Collectors.toSet());
    planner.noticesOnAxes(all).stream().map(Notice::text).forEach(notices::add);
    return series;
  }

  private void noteAssumptions(Header header, Axes axes) {
    if (header.type.written() != header.type) {
      notices.add(
          "The input has "
              + Values.name(header.type)
              + " pixels, and the result is "
              + Values.name(header.type.written())
              + ".");
    }
    Calibration steps = header.metadata.calibration;
    if (axes.hasZ()
        && !steps.relatesToX(steps.z)
        && Options.Z_SPACING.isDefault(operation.values())) {
      double[] voxel = header.voxelSize();
      notices.add(
          "The input gives no slice spacing, so it was taken as "
              + Values.format(voxel[Grid.Z] / voxel[Grid.X])
              + " in x-pixels; --z-spacing sets it.");
    }
  }

  /** Through the whole stack; or, if that would read too much, through one layer of chunks. */
  private int[] fixedHotPixels(ChannelSurvey survey, Source stored, Host host, int channels) {
    if (!(host.image() instanceof ChunkRaster)) {
      return survey.masker.fixedOutliers(stored);
    }
    ChunkRaster chunks = (ChunkRaster) host.image();
    double planes = HOT_PIXEL_BYTES / channels / chunks.bytesForAPlane();
    if (planes >= HOT_PIXEL_PLANES) {
      return survey.masker.fixedOutliers(stored);
    }
    Box layer = stored.grid().box();
    for (int axis = Grid.Z; axis <= Grid.T; axis++) {
      int depth = chunks.chunkSize(axis);
      layer = layer.with(axis, layer.size(axis) / 2 / depth * depth, depth).intersection(layer);
    }
    if (planes >= 1 && layer.planes() >= HOT_PIXEL_PLANES) {
      return survey.masker.fixedOutliers(stored.crop(layer));
    }
    notices.add(
        "The planes are too large to search for weak hot pixels that stay in place. Those that stand out in one plane are still found.");
    return new int[0];
  }
}
