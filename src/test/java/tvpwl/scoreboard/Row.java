package tvpwl.scoreboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tvpwl.scoreboard.Trial.Score;

/**
 * The means over the seeds of one kind: the gains in dB, the error of σ in percent, the number of
 * notices, and the kind's further measure. NaN stands for what a kind does not have.
 */
record Row(
    String kind,
    double fittedGain,
    double heldOutGain,
    double sigmaError,
    double notices,
    double measured,
    String measure) {
  private static final String HEADER =
      "kind,fitted_gain_db,held_out_gain_db,sigma_error_percent,notices,measured,measure";

  static Row of(Kind kind) {
    return of(
        kind, IntStream.range(0, kind.fitted() + kind.heldOut()).mapToObj(kind.bySeed()).toList());
  }

  /** For the kind's first trials, which are at least those that may be fitted to. */
  static Row of(Kind kind, List<Trial> trials) {
    List<Score> scores = trials.stream().map(Trial::score).toList();
    return new Row(
        kind.name(),
        mean(scores.subList(0, kind.fitted()), Score::gain),
        mean(scores.subList(kind.fitted(), scores.size()), Score::gain),
        mean(scores, Score::sigmaError),
        mean(scores, Score::notices),
        mean(scores, Score::measured),
        trials.get(0).measure());
  }

  static <T> double mean(List<T> values, ToDoubleFunction<T> figure) {
    return values.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }

  /** The mean over all seeds. */
  double gain() {
    return Double.isNaN(heldOutGain) ? fittedGain : (fittedGain + heldOutGain) / 2;
  }

  static void save(List<Row> rows, Path file) throws IOException {
    List<String> lines = new ArrayList<>(List.of(HEADER));
    for (Row row : rows) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%s,%.3f,%.3f,%.1f,%.2f,%.1f,%s",
              row.kind,
              row.fittedGain,
              row.heldOutGain,
              row.sigmaError,
              row.notices,
              row.measured,
              row.measure));
    }
    Files.write(file, lines);
  }

  /** By kind. */
  static Map<String, Row> load(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    if (lines.isEmpty() || !lines.get(0).equals(HEADER)) {
      throw new IOException(file + " is not a run that --save wrote");
    }
    Map<String, Row> rows = new LinkedHashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      double[] v = Arrays.stream(cells, 1, 6).mapToDouble(Double::parseDouble).toArray();
      rows.put(cells[0], new Row(cells[0], v[0], v[1], v[2], v[3], v[4], cells[6]));
    }
    return rows;
  }
}
