package tvpwl.pilot;

import tvpwl.grid.Grid;

/**
 * Changes a plane by scaling the waves in its windows. A subclass has the rule, which gives the
 * <i>odds</i> that a wave is signal: it then keeps the share odds/(1 + odds).
 */
abstract class WindowFilter {
  final Lanes lanes;

  /** Those of the plane that is changed. */
  final Waves waves;

  private final int margin;
  private final WindowWriter writer;

  WindowFilter(Lanes lanes, int margin) {
    this.lanes = lanes;
    this.margin = margin;
    waves = new Waves(lanes, margin);
    writer = new WindowWriter(lanes);
  }

  /**
   * Filters a plane that covers the windows' support in place. Only the core is then right.
   *
   * @param residual the data less the plane, for a rule that needs it
   * @param isIntensity whether a window's mean is an intensity, and so never taken for noise
   */
  final void apply(
      float[][] plane,
      float[][] residual,
      Windows windows,
      WindowNoise noise,
      boolean isIntensity) {
    for (int row = 0; row < windows.count(Grid.Y); row++) {
      noise.select(row, isIntensity);
      waves.read(plane, row, noise, isIntensity);
      readMore(residual, row, noise);
      int ready = row - margin;
      if (ready >= margin) {
        toChange(ready, isIntensity);
        writer.add(waves.coefficients(ready), ready, ready == margin, plane);
      }
    }
  }

  /** Takes in what else a rule needs of the row that has just been read. */
  void readMore(float[][] residual, int row, WindowNoise noise) {}

  /** Replaces a row's waves by the coefficients of what is to be added to the plane. */
  abstract void toChange(int row, boolean isIntensity);
}
