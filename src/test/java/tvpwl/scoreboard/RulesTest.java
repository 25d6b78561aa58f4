package tvpwl.scoreboard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tvpwl.auto.heuristic.Heuristics;
import tvpwl.scoreboard.Trial.Score;
import tvpwl.testing.ChecksFit;

/** Each rule has a kind of capture that needs it. A rule that no capture needs is to be deleted. */
class RulesTest {
  /**
   * A rule, and what it must earn on one capture.
   *
   * @param figure of a score; larger is better
   */
  record Need(String rule, String kind, int seed, ToDoubleFunction<Score> figure, double least) {
    /** The gain rises by at least so many dB. */
    static Need ofGain(String rule, String kind, int seed, double least) {
      return new Need(rule, kind, seed, Score::gain, least);
    }

    @Override
    public String toString() {
      return kind + " needs " + rule;
    }
  }

  static List<Need> needs() {
    return Stream.of(DefectNeeds.all(), NoiseNeeds.all(), PilotNeeds.all(), MovieNeeds.all())
        .flatMap(List::stream)
        .toList();
  }

  @ChecksFit
  @ParameterizedTest
  @MethodSource("needs")
  void theCaptureIsWorseWithoutTheRule(Need need) {
    Trial trial = Kind.named(need.kind).bySeed().apply(need.seed);

    double with = need.figure.applyAsDouble(trial.score());
    double without =
        need.figure.applyAsDouble(
            Heuristics.without(Heuristics.RULES.get(need.rule), trial::score));

    assertTrue(with - without >= need.least, with + " with the rule, and " + without + " without");
  }

  @Test
  void everyRuleHasSuchACapture() {
    assertEquals(
        List.copyOf(Heuristics.RULES.keySet()),
        needs().stream().map(Need::rule).distinct().sorted().toList());
  }
}
