package tvpwl.scoreboard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tvpwl.scoreboard.Trial.Score;
import tvpwl.testing.ChecksFit;

/** What the default promises for time series, on a seed that nothing was fitted to. */
@ChecksFit
class MoviesTest {
  private static Score heldOut(String name) {
    Kind kind = Kind.named(name);
    return kind.bySeed().apply(kind.fitted()).score();
  }

  @ParameterizedTest
  @CsvSource({
    "voltage-spikes, 85, 16",
    "calcium-onsets, 80, 17",
    "small-dips, 75, 16",
    "large-slow-onsets, 75, 17",
    "bleached-spots, 80, 17"
  })
  void eventsKeepTheirHeight(String kind, double percent, double decibels) {
    Score score = heldOut(kind);

    assertTrue(score.measured() >= percent && score.gain() >= decibels, score::toString);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast-spots", "shaking"})
  void timeIsNeverBehindPlanes(String kind) {
    Score score = heldOut(kind);

    assertTrue(score.measured() >= 0, score::toString);
  }

  @Test
  void noiseAloneKeepsNextToNoneOfItsBlips() {
    Score score = heldOut("movie-of-noise");

    assertTrue(score.measured() < 10, score::toString);
  }

  @ParameterizedTest
  @ValueSource(strings = {"diffusing-spots", "recovery"})
  void ratesStayWithinFifteenPerCent(String kind) {
    assertEquals(100, heldOut(kind).measured(), 15);
  }
}
