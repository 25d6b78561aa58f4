package tvpwl.auto.noise.estimate;

import static tvpwl.auto.noise.estimate.NoiseHeuristics.DOUBT_PER_STEEPNESS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.FACTOR_BY_PLACE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.NOISY_RIMS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.PLACE_EVIDENCE;

import java.util.List;
import tvpwl.auto.noise.Noise;

/** Decides from a sample whether the noise varies by place, beyond what its brightness explains. */
final class PlaceSurvey {
  static final PlaceSurvey EVEN = new PlaceSurvey(0, 0);

  /** The root of the mean variance, with the factor by place. */
  final double sigma;

  /** The logarithm of the factor on the {@link Rims}. */
  final double onRims;

  private PlaceSurvey(double sigma, double onRims) {
    this.sigma = sigma;
    this.onRims = onRims;
  }

  /**
   * {@link #EVEN} unless the evidence is clear.
   *
   * @param masked the stored patches with their constant areas missing
   * @param quantum the step between the values that a pixel can have
   */
  static PlaceSurvey of(
      List<float[][]> stored, List<float[][]> masked, Noise noise, double quantum) {
    // Noise of under half a grey level shows only where the specimen lies between two levels.
    if (!FACTOR_BY_PLACE.isOn()
        || noise.sigma() <= quantum / 2
        || !CellPowers.sees(noise.correlation())) {
      return EVEN;
    }
    PlaceSurvey found = measure(stored, masked, noise);
    // Places of unlike noise at one brightness bend the model at random, so it loses its bend.
    boolean again = found != EVEN && noise.bend().knots() > 0;
    return again ? measure(stored, masked, noise.straight()) : found;
  }

  private static PlaceSurvey measure(List<float[][]> stored, List<float[][]> masked, Noise noise) {
    Rims rims = new Rims(noise);
    for (int i = 0; i < stored.size() && NOISY_RIMS.isOn(); i++) {
      rims.add(stored.get(i), masked.get(i));
    }
    double onRims = rims.log();
    int cells = 0;
    double weights = 0;
    double logs = 0;
    double squares = 0;
    double variances = 0;
    double rises = 0;
    double steepness = 0;
    for (float[][] patch : masked) {
      CellFactors factors = new CellFactors(patch, noise);
      CellPowers powers = factors.powers;
      for (int cell = 0; cell < powers.weights.length; cell++) {
        double log = factors.log(cell, onRims);
        // A few cells with a huge factor prove no more than a few with a clear one.
        double limited = Math.max(-1, Math.min(1, log));
        cells += powers.variances[cell] > 0 ? 1 : 0;
        weights += powers.weights[cell];
        logs += powers.weights[cell] * limited;
        squares += powers.weights[cell] * limited * limited;
        double rise = powers.weights[cell] * Math.max(0, limited);
        rises += rise;
        steepness += rise * powers.steepness[cell];
        variances += powers.variances[cell] * (log == 0 ? 1 : StrictMath.exp(log));
      }
    }
    // The variance of the log factor, in which a cell that tells nothing counts as even.
    double evidence = (squares - logs * logs / weights) / cells;
    // Where the noisier places also have much coarse detail, they may be texture.
    evidence *= steepness > 0 ? StrictMath.exp(-DOUBT_PER_STEEPNESS.get() * steepness / rises) : 1;
    return evidence > PLACE_EVIDENCE.get() || onRims > 0
        ? new PlaceSurvey(noise.sigma() * (cells > 0 ? Math.sqrt(variances / cells) : 1), onRims)
        : EVEN;
  }
}
