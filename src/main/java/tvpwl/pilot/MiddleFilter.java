package tvpwl.pilot;

/**
 * The second pass, which thins out what the first one left. An image's spectrum falls with the
 * frequency, so a wave is believed as far as a slower one of the same direction is there too: the
 * odds are the geometric mean of both energies.
 */
final class MiddleFilter extends WindowFilter {
  private static final float ODDS = 2;

  /** Added to each energy, so that a strong wave can make up for a missing one. */
  private static final float FLOOR = 0.05f;

  private final float[] factors;

  MiddleFilter(Lanes lanes) {
    super(lanes, Stage.MIDDLE.margin);
    factors = new float[lanes.length];
  }

  @Override
  void toChange(int row, boolean isIntensity) {
    int columns = lanes.columns;
    for (int k = 0; k < lanes.half; k++) {
      for (int direction = 0; direction < 2; direction++) {
        float[] slowerRow = waves.energy(row, direction, slower(k));
        for (int kx = 0; kx < lanes.half; kx++) {
          System.arraycopy(slowerRow, slower(kx) * columns, factors, kx * columns, columns);
        }
        Formula.LOSS_OF_MEAN.run(factors, waves.energy(row, direction, k), ODDS, FLOOR);
        waves.scale(row, direction, k, factors);
      }
      waves.turnBack(row, k);
    }
    if (isIntensity) {
      waves.clearMeans(row);
    }
  }

  private static int slower(int frequency) {
    return 2 * frequency / 3;
  }
}
