package tvpwl.batch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tvpwl.Monitor;
import tvpwl.Report;
import tvpwl.command.Outcome;
import tvpwl.command.Product;
import tvpwl.command.Table;
import tvpwl.command.option.Options;
import tvpwl.command.option.Values;
import tvpwl.io.AtomicFile;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.io.ImageWriter;
import tvpwl.notice.Notice;

/** Internal. A finished run on a file. Closing it before {@link #commit} leaves no output. */
public final class FileRun implements Closeable {

  /** One for each series. */
  final List<Outcome> outcomes = new ArrayList<>();

  /** The finished files, by their target. */
  final Map<Path, AtomicFile> files = new LinkedHashMap<>();

  /** The other files that the input is read from, with their stamps from before the run. */
  final Map<Path, String> companions = new LinkedHashMap<>();

  private final FileJob job;
  private final Targets targets;
  private final Set<Notice> notices = new LinkedHashSet<>();

  private FileRun(FileJob job, Targets targets) {
    this.job = job;
    this.targets = targets;
  }

  static FileRun execute(FileJob job, ImageFile image, Targets targets, Monitor monitor)
      throws IOException {
    FileRun run = new FileRun(job, targets);
    FileHost host = new FileHost(job, image, targets, monitor);
    boolean finished = false;
    try {
      run.keepCompanions(image);
      image.notices().forEach(run::note);
      for (int series = 0; series < image.headers().size(); series++) {
        host.select(series);
        Outcome outcome = host.apply(job.operation::execute);
        run.outcomes.add(outcome);
        host.axes().notices().forEach(run::note);
        run.noteOutcome(image.headers().get(series), outcome);
      }
      run.finish(host);
      run.noteLosses(image, host);
      finished = true;
      return run;
    } finally {
      if (!finished) {
        host.writers.values().forEach(ImageWriter::close);
        run.close();
      }
      host.close();
    }
  }

  private void note(String sentence) {
    notices.add(Notice.plain(sentence));
  }

  private void keepCompanions(ImageFile image) throws IOException {
    for (Path companion : image.companions()) {
      companions.put(companion, Stamp.orAbsent(companion));
      for (Path target : targets.all()) {
        if (job.wouldDestroyInput(target, companion)) {
          throw new FileProblem(
              target, "is a part of the input, which is never replaced; name another output");
        }
      }
    }
  }

  private void noteLosses(ImageFile image, FileHost host) {
    Set<String> lost = new LinkedHashSet<>();
    image.headers().forEach(header -> lost.addAll(header.metadata.notRead));
    host.writers.values().forEach(writer -> lost.addAll(writer.notWritten()));
    if (!lost.isEmpty() && !host.writers.isEmpty()) {
      note("Not carried into the result: " + String.join("; ", lost) + ".");
    }
  }

  private void noteOutcome(Header header, Outcome outcome) {
    for (Notice notice : outcome.notices()) {
      // Another axis would join planes that may be of different channels.
      if (header.metadata.unsorted && notice.advised(Options.AXES.key).isPresent()) {
        notice.withoutAdvice().ifPresent(notices::add);
      } else {
        notices.add(notice);
      }
    }
    if (job.operation.products().isEmpty()) {
      return;
    }
    boolean stated = header.metadata.hasDepth && !header.impliesSliceSpacing();
    if (outcome.report().axes().hasZ()
        && !stated
        && Options.Z_SPACING.isDefault(job.operation.values())) {
      String unit = Notice.quote("1 " + header.metadata.entries.get("unit"));
      String taken =
          header.metadata.hasDepth ? unit + " was taken, as in ImageJ;" : "one x-pixel was taken;";
      notices.add(
          new Notice(
              Notice.Kind.OTHER,
              "The file gives no slice spacing, so " + taken,
              "{z_spacing} sets it."));
    }
    if (header.changesTypeInTiff()) {
      note(
          "ImageJ has no "
              + Values.name(header.type())
              + " pixels, so the result is "
              + Values.name(header.type().written())
              + ".");
    }
    if (header.hasValueCalibration() && job.operation.get(Options.OUTPUT_TYPE).equals("float")) {
      note("The float result holds raw values, without the input's calibration function.");
    }
  }

  private void finish(FileHost host) throws IOException {
    // The macro line is for Fiji, where the ROI files are to be opened in the ROI Manager.
    Map<String, String> rois = new LinkedHashMap<>();
    StringBuilder roiLines = new StringBuilder();
    if (job.roi != null) {
      rois.put(Options.ROI.key, "manager");
      roiLines.append(job.roi.infoLine());
    }
    if (job.background != null) {
      rois.put(Options.NOISE_ROI.key, job.background.firstName());
      roiLines.append(job.background.infoLine());
    }
    for (Map.Entry<Product, Path> target : targets.images.entrySet()) {
      ImageWriter writer = Objects.requireNonNull(host.writers.get(target.getKey()));
      List<String> info = new ArrayList<>();
      outcomes.forEach(outcome -> info.add(outcome.info(target.getKey(), rois) + roiLines));
      writer.finish(info);
      files.put(target.getValue(), writer.file());
    }
    if (targets.history != null) {
      writeCsv(targets.history, history());
    }
    if (targets.table != null) {
      writeCsv(targets.table, table());
    }
    if (outcomes.size() > 1 && !files.isEmpty()) {
      note(
          "The file has "
              + outcomes.size()
              + " series, such as stage positions. Each was solved by itself, and the result is an"
              + " OME-TIFF with them all; Bio-Formats opens them apart.");
    }
  }

  private void writeCsv(Path target, List<List<String>> rows) throws FileProblem {
    AtomicFile file = new AtomicFile(target);
    files.put(target, file);
    file.write(Csv.encode(rows));
  }

  private List<List<String>> history() {
    Report report = outcomes.get(0).report();
    double[] residual = report.residualHistory();
    double[] gap = report.gapHistory();
    List<List<String>> rows = new ArrayList<>();
    rows.add(Arrays.asList("iteration", "residual", "gap"));
    for (int i = 0; i < residual.length; i++) {
      rows.add(
          Arrays.asList(Values.format(i + 1), Values.format(residual[i]), Values.format(gap[i])));
    }
    return rows;
  }

  /** The figures under their header, with a column for the series where there are several. */
  public List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    for (int series = 0; series < outcomes.size(); series++) {
      for (Map<String, Table.Cell> cells : outcomes.get(series).table().rows()) {
        Map<String, String> row = new LinkedHashMap<>();
        if (outcomes.size() > 1) {
          row.put("series", Integer.toString(series + 1));
        }
        cells.forEach((column, cell) -> row.put(column, cell.text));
        if (rows.isEmpty()) {
          rows.add(new ArrayList<>(row.keySet()));
        }
        rows.add(new ArrayList<>(row.values()));
      }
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

  /** Puts the files in their places, the result last, so that it vouches for the others. */
  public void commit() throws FileProblem {
    List<AtomicFile> all = new ArrayList<>(files.values());
    Collections.reverse(all);
    for (AtomicFile file : all) {
      file.seal();
    }
    for (AtomicFile file : all) {
      file.commit();
    }
  }

  @Override
  public void close() {
    files.values().forEach(AtomicFile::close);
  }
}
