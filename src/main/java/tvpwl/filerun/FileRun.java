package tvpwl.filerun;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tvpwl.Monitor;
import tvpwl.image.Raster;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.ImageFile;
import tvpwl.job.Outcome;
import tvpwl.job.Product;
import tvpwl.job.Table;
import tvpwl.job.option.Options;
import tvpwl.job.option.StackPlanes;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;
import tvpwl.wording.Notices;

/**
 * Internal. A finished run on a file. Closing it before its results are committed leaves no output.
 */
public final class FileRun implements AutoCloseable {

  /** One for each series. */
  public final List<Outcome> outcomes = new ArrayList<>();

  public final ResultFiles results;

  /** The figures, with a column for the series where there are several. */
  public final Table table = new Table();

  /** The other files that the input is read from. */
  public final List<Path> companions;

  /** From before the run, of the input, its companions and the files that options name. */
  public final Stamps stamps;

  private final FileJob files;

  private final Set<Notice> notices = new LinkedHashSet<>();

  FileRun(FileJob files, ImageFile image, Stamps stamps, ResultFiles results, Monitor monitor) {
    this.files = files;
    this.stamps = stamps;
    this.results = results;
    companions = image.companions();
    refuseToReplaceCompanions();
    try (FileHost host = new Writer(image, monitor)) {
      for (int series = 0; series < image.headers().size(); series++) {
        host.select(series);
        Outcome outcome = files.job.run(host);
        outcomes.add(outcome);
        notices.addAll(outcome.notices());
        for (Map<String, Table.Cell> cells : outcome.table().rows()) {
          table.addRow();
          if (image.headers().size() > 1) {
            table.add("series", series + 1);
          }
          table.addAll(cells);
        }
      }
      finish();
      if (writesTiff()) {
        image.headers().forEach(this::noteAxisOrder);
      }
      stamps.requireUnchanged();
    } catch (RuntimeException | Error e) {
      results.close();
      throw e;
    }
  }

  private void note(String sentence) {
    notices.add(Notice.plain(sentence));
  }

  private boolean writesTiff() {
    return results.files().keySet().stream().anyMatch(FileNames::isTiff);
  }

  private void refuseToReplaceCompanions() {
    for (Path companion : companions) {
      for (Path target : results.targets.all()) {
        if (files.wouldDestroyInput(target, companion)) {
          throw new FileProblem(
              target, "is a part of the input, which is never replaced; name another output");
        }
      }
    }
  }

  /** Streams each series' images into the result files. */
  private final class Writer extends FileHost {
    private final ImageFile image;

    Writer(ImageFile image, Monitor monitor) {
      super(files, image, monitor);
      this.image = image;
    }

    @Override
    public Raster create(Product product, boolean asFloat) {
      Raster output = results.raster(product, asFloat, series());
      if (product.isDenoised()) {
        axes().copyFlyback(image.raster(series()), output);
      }
      return axes().view(output);
    }

    @Override
    public boolean suitsFloat(Product product) {
      return !FileNames.isPng(results.targets.of(product));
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

  /** In this order, the axes among T, Z and C that are longer than 1, and then Y and X. */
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

  private void finish() {
    OutputPaths targets = results.targets;
    // The macro line is for Fiji, where the ROI files are to be opened in the ROI Manager.
    Map<String, String> hostOptions = new LinkedHashMap<>();
    if (files.job.values.get(Options.STACK_PLANES) == StackPlanes.FRAMES) {
      hostOptions.put(Options.STACK_PLANES.key, Values.name(StackPlanes.FRAMES));
    }
    StringBuilder roiLines = new StringBuilder();
    if (files.roi != null) {
      hostOptions.put(Options.ROI.key, "manager");
      roiLines.append(files.roi.infoLine());
    }
    if (files.background != null) {
      hostOptions.put(Options.NOISE_ROI.key, files.background.firstName());
      roiLines.append(files.background.infoLine());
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
    if (outcomes.size() > 1 && writesTiff()) {
      note(
          "The file has "
              + outcomes.size()
              + " series, such as stage positions. Each was solved by itself, and the result is an"
              + " OME-TIFF with them all; Bio-Formats opens them apart.");
    }
    if (!results.lostMetadata().isEmpty()) {
      notices.add(Notices.notCarriedOver(results.lostMetadata()));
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

  /** What the user should be told. */
  public List<Notice> notices() {
    return new ArrayList<>(notices);
  }

  @Override
  public void close() {
    results.close();
  }
}
