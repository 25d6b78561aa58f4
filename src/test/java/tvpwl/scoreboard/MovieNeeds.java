package tvpwl.scoreboard;

import java.util.List;
import tvpwl.scoreboard.RulesTest.Need;
import tvpwl.scoreboard.Trial.Score;

/** The movie that needs each rule of a time series' pilot. */
final class MovieNeeds {
  private MovieNeeds() {}

  static List<Need> all() {
    return List.of(
        Need.ofGain("Movie.SLOW_SCALES", "still-specimen", 0, 4),
        Need.ofGain("Movie.CURVED_PREDICTION", "slow-spots", 0, 0.7),
        Need.ofGain("Movie.LASTING_NOISE", "after-a-running-mean", 0, 5),
        Need.ofGain("Movie.MISSED_LIGHT", "photon-starved-movie", 0, 0.1),
        Need.ofGain("Movie.LOW_RANK", "neurons", 0, 0.4),
        // The figure is the percentage of the events' height that is kept.
        new Need("Movie.EVENTS", "voltage-spikes", 0, Score::measured, 20),
        // The figure is the number of blips, negated.
        new Need("Movie.EVEN_GROUND", "movie-of-noise", 0, score -> -score.measured(), 20),
        Need.ofGain("Movie.FAST_CHANGE", "fast-spots", 0, 0.3),
        Need.ofGain("Movie.PATTERN", "pixel-offsets", 0, 4),
        Need.ofGain("Movie.LAMP", "flicker", 0, 2),
        // The figure is the gain in the frame after the flash.
        new Need("Movie.NOISY_FRAMES", "beside-a-flash", 0, Score::measured, 3),
        // The figures are percentages of the raw movie's rates.
        new Need("Movie.REFIT_MOTION", "diffusing-spots", 0, Score::measured, 15),
        new Need("Movie.REFIT_CHANGE", "recovery", 0, Score::measured, 2));
  }
}
