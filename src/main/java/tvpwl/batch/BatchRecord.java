package tvpwl.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tvpwl.BlockReport;
import tvpwl.Report;
import tvpwl.Tuning;
import tvpwl.Verdict;
import tvpwl.auto.noise.DetailCheck;
import tvpwl.filerun.Csv;
import tvpwl.filerun.FileRun;
import tvpwl.io.AtomicFile;
import tvpwl.job.Outcome;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/**
 * The CSV record of an output folder, with a row for each file. It is made from the {@link
 * BatchState}.
 */
final class BatchRecord {
  static final String NAME = "tvpwl-batch.csv";

  /** Takes the record's place while a spreadsheet holds that open. */
  static final String SPARE_NAME = "tvpwl-batch-latest.csv";

  static final String FILE = "file";
  static final String STATUS = "status";
  static final String DONE = "done";
  static final String FAILED = "failed";

  static final List<String> COLUMNS =
      Arrays.asList(
          FILE,
          STATUS,
          "output",
          "method",
          "noise_model",
          "sigma",
          "gain",
          "intercept",
          "strength",
          "weight",
          "iterations",
          "converged",
          "seconds",
          "options",
          "tuning",
          "version",
          "message",
          "verdict",
          "detail_kept");

  private BatchRecord() {}

  /** A run's columns. A column about a channel lists each channel of each series, between bars. */
  static Map<String, String> figures(FileRun run) {
    Map<String, String> row = new TreeMap<>();
    List<Report> reports = new ArrayList<>();
    for (Outcome outcome : run.outcomes) {
      Report report = outcome.report();
      reports.add(report);
      report.tuning().forEach((channel, tuning) -> addChannel(row, report, channel, tuning));
      append(
          row,
          "tuning",
          report.tuning().values().stream().map(Tuning::toText).collect(Collectors.joining(",")));
    }
    row.put(
        "iterations", Values.format(reports.stream().mapToInt(Report::iterations).max().orElse(0)));
    row.put("converged", String.valueOf(reports.stream().allMatch(Report::converged)));
    row.put(
        "verdict",
        Values.name(
            reports.stream()
                .map(Report::verdict)
                .max(Comparator.naturalOrder())
                .orElse(Verdict.UNCHECKED)));
    row.put("message", run.notices().stream().map(Notice::text).collect(Collectors.joining(" ")));
    return row;
  }

  private static void addChannel(
      Map<String, String> row, Report report, int channel, Tuning tuning) {
    append(row, "noise_model", tuning.noise().gain() != 0 ? "Poisson-Gaussian" : "Gaussian");
    append(row, "sigma", Values.format(tuning.noise().sigma()));
    append(row, "gain", Values.format(tuning.noise().gain()));
    append(row, "intercept", Values.format(tuning.noise().intercept()));
    double weight =
        report.blocks().stream()
            .filter(block -> block.channel() == channel)
            .mapToDouble(BlockReport::weight)
            .average()
            .orElse(0);
    append(row, "weight", Values.format(weight));
    DetailCheck detail = report.details().getOrDefault(channel, new DetailCheck());
    append(row, "detail_kept", Values.format(detail.share()));
    append(row, DetailSpread.key(channel), DetailSpread.value(detail));
  }

  private static void append(Map<String, String> row, String column, String value) {
    row.merge(column, value, (before, next) -> before + " | " + next);
  }

  /**
   * Shards write at once, and a slow one may put an older table over a newer. So each looks again
   * after writing, and the last to write leaves all that the state has.
   *
   * @param present the inputs of this batch; the failures of others are no longer of interest
   */
  static void write(Path file, BatchState state, Set<String> present) {
    List<List<String>> written = new ArrayList<>();
    for (List<List<String>> rows = rows(state, present);
        !rows.equals(written);
        rows = rows(state, present)) {
      AtomicFile.replace(file, Csv.encode(rows), state.folder);
      written = rows;
    }
  }

  /** Writes once, for users who look at a batch that is still running. */
  static void update(Path file, BatchState state, Set<String> present) {
    AtomicFile.replace(file, Csv.encode(rows(state, present)), state.folder);
  }

  private static List<List<String>> rows(BatchState state, Set<String> present) {
    List<List<String>> rows = new ArrayList<>();
    for (Map<String, String> entry : state.readAll()) {
      if (DONE.equals(entry.get(STATUS))
          || (entry.containsKey(STATUS) && present.contains(entry.get(FILE)))) {
        rows.add(COLUMNS.stream().map(c -> entry.getOrDefault(c, "")).collect(Collectors.toList()));
      }
    }
    rows.sort(Comparator.comparing(row -> row.get(0)));
    rows.add(0, COLUMNS);
    return rows;
  }
}
