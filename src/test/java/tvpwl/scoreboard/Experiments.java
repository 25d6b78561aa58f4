package tvpwl.scoreboard;

import static tvpwl.scoreboard.Scoreboard.println;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tvpwl.auto.heuristic.Fitted;
import tvpwl.auto.heuristic.Heuristics;

/** Switches rules off and refits constants. It never sees a seed that is held out. */
final class Experiments {
  /** A kind is listed if it changes by this many dB. */
  private static final double NOTABLE = 0.1;

  /** A constant moves by this factor at a time, and so many times at most. */
  private static final double STEP = 1.25;

  private static final int MOST_STEPS = 8;

  /** A move must be worth this many dB, summed over the kinds, so that luck moves nothing. */
  private static final double LEAST_WORTH = 0.2;

  /** A loss counts this many times as much as a gain. */
  private static final double LOSS_WEIGHT = 3;

  /** A real pair counts as much as this many generated kinds. */
  private static final double PAIR_WEIGHT = 4;

  private final List<Kind> kinds;
  private final List<List<Trial>> trials;
  private final List<Row> start;
  private List<Row> reference;

  Experiments(List<Kind> kinds) {
    this.kinds = kinds;
    trials =
        kinds.parallelStream()
            .map(kind -> IntStream.range(0, kind.fitted()).mapToObj(kind.bySeed()).toList())
            .toList();
    start = score();
  }

  /** Prints what changes without each rule whose name holds a pattern. */
  void ablate(Pattern names) {
    for (var rule : matching(Heuristics.RULES, names)) {
      printChanges("Without " + rule.getKey(), Heuristics.without(rule.getValue(), this::score));
    }
  }

  /**
   * Moves one constant after another for as long as that helps, and keeps the new values. Gains and
   * losses count from a saved run, or for a kind that it lacks, from the present values.
   */
  void refit(Pattern names, Map<String, Row> saved) {
    reference = start.stream().map(row -> saved.getOrDefault(row.kind(), row)).toList();
    double best = worth(start);
    for (var entry : matching(Heuristics.FITTED, names)) {
      Fitted constant = entry.getValue();
      double first = constant.get();
      best = climb(constant, STEP, best);
      best = constant.get() == first ? climb(constant, 1 / STEP, best) : best;
      String change = constant.get() == first ? "stays" : "becomes " + constant.get();
      println("%s = %s %s", entry.getKey(), first, change);
    }
    printChanges("With those values", score());
  }

  private double climb(Fitted constant, double factor, double worthSoFar) {
    double best = worthSoFar;
    for (int step = 0; step < MOST_STEPS; step++) {
      double before = constant.get();
      Heuristics.set(constant, new BigDecimal(before * factor, new MathContext(2)).doubleValue());
      double worth = worth(score());
      if (!(worth > best + LEAST_WORTH)) {
        Heuristics.set(constant, before);
        break;
      }
      best = worth;
    }
    return best;
  }

  /** Gains count by their logarithm, so that no single kind can outweigh the rest. */
  private double worth(List<Row> rows) {
    double sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      double change = rows.get(i).fittedGain() - reference.get(i).fittedGain();
      double weight = rows.get(i).kind().startsWith(Folders.PAIR) ? PAIR_WEIGHT : 1;
      sum += weight * (change > 0 ? Math.log1p(change) : LOSS_WEIGHT * change);
    }
    return sum;
  }

  private double change(List<Row> rows, int index) {
    return rows.get(index).gain() - start.get(index).gain();
  }

  private void printChanges(String title, List<Row> rows) {
    List<Integer> all = IntStream.range(0, rows.size()).boxed().toList();
    String notable =
        all.stream()
            .sorted(Comparator.comparingDouble(i -> change(rows, i)))
            .map(i -> describe(rows.get(i), start.get(i)))
            .collect(Collectors.joining());
    println("%s: %+.3f dB on average%s", title, Row.mean(all, i -> change(rows, i)), notable);
  }

  /** Nothing where neither the gain, the notices nor the further measure change notably. */
  private static String describe(Row now, Row before) {
    double gain = now.gain() - before.gain();
    double notices = now.notices() - before.notices();
    double measured = now.measured() - before.measured();
    String changes =
        (Math.abs(gain) < NOTABLE ? "" : String.format(Locale.ROOT, " %+.2f dB", gain))
            + (Math.abs(notices) < 0.5 ? "" : String.format(Locale.ROOT, " %+.1f notices", notices))
            + (Math.abs(measured) >= 1
                ? String.format(Locale.ROOT, " %+.1f %s", measured, now.measure())
                : "");
    return changes.isEmpty() ? "" : "; " + now.kind() + changes;
  }

  private List<Row> score() {
    return IntStream.range(0, kinds.size())
        .parallel()
        .mapToObj(i -> Row.of(kinds.get(i), trials.get(i)))
        .toList();
  }

  private static <T> List<Map.Entry<String, T>> matching(Map<String, T> all, Pattern names) {
    var found = all.entrySet().stream().filter(e -> names.matcher(e.getKey()).find()).toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException("No name holds " + names + ". There are " + all.keySet());
    }
    return found;
  }
}
