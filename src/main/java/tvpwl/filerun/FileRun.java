package tvpwl.filerun;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tvpwl.Monitor;
import tvpwl.command.EstimateNoise;
import tvpwl.command.Outcome;
import tvpwl.command.Product;
import tvpwl.command.Table;
import tvpwl.image.Calibration;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.job.option.Options;
import tvpwl.job.option.StackPlanes;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/**
 * Internal. A finished run on a file. Closing it before its results are committed leaves no output.
 */
public final class FileRun implements AutoCloseable {

  /** One for each series. */
  public final List<Outcome> outcomes = new ArrayList<>();

  public final ResultFiles results;

  /** The figures, with a column for the series where there are several. */
  public final Table table = new Table();

  /** The other files that the input is read from, with their fingerprints from before the run. */
  public final Map<Path, String> companions = new LinkedHashMap<>();

  public final Stamps stamps;

  private final FileJob job;

  private final Set<Notice> notices = new LinkedHashSet<>();

  FileRun(FileJob job, ImageFile image, Stamps stamps, ResultFiles results, Monitor monitor) {
    this.job = job;
    this.stamps = stamps;
    this.results = results;
    OutputPaths targets = results.targets;
    keepCompanions(image, targets);
    image.notices().forEach(this::note);
    try (FileHost host = new FileHost(job, image, results, monitor)) {
      for (int series = 0; series < image.headers().size(); series++) {
        host.select(series);
        Outcome outcome = host.apply(job.operation::execute);
        outcomes.add(outcome);
        host.axes().notices().forEach(this::note);
        noteOutcome(image.headers().get(series), outcome);
        for (Map<String, Table.Cell> cells : outcome.table().rows()) {
          table.addRow();
          if (image.headers().size() > 1) {
            table.add("series", series + 1);
          }
          table.addAll(cells);
        }
      }
      finish(targets);
      if (results.files().keySet().stream().anyMatch(FileNames::isTiff)) {
        image.headers().forEach(this::noteAxisOrder);
      }
      stamps.requireUnchanged();
    } catch (RuntimeException | Error e) {
      results.close();
      throw e;
    }
  }

  private void note(String sentence) {
    notices.add(Notice.plain(sentence.replaceAll("\\p{Cc}+", " ")));
  }

  private void keepCompanions(ImageFile image, OutputPaths targets) {
    for (Path companion : image.companions()) {
      companions.put(companion, stamps.of(companion));
      for (Path target : targets.all()) {
        if (job.wouldDestroyInput(target, companion)) {
          throw new FileProblem(
              target, "is a part of the input, which is never replaced; name another output");
        }
      }
    }
  }

  private void noteOutcome(Header header, Outcome outcome) {
    for (Notice notice : outcome.notices()) {
      // Another axis would join planes that may be of different channels.
      if (header.metadata.unsorted && notice.advises(Options.AXES.key)) {
        notice.withoutAdvice().ifPresent(notices::add);
      } else {
        notices.add(notice);
      }
    }
    if (job.operation instanceof EstimateNoise) {
      return;
    }
    Calibration calibration = header.metadata.calibration;
    boolean implied = header.impliesSliceSpacing();
    boolean stated =
        calibration.relatesToX(calibration.z) || (calibration.assumedZ != null && !implied);
    if (outcome.report().axes().hasZ()
        && !stated
        && Options.Z_SPACING.isDefault(job.operation.values())) {
      String unit = Notice.quote("1 " + calibration.unit());
      String taken = implied ? unit + " was taken, as in ImageJ;" : "one x-pixel was taken;";
      notices.add(
          new Notice(
              Notice.Kind.OTHER,
              "The file gives no slice spacing, so " + taken,
              "{z_spacing} sets it."));
    }
    if (header.type.written() != header.type) {
      note(
          "ImageJ has no "
              + Values.name(header.type)
              + " pixels, so the result is "
              + Values.name(header.type.written())
              + ".");
    }
    if (header.hasValueCalibration() && job.operation.get(Options.OUTPUT_TYPE).equals("float")) {
      note("The float result holds raw values, without the input's calibration function.");
    }
  }

  /** A TIFF result is in ImageJ's order, whatever the input's was. */
  private void noteAxisOrder(Header header) {
    String before = longAxes(header, header.metadata.axisOrder);
    String after = longAxes(header, "TZC");
    if (before.length() == after.length() && !before.equals(after)) {
      note(
          "The input's axes are in the order "
              + before
              + ", and the result's are in ImageJ's order, "
              + after
              + ". A script that reads the result as an array must allow for that.");
    }
  }

  /** In this order, those of T, Z and C that are longer than 1, and then Y and X. */
  private static String longAxes(Header header, String order) {
    int[] sizes = {
      header.shape.frames(), header.shape.slices(), header.shape.channels() / header.samples
    };
    StringBuilder axes = new StringBuilder();
    order
        .chars()
        .distinct()
        .filter(axis -> "TZC".indexOf(axis) >= 0 && sizes["TZC".indexOf(axis)] > 1)
        .forEach(axes::appendCodePoint);
    return axes + "YX";
  }

  private void finish(OutputPaths targets) {
    // The macro line is for Fiji, where the ROI files are to be opened in the ROI Manager.
    Map<String, String> hostOptions = new LinkedHashMap<>();
    if (job.planes == StackPlanes.FRAMES) {
      hostOptions.put(Options.STACK_PLANES.key, Values.name(job.planes));
    }
    StringBuilder roiLines = new StringBuilder();
    if (job.roi != null) {
      hostOptions.put(Options.ROI.key, "manager");
      roiLines.append(job.roi.infoLine());
    }
    if (job.background != null) {
      hostOptions.put(Options.NOISE_ROI.key, job.background.firstName());
      roiLines.append(job.background.infoLine());
    }
    results.finish(
        product -> {
          List<String> info = new ArrayList<>();
          outcomes.forEach(outcome -> info.add(outcome.info(product, hostOptions) + roiLines));
          return info;
        });
    if (targets.history != null) {
      results.writeCsv(targets.history, history());
    }
    if (targets.table != null) {
      results.writeCsv(targets.table, table.lines());
    }
    if (outcomes.size() > 1 && results.files().keySet().stream().anyMatch(FileNames::isTiff)) {
      note(
          "The file has "
              + outcomes.size()
              + " series, such as stage positions. Each was solved by itself, and the result is an"
              + " OME-TIFF with them all; Bio-Formats opens them apart.");
    }
    if (!results.lostMetadata().isEmpty()) {
      note("Not carried into the result: " + String.join("; ", results.lostMetadata()) + ".");
    }
  }

  private List<List<String>> history() {
    double[] residual = outcomes.get(0).report().residualHistory();
    double[] gap = outcomes.get(0).report().gapHistory();
    List<List<String>> rows = new ArrayList<>();
    rows.add(Arrays.asList("iteration", "residual", "gap"));
    for (int i = 0; i < residual.length; i++) {
      rows.add(
          Arrays.asList(Values.format(i + 1), Values.format(residual[i]), Values.format(gap[i])));
    }
    return rows;
  }

  /** What the first series' Info gained in an image. */
  public String info(Product product) {
    return outcomes.get(0).info(product, Collections.emptyMap());
  }

  /** What the user should be told. */
  public List<Notice> notices() {
    return new ArrayList<>(notices);
  }

  @Override
  public void close() {
    results.close();
  }
}
