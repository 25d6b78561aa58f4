package tvpwl.job;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tvpwl.BlockReport;
import tvpwl.NoiseModel;
import tvpwl.Report;
import tvpwl.Settings;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionText;
import tvpwl.job.option.OptionValues;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/** Internal. What a {@link Job} found, beside the images that it made through its {@link Host}. */
public final class Outcome {
  final JobKind kind;
  private OptionValues values;
  private final Map<Product, Report> reports = new EnumMap<>(Product.class);
  private final Map<Product, Settings> settings = new EnumMap<>(Product.class);
  private final Set<Notice> notices = new LinkedHashSet<>();
  private final List<NoiseModel> noise = new ArrayList<>();
  private final Table table = new Table();

  Outcome(JobKind kind, OptionValues values) {
    this.kind = kind;
    this.values = values;
  }

  void add(Product product, Settings used, Report report) {
    reports.put(product, report);
    settings.put(product, used);
    // In a comparison, what one method ignores may act on another.
    report.typedNotices().stream()
        .filter(notice -> notice.kind() != Notice.Kind.NO_EFFECT || kind != JobKind.COMPARE)
        .forEach(notices::add);
    resolve(Options.AXES, Values.name(report.axes()));
  }

  void resolve(Option<?> option, String value) {
    values = values.resolving(option, value);
  }

  void addNotice(Notice notice) {
    notices.add(notice);
  }

  /** Replaces the notices. */
  void tell(Set<Notice> all) {
    notices.clear();
    notices.addAll(all);
  }

  void addRowsOfBlocks() {
    for (BlockReport block : report().blocks()) {
      table
          .addRow()
          .add("channel", block.channel() + 1)
          .add("slice", block.slice() + 1)
          .add("frame", block.frame() + 1)
          .add("sigma", block.sigma())
          .add("weight", block.weight())
          .add("iterations", block.iterations())
          .add("converged", String.valueOf(block.converged()))
          .add("residual", block.residual())
          .add("regulariser", block.regulariserValue());
    }
  }

  /** The job's values, with what the automatic axes and pixel type came to. */
  public OptionValues values() {
    return values;
  }

  /** The report of the run behind the first image that was made. */
  public Report report() {
    return reports.values().iterator().next();
  }

  Report report(Product product) {
    return Objects.requireNonNull(reports.get(product));
  }

  /** What the user should be told. */
  public List<Notice> notices() {
    return new ArrayList<>(notices);
  }

  /** Estimate Noise's model for each channel; empty for other jobs. */
  public List<NoiseModel> noise() {
    return noise;
  }

  /** The figures: a row for each block, for each channel's noise, or for each compared image. */
  public Table table() {
    return table;
  }

  /**
   * The lines that an image's Info gains: the version, each resolved setting, and a macro line.
   *
   * @param hostOptions the host's own macro options that repeat the run
   */
  public String info(Product product, Map<String, String> hostOptions) {
    if (product == Product.SIGMA) {
      return RunInfo.heading(product);
    }
    Report report = reports.get(product);
    Settings used = settings.get(product);
    if (report == null || used == null) {
      throw new IllegalArgumentException("This run made no " + product.suffix() + " image");
    }
    Map<String, String> stated = values.stated(kind.options());
    Map<String, String> options = new LinkedHashMap<>(stated);
    options.putAll(hostOptions);
    if (options.isEmpty()) {
      // A line with no option would open the dialog.
      options.put(Options.STRENGTH.key, Options.STRENGTH.defaultValue);
    }
    return new RunInfo(used, report, stated)
        .text(product, OptionText.macroLine(kind.label, options));
  }
}
