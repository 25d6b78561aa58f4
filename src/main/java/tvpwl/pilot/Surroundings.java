package tvpwl.pilot;

import java.util.Arrays;

/**
 * What the 3×3 windows around each window show at the coarsest scales. It tells an empty or very
 * dim area, where one window's waves are too few to be sure, and gives the pilot a scale beyond its
 * largest window.
 */
final class Surroundings {
  /** The frequencies along each axis that count as slow. */
  static final int SLOW = 4;

  /** Noise alone seldom gives their mean energy more than this. */
  private static final float NOISE_AT_MOST = 1.1f;

  /** The energy beyond that at which the odds are halved, and the least that is assumed. */
  private static final float HALVING_EXCESS = 0.15f;

  private static final float LEAST_EXCESS = 0.055f;

  /** The squared step, in variances, at which a window's mean moves only half of the way. */
  private static final float SQUARED_KNEE = 0.5f;

  /**
   * With about this few photons in a pixel, or fewer, light that moves over a window's width is a
   * large share of all there is. The slow waves are then believed the more, and the means stay.
   */
  private static final float FEW_PHOTONS = 1;

  private static final float BELIEF_IN_FEW = 1.6f;

  private final Lanes lanes;
  private float photonVariance;

  /** By row of windows, in a ring, and by column. */
  private final float[][] slowEnergies;

  private final float[][] means;

  /** Of the means; 0 where a window has unknown pixels. */
  private final float[][] precisions;

  Surroundings(Lanes lanes) {
    this.lanes = lanes;
    slowEnergies = new float[3][lanes.columns];
    means = new float[3][lanes.columns];
    precisions = new float[3][lanes.columns];
  }

  /** Takes in the row that has just been read. */
  void note(int row, Waves waves, WindowNoise noise) {
    int columns = lanes.columns;
    photonVariance = noise.photonVariance;
    System.arraycopy(waves.means, 0, means[row % 3], 0, columns);
    System.arraycopy(noise.precision[0], 0, precisions[row % 3], 0, columns);
    float[] sums = slowEnergies[row % 3];
    Arrays.fill(sums, 0);
    // The very slowest wave is left out, since an even slope shows in it.
    for (int i = 1; i < SLOW * SLOW; i++) {
      float[] one = waves.energy(row, 0, i / SLOW);
      float[] other = waves.energy(row, 1, i / SLOW);
      for (int column = 0, lane = i % SLOW * columns; column < columns; column++, lane++) {
        sums[column] += one[lane] + other[lane];
      }
    }
  }

  /** out = a factor on the odds, by lane: small where the slow waves show nothing but noise. */
  void findBelief(float[] out, int row) {
    for (int column = 1; column < lanes.columns - 1; column++) {
      float sum = 0;
      for (int dy = 0; dy < 3; dy++) {
        float[] energies = slowEnergies[(row - 1 + dy) % 3];
        sum += energies[column - 1] + energies[column] + energies[column + 1];
      }
      float mean = sum / (9 * 2 * (SLOW * SLOW - 1));
      float excess = Math.max(0, mean - NOISE_AT_MOST) + LEAST_EXCESS;
      out[column] = excess / (excess + HALVING_EXCESS);
    }
    lanes.repeat(out);
  }

  /**
   * out = the step of each window's mean to a blur of the means, where noise explains that step.
   */
  void smoothMeans(float[] out, int row) {
    for (int column = 1; column < lanes.columns - 1; column++) {
      float own = means[row % 3][column];
      float step = 0;
      boolean known = true;
      for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) {
          float weight = (2 - dy * dy) * (2 - dx * dx) / 16f;
          step += weight * (means[(row + dy) % 3][column + dx] - own);
          known &= precisions[(row + dy) % 3][column + dx] > 0;
        }
      }
      float squared = step * step * precisions[row % 3][column];
      out[column] = known ? (1 - scarcity(row, column)) * step / (1 + squared / SQUARED_KNEE) : 0;
    }
  }

  /** out = the belief, raised in the slow lanes where photons are scarce. */
  void raiseSlow(float[] out, float[] belief, int row) {
    System.arraycopy(belief, 0, out, 0, out.length);
    for (int column = 0; column < lanes.columns; column++) {
      float more = BELIEF_IN_FEW * scarcity(row, column);
      for (int kx = 0; kx < SLOW; kx++) {
        out[kx * lanes.columns + column] += more;
      }
    }
  }

  /** From 0 with many photons to 1 with few. */
  private float scarcity(int row, int column) {
    float ratio = FEW_PHOTONS * photonVariance * precisions[row % 3][column];
    return 1 - 1 / (1 + ratio * ratio);
  }
}
