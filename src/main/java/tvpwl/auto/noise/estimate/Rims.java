package tvpwl.auto.noise.estimate;

import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.defect.MaskedPlane;
import tvpwl.auto.noise.defect.Outliers;
import tvpwl.image.grid.Rows;

/**
 * The factor by place along the rims of NaN masks. A ratio image is cut off where its denominator
 * gets small, so its outermost pixels are by far its noisiest. They are too few to measure cell by
 * cell, and so all rims share one factor.
 *
 * <p>No square filter fits around such a pixel. The third and the second difference along x or y
 * stand in for the finest and the fine filters of {@link CellPowers}.
 */
final class Rims {
  /** So many missing pixels nearby make a mask. Fewer are single pixels that were dropped. */
  static final int LEAST_MISSING = 3;

  private static final int[] DX = {1, -1, 0, 0};
  private static final int[] DY = {0, 0, 1, -1};

  private final Noise noise;

  // Sums over the filters that fit.
  private int count;
  private double finest;
  private double fine;
  private double expected;

  /** Of the share that pixels on a rim have in a filter's power. */
  private double rimShares;

  Rims(Noise noise) {
    this.noise = noise;
  }

  /**
   * Adds a patch as it is stored, and with its constant areas missing. Their rims do not count:
   * beside a saturated area lies the sharpest part of the specimen.
   */
  void add(float[][] stored, float[][] masked) {
    boolean lacks = false;
    for (float[] row : stored) {
      lacks |= Rows.mayLackPixels(row);
    }
    if (!lacks || isScattered(stored)) {
      return;
    }
    MaskedPlane plane = new MaskedPlane(masked);
    Outliers.drop(plane, noise);
    for (int y = 2; y < plane.height - 2; y++) {
      for (int x = 2; x < plane.width - 2; x++) {
        for (int way = 0; way < DX.length && isOnRim(stored, x, y); way++) {
          addFilters(stored, plane.rows, x, y, DX[way], DY[way]);
        }
      }
    }
  }

  /** Whether under a quarter of the missing pixels lie inside a mask, among four missing ones. */
  private static boolean isScattered(float[][] stored) {
    int missing = 0;
    int inside = 0;
    for (int y = 1; y < stored.length - 1; y++) {
      for (int x = 1; x < stored[y].length - 1; x++) {
        boolean lacks = !Float.isFinite(stored[y][x]);
        missing += lacks ? 1 : 0;
        for (int way = 0; way < DX.length && lacks; way++) {
          lacks = !Float.isFinite(stored[y + DY[way]][x + DX[way]]);
        }
        inside += lacks ? 1 : 0;
      }
    }
    return 4 * inside < missing;
  }

  /** The logarithm of the factor; never below 0. */
  double log() {
    double cells = (double) count / (CellPowers.SIDE * CellPowers.SIDE);
    double log = CellFactors.log(finest / expected, fine / expected, cells);
    // The filters also hold pixels further in, which have no part in the excess.
    return log > 0 ? StrictMath.log1p(StrictMath.expm1(log) * count / rimShares) : 0;
  }

  private static boolean isOnRim(float[][] stored, int x, int y) {
    int missing = 0;
    for (int i = 0; i < 9; i++) {
      missing += Float.isFinite(stored[y + i / 3 - 1][x + i % 3 - 1]) ? 0 : 1;
    }
    return missing >= LEAST_MISSING && Float.isFinite(stored[y][x]);
  }

  /** The four pixels from one step before (x, y) to two steps after, unless one is missing. */
  private void addFilters(float[][] stored, float[][] data, int x, int y, int dx, int dy) {
    double before = data[y - dy][x - dx];
    double here = data[y][x];
    double next = data[y + dy][x + dx];
    double second = before - 2 * here + next;
    double third = second - (here - 2 * next + data[y + 2 * dy][x + 2 * dx]);
    if (Double.isNaN(third)) {
      return;
    }
    // Each is divided by its variance under noise of variance 1.
    Correlation correlation = noise.correlation();
    double one = correlation.at(dx, dy);
    double two = correlation.at(2 * dx, 2 * dy);
    finest += third * third / (20 - 30 * one + 12 * two - 2 * correlation.at(3 * dx, 3 * dy));
    fine += second * second / (6 - 8 * one + 2 * two);
    expected += noise.variance((before + here + next) / 3);
    count++;
    // The second difference's squared weights are 1, 4 and 1.
    int ends =
        (isOnRim(stored, x - dx, y - dy) ? 1 : 0) + (isOnRim(stored, x + dx, y + dy) ? 1 : 0);
    rimShares += (4 + ends) / 6.0;
  }
}
