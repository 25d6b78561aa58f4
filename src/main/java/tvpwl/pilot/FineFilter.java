package tvpwl.pilot;

import java.util.Arrays;
import tvpwl.grid.Rows;

/**
 * The last pass, in small windows, which checks the estimate against the data. Large windows smear
 * what is small or sharp: they take light from spots, and ring beside edges. Both show here as a
 * residual that is stronger than noise.
 *
 * <p>A wave of the residual is put back where it is strong in the windows around and at the
 * frequencies around, and the estimate has structure there. A wave of the estimate is dropped where
 * the residual is weak and the estimate has nothing like it, as in a ripple on a flat ground. Both
 * odds fall steeply with the frequency. The powers were fitted, and then rounded.
 */
final class FineFilter extends WindowFilter {
  /** The odds' factors, and the powers of the frequency that they go with. */
  private static final double RESTORING = 0.009;

  private static final double RESTORING_TILT = -5.6;
  private static final double KEEPING = 3600;
  private static final double KEEPING_TILT = -5;

  /** Added to the energies, so that none of them alone can make the odds 0. */
  private static final float RESIDUAL_FLOOR = 0.15f;

  private static final float ESTIMATE_FLOOR = 0.012f;
  private static final float WINDOW_FLOOR = 0.0015f;

  private final Waves residualWaves;

  /** The odds' factors, by frequency along y and by lane. */
  private final float[][] restoring;

  private final float[][] keeping;

  /** The estimate's mean energy in each window. */
  private final float[] structure;

  private final float[] around;
  private final float[] support;
  private final float[] estimateAround;
  private final float[] estimateAlike;

  FineFilter(Lanes lanes) {
    super(lanes, Stage.FINE.margin);
    residualWaves = new Waves(lanes, Stage.FINE.margin);
    restoring = lanes.byFrequency(RESTORING, RESTORING_TILT);
    keeping = lanes.byFrequency(KEEPING, KEEPING_TILT);
    structure = new float[lanes.length];
    around = new float[lanes.length];
    support = new float[lanes.length];
    estimateAround = new float[lanes.length];
    estimateAlike = new float[lanes.length];
  }

  @Override
  void readMore(float[][] residual, int row, WindowNoise noise) {
    residualWaves.read(residual, row, noise, false);
  }

  @Override
  void toChange(int row, boolean isIntensity) {
    Arrays.fill(structure, 0);
    for (int k = 0; k < lanes.half; k++) {
      Formula.THREE.run(
          structure, structure, waves.energy(row, 0, k), waves.energy(row, 1, k), 1, 0);
    }
    lanes.sumWindows(structure);
    Rows.affine(structure, structure, 1f / (lanes.side * lanes.half), WINDOW_FLOOR);
    for (int k = 0; k < lanes.half; k++) {
      toChange(row, 0, k);
      toChange(row, 1, k);
      waves.turnBack(row, k);
    }
  }

  private void toChange(int row, int direction, int k) {
    residualWaves.energyAround(around, row, direction, k, RESIDUAL_FLOOR);
    residualWaves.energyOfAlike(support, row, direction, k, RESIDUAL_FLOOR);
    waves.energyAround(estimateAround, row, direction, k, ESTIMATE_FLOOR);
    waves.energyOfAlike(estimateAlike, row, direction, k, ESTIMATE_FLOOR);
    Formula.POWERS.run(support, around, 0, 0);
    // With r and e the energies of residual and estimate: (r_around²·r_alike·e_alike²/e_around)²
    Formula.LOSS_OF_RATIO.run(estimateAlike, support, estimateAround, keeping[k]);
    // (r_around⁴·r_alike)²·e·structure
    float[] own = waves.energy(row, direction, k);
    Formula.GAIN.run(around, own, structure, restoring[k], ESTIMATE_FLOOR, 0);
    waves.blend(row, direction, k, estimateAlike, residualWaves, around);
  }
}
