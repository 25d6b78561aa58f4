package tvpwl.pilot;

/**
 * The first pass, in large windows. One wave's energy is a poor guide, since it scatters as widely
 * as the noise. Structures last from window to window and spread over neighbouring frequencies,
 * which noise does not, so the odds are the product of those two means.
 */
final class BroadFilter extends WindowFilter {
  /** The odds' factor. It errs towards signal: what this leaves goes in the next passes. */
  private static final double ODDS = 0.155;

  /** They go with this power of the frequency. */
  private static final double TILT = -0.8;

  private final float[][] odds;

  private final float[] factors;
  private final float[] alike;
  private final float[] belief;
  private final float[] slowBelief;
  private final Surroundings surroundings;

  BroadFilter(Lanes lanes) {
    super(lanes, Stage.BROAD.margin);
    factors = new float[lanes.length];
    odds = lanes.byFrequency(ODDS, TILT);
    alike = new float[lanes.length];
    belief = new float[lanes.length];
    slowBelief = new float[lanes.length];
    surroundings = new Surroundings(lanes);
  }

  @Override
  void readMore(float[][] residual, int row, WindowNoise noise) {
    surroundings.note(row, waves, noise);
  }

  @Override
  void toChange(int row, boolean isIntensity) {
    surroundings.findBelief(belief, row);
    surroundings.raiseSlow(slowBelief, belief, row);
    for (int k = 0; k < lanes.half; k++) {
      for (int direction = 0; direction < 2; direction++) {
        waves.energyAround(factors, row, direction, k, 0);
        waves.energyOfAlike(alike, row, direction, k, 0);
        Formula.LOSS_OF_PRODUCT.run(
            factors, alike, k < Surroundings.SLOW ? slowBelief : belief, odds[k]);
        waves.scale(row, direction, k, factors);
      }
      waves.turnBack(row, k);
    }
    if (isIntensity) {
      surroundings.smoothMeans(waves.meansIn(row), row);
    }
  }
}
