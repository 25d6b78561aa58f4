package tvpwl.auto.pilot;

import java.util.Arrays;
import tvpwl.auto.pilot.fourier.Spectra;
import tvpwl.auto.pilot.fourier.WindowLayout;
import tvpwl.auto.pilot.fourier.WindowNoise;

/**
 * What the 3×3 windows around each window show at the coarsest scales. It tells an empty or very
 * dim area, where one window's coefficients are too few to be sure, and gives the pilot a scale
 * beyond its largest window.
 */
final class LowFrequencies {
  /** The frequencies along each axis that count as low. */
  private static final int COUNT = 4;

  private final WindowLayout layout;

  /** The variance of a pixel that has few photons. */
  private float scarceVariance;

  /** The factors on the SNR in the current row, for high and for low frequencies along y. */
  private final float[] prior;

  private final float[] lowPrior;

  /** By row of windows, in a ring, and by column. */
  private final float[][] lowPowers;

  private final float[][] means;

  /** Of the means; 0 where a window has unknown pixels. */
  private final float[][] precisions;

  LowFrequencies(WindowLayout layout) {
    this.layout = layout;
    prior = new float[layout.length];
    lowPrior = new float[layout.length];
    lowPowers = new float[3][layout.columns];
    means = new float[3][layout.columns];
    precisions = new float[3][layout.columns];
  }

  /** Takes in the row that has just been read. */
  void read(int row, Spectra spectra, WindowNoise noise) {
    int columns = layout.columns;
    float few = PilotHeuristics.SCARCE_PHOTONS.isOn() ? PilotHeuristics.FEW_PHOTONS.asFloat() : 0;
    scarceVariance = few * noise.photonVariance;
    System.arraycopy(spectra.means, 0, means[row % 3], 0, columns);
    System.arraycopy(noise.precision[0], 0, precisions[row % 3], 0, columns);
    float[] sums = lowPowers[row % 3];
    Arrays.fill(sums, 0);
    // The lowest frequency is left out, since an even slope shows in it.
    for (int i = 1; i < COUNT * COUNT; i++) {
      float[] one = spectra.power(row, 0, i / COUNT);
      float[] other = spectra.power(row, 1, i / COUNT);
      for (int column = 0, index = i % COUNT * columns; column < columns; column++, index++) {
        sums[column] += one[index] + other[index];
      }
    }
  }

  /** Finds a row's priors, which are small where the low frequencies show nothing but noise. */
  void findPriors(int row) {
    float empty = PilotHeuristics.EMPTY_POWER.asFloat();
    float least = PilotHeuristics.EMPTY_LEAST_EXCESS.asFloat();
    float halving =
        PilotHeuristics.EMPTY_AREA_PRIOR.isOn()
            ? PilotHeuristics.EMPTY_HALVING_EXCESS.asFloat()
            : 0;
    for (int column = 1; column < layout.columns - 1; column++) {
      float sum = 0;
      for (int dy = 0; dy < 3; dy++) {
        float[] powers = lowPowers[(row - 1 + dy) % 3];
        sum += powers[column - 1] + powers[column] + powers[column + 1];
      }
      float mean = sum / (9 * 2 * (COUNT * COUNT - 1));
      float excess = Math.max(0, mean - empty) + least;
      prior[column] = excess / (excess + halving);
    }
    layout.repeat(prior);
    System.arraycopy(prior, 0, lowPrior, 0, prior.length);
    float raise = PilotHeuristics.SCARCE_PRIOR.asFloat();
    for (int column = 0; column < layout.columns; column++) {
      float more = raise * scarcity(row, column);
      for (int kx = 0; kx < COUNT; kx++) {
        lowPrior[kx * layout.columns + column] += more;
      }
    }
  }

  float[] prior(int ky) {
    return ky < COUNT ? lowPrior : prior;
  }

  /**
   * out = the step of each window's mean to a blur of the means, where noise explains that step.
   */
  void smoothMeans(float[] out, int row) {
    boolean smooths = PilotHeuristics.SMOOTH_MEANS.isOn();
    float halving = PilotHeuristics.MEANS_SQUARED_STEP.asFloat();
    for (int column = 1; column < layout.columns - 1; column++) {
      float own = means[row % 3][column];
      float step = 0;
      boolean moves = smooths;
      for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) {
          float weight = (2 - dy * dy) * (2 - dx * dx) / 16f;
          step += weight * (means[(row + dy) % 3][column + dx] - own);
          moves &= precisions[(row + dy) % 3][column + dx] > 0;
        }
      }
      float squared = step * step * precisions[row % 3][column];
      out[column] = moves ? (1 - scarcity(row, column)) * step / (1 + squared / halving) : 0;
    }
  }

  /** From 0 with many photons to 1 with few. */
  private float scarcity(int row, int column) {
    float ratio = scarceVariance * precisions[row % 3][column];
    return 1 - 1 / (1 + ratio * ratio);
  }
}
