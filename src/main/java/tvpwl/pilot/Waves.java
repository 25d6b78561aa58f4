package tvpwl.pilot;

import java.util.Arrays;

/**
 * The last rows of windows that were read from a plane, as plane waves with their energies.
 *
 * <p>The four products of a cosine or sine along x with one along y are turned into two waves of
 * mirrored directions, so that a slanted structure shows in one and not in the other. An energy is
 * in units of the noise's variance in that wave, and so is about 1 where there is only noise.
 */
final class Waves {
  private static final int COSINES = 0;
  private static final int SINES = 1;

  /** The product that a constant shows in, by column, for the row that was read last. */
  final float[] means;

  private final Lanes lanes;
  private final WindowReader reader;

  /** By row of windows, in a ring; then cosines or sines along x, and coefficient along y. */
  private final float[][][][] coefficients;

  /** By row of windows, in a ring; then direction, and frequency along y. */
  private final float[][][][] energies;

  /** The margin is how many rows of windows are read ahead of the one that is filtered. */
  Waves(Lanes lanes, int margin) {
    this.lanes = lanes;
    means = new float[lanes.columns];
    reader = new WindowReader(lanes);
    coefficients = new float[1 + margin][2][lanes.side][lanes.length];
    energies = new float[1 + 2 * margin][2][lanes.half][lanes.length];
  }

  /** The arrays of lanes that this holds, for each pixel of a window's side. */
  static int arrays(int margin) {
    return WindowReader.ARRAYS + 2 * (1 + margin) + (1 + 2 * margin);
  }

  /** Reads the next row, for which the noise has been made ready. */
  void read(float[][] plane, int row, WindowNoise noise, boolean withoutMeans) {
    float[][][] parts = coefficients(row);
    reader.read(plane, row, parts);
    noise.clearUnknown(parts);
    System.arraycopy(parts[COSINES][0], 0, means, 0, means.length);
    if (withoutMeans) {
      clearMeans(row);
    }
    float[][][] energy = energies[row % energies.length];
    for (int k = 0; k < lanes.half; k++) {
      turn(parts, k);
      for (int direction = 0; direction < 2; direction++) {
        float[][] wave = parts[direction];
        Formula.ENERGY.run(energy[direction][k], wave[k], wave[lanes.half + k], noise.precision[k]);
      }
    }
  }

  float[][][] coefficients(int row) {
    return coefficients[row % coefficients.length];
  }

  /** By lane. */
  float[] energy(int row, int direction, int k) {
    return energies[row % energies.length][direction][k];
  }

  /** out = floor + the mean energy of the same wave in the 3×3 windows around. */
  void energyAround(float[] out, int row, int direction, int k, float floor) {
    float[] above = energy(row - 1, direction, k);
    float[] below = energy(row + 1, direction, k);
    lanes.meanOverColumns(out, above, energy(row, direction, k), below, floor);
  }

  /** out = floor + the mean energy of the 3×3 frequencies around, in the same window. */
  void energyOfAlike(float[] out, int row, int direction, int k, float floor) {
    float[] lower = energy(row, direction, Math.max(0, k - 1));
    float[] higher = energy(row, direction, Math.min(lanes.half - 1, k + 1));
    lanes.meanOverFrequencies(out, lower, energy(row, direction, k), higher, floor);
  }

  /** Multiplies a wave by a factor for each lane. */
  void scale(int row, int direction, int k, float[] factors) {
    float[][] wave = coefficients(row)[direction];
    Formula.SCALE.run(wave[k], wave[lanes.half + k], factors);
  }

  /** Multiplies a wave by its own factors, and adds another plane's wave times the others. */
  void blend(int row, int direction, int k, float[] own, Waves other, float[] factors) {
    float[][] wave = coefficients(row)[direction];
    float[][] added = other.coefficients(row)[direction];
    Formula.BLEND.run(wave[k], own, added[k], factors);
    Formula.BLEND.run(wave[lanes.half + k], own, added[lanes.half + k], factors);
  }

  /** Turns the waves of one frequency along y back into products, which doubles them. */
  void turnBack(int row, int k) {
    turn(coefficients(row), k);
  }

  /** The array that starts with the one product that a constant shows in. */
  float[] meansIn(int row) {
    return coefficients(row)[COSINES][0];
  }

  void clearMeans(int row) {
    Arrays.fill(meansIn(row), 0, lanes.columns, 0);
  }

  private void turn(float[][][] parts, int k) {
    int sine = lanes.half + k;
    float[][] cosines = parts[COSINES];
    float[][] sines = parts[SINES];
    Formula.BUTTERFLY.run(cosines[k], sines[sine], cosines[k], sines[sine]);
    Formula.BUTTERFLY.run(sines[k], cosines[sine], sines[k], cosines[sine]);
  }
}
