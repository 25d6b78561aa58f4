package tvpwl.scoreboard;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import tvpwl.benchmark.Arguments;

/** Scores the working tree on every kind of capture, and prints that beside a saved run. */
public final class Scoreboard {
  private static final String USAGE =
      """
      scripts/scoreboard [OPTION]...
        --pairs FOLDER     also real captures NAME_noisy.tif, each with its truth NAME_gt.tif
        --clean FOLDER     also 8-bit TIFFs, to which several kinds of noise are added
        --only PATTERN     only the kinds whose names hold this regular expression
        --against FILE     the saved run to compare with; config/scoreboard.csv by default
        --save FILE        saves this run
        --refit PATTERN    first refits the constants whose names hold the pattern
        --without PATTERN  only says what changes without each rule whose name holds it""";

  /** The most that a kind may lose against the saved run, in dB. */
  private static final double KIND_LOSS = 0.2;

  /** The same for the mean of the real pairs. */
  private static final double PAIRS_LOSS = 0.03;

  private Scoreboard() {}

  /** Exits with 1 if more is lost than is allowed. */
  public static void main(String[] args) throws IOException {
    Arguments arguments = new Arguments(args, USAGE, 0);
    List<Kind> kinds = kinds(arguments);
    if (arguments.named("--without").isPresent()) {
      new Experiments(kinds).ablate(Pattern.compile(arguments.named("--without").get()));
      return;
    }
    String against = arguments.named("--against").orElse(System.getProperty("scoreboard.saved"));
    Map<String, Row> saved = Row.load(Path.of(against));
    arguments
        .named("--refit")
        .ifPresent(n -> new Experiments(kinds).refit(Pattern.compile(n), saved));
    if (!LabNumbers.print(only(arguments)) && kinds.isEmpty()) {
      throw new IllegalArgumentException("No kind's name holds " + only(arguments));
    }
    if (kinds.isEmpty()) {
      return;
    }
    List<Row> rows = kinds.parallelStream().map(Row::of).toList();
    boolean holds = print(rows, saved);
    if (arguments.named("--save").isPresent()) {
      // Kinds that this run left out keep their saved figures.
      Map<String, Row> merged = new LinkedHashMap<>(saved);
      rows.forEach(row -> merged.put(row.kind(), row));
      Row.save(List.copyOf(merged.values()), Path.of(arguments.named("--save").get()));
    }
    System.exit(holds ? 0 : 1);
  }

  private static List<Kind> kinds(Arguments arguments) throws IOException {
    List<Kind> kinds = new ArrayList<>(Kind.generated());
    for (String folder : arguments.all("--clean")) {
      kinds.addAll(Folders.clean(Path.of(folder)));
    }
    for (String folder : arguments.all("--pairs")) {
      kinds.addAll(Folders.pairs(Path.of(folder)));
    }
    kinds.removeIf(kind -> !only(arguments).matcher(kind.name()).find());
    return kinds;
  }

  private static Pattern only(Arguments arguments) {
    return Pattern.compile(arguments.named("--only").orElse(""));
  }

  private static boolean print(List<Row> rows, Map<String, Row> saved) {
    System.out.println(
        """
        Gains are the fall in the squared error, in dB. The saved run's figures are in brackets.

        kind                          fitted seeds     held out        change  sigma off % notices""");
    List<Row> known = rows.stream().filter(row -> saved.containsKey(row.kind())).toList();
    for (Row row : rows) {
      double none = Double.NaN;
      print(row, saved.getOrDefault(row.kind(), new Row("", none, none, none, none, none, "")));
    }
    List<Row> pairs = known.stream().filter(row -> row.kind().startsWith(Folders.PAIR)).toList();
    List<Row> generated = known.stream().filter(row -> !pairs.contains(row)).toList();
    List<String> losers =
        generated.stream()
            .filter(row -> !(row.gain() >= saved.get(row.kind()).gain() - KIND_LOSS))
            .map(Row::kind)
            .toList();
    double onPairs = Row.mean(pairs, row -> row.gain() - saved.get(row.kind()).gain());
    println(
        "%nMean change: fitted seeds %+.3f dB, held out %+.3f dB, real pairs %+.3f dB",
        Row.mean(generated, row -> row.fittedGain() - saved.get(row.kind()).fittedGain()),
        Row.mean(generated, row -> row.heldOutGain() - saved.get(row.kind()).heldOutGain()),
        onPairs);
    println("Kinds that lose over %s dB: %s", KIND_LOSS, losers.isEmpty() ? "none" : losers);
    return losers.isEmpty() && (pairs.isEmpty() || onPairs >= -PAIRS_LOSS);
  }

  private static void print(Row now, Row saved) {
    println(
        "%-28s %6.2f (%5.2f)  %6.2f (%5.2f)  %+6.2f  %+4.0f (%+4.0f)  %3.1f (%3.1f)%s",
        now.kind(),
        now.fittedGain(),
        saved.fittedGain(),
        now.heldOutGain(),
        saved.heldOutGain(),
        now.gain() - saved.gain(),
        now.sigmaError(),
        saved.sigmaError(),
        now.notices(),
        saved.notices(),
        now.measure().isEmpty()
            ? ""
            : String.format(
                Locale.ROOT, "  %.1f (%.1f) %s", now.measured(), saved.measured(), now.measure()));
  }

  static void println(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values).replace("NaN", "  -"));
  }
}
