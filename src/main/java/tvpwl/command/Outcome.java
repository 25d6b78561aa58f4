package tvpwl.command;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tvpwl.NoiseModel;
import tvpwl.Report;
import tvpwl.Settings;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionText;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/** Internal. What a Command found, beside the images that it made through its {@link Host}. */
public final class Outcome {
  private final String command;
  private final Map<String, String> given;
  private final Map<String, String> resolved = new LinkedHashMap<>();
  private final Map<Product, Report> reports = new EnumMap<>(Product.class);
  private final Map<Product, Settings> settings = new EnumMap<>(Product.class);
  private final Set<Notice> notices = new LinkedHashSet<>();
  private final List<NoiseModel> noise = new ArrayList<>();
  private final Table table = new Table();

  Outcome(Operation operation) {
    command = operation.name();
    given = operation.changedValues();
  }

  void add(Product product, Settings used, Report report) {
    reports.put(product, report);
    settings.put(product, used);
    // In a comparison, what one method ignores may act on another.
    report.typedNotices().stream()
        .filter(
            notice -> notice.kind() != Notice.Kind.NO_EFFECT || !command.equals(Commands.COMPARE))
        .forEach(notices::add);
    if (Options.AXES.is(given, "auto")) {
      resolve(Options.AXES, Values.name(report.axes()));
    }
  }

  void resolve(Option<?> option, String value) {
    resolved.put(option.key, value);
  }

  /** One that reads like an earlier one is dropped. */
  public void addNotice(Notice notice) {
    notices.add(notice);
  }

  /** What each option that was given as {@code auto}, and has plain choices too, came to. */
  public Map<String, String> resolved() {
    return resolved;
  }

  /** The report of the run behind the first image that was made. */
  public Report report() {
    return reports.values().iterator().next();
  }

  /** What the user should be told. */
  public List<Notice> notices() {
    return new ArrayList<>(notices);
  }

  /** Estimate Noise's model for each channel; empty for other Commands. */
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
      return Provenance.heading(product);
    }
    Report report = reports.get(product);
    Settings used = settings.get(product);
    if (report == null || used == null) {
      throw new IllegalArgumentException("This run made no " + product.suffix() + " image");
    }
    Map<String, String> options = new LinkedHashMap<>(given);
    options.putAll(resolved);
    options.putAll(hostOptions);
    if (options.isEmpty()) {
      // A line with no option would open the dialog.
      options.put(Options.STRENGTH.key, Options.STRENGTH.defaultValue);
    }
    return new Provenance(used, report, given)
        .text(product, OptionText.macroLine(command, options));
  }
}
