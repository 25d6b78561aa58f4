package tvpwl.auto.pilot;

import tvpwl.auto.pilot.fourier.InverseTransform;
import tvpwl.auto.pilot.fourier.Spectra;
import tvpwl.auto.pilot.fourier.WindowLayout;
import tvpwl.auto.pilot.fourier.WindowNoise;
import tvpwl.auto.pilot.fourier.Windows;
import tvpwl.image.grid.Grid;

/**
 * A Wiener filter on the windowed Fourier transform of a plane. A subclass estimates each
 * coefficient's signal-to-noise ratio SNR, and keeps the share SNR/(1 + SNR) of it.
 */
abstract class WindowFilter {
  final WindowLayout layout;

  /** Those of the plane that is changed. */
  final Spectra spectra;

  /** The factors on the coefficients of one direction and one frequency along y. */
  final float[] factors;

  private final int margin;
  private final InverseTransform inverse;

  WindowFilter(WindowLayout layout, int margin) {
    this.layout = layout;
    this.margin = margin;
    spectra = new Spectra(layout, margin);
    factors = new float[layout.length];
    inverse = new InverseTransform(layout);
  }

  /**
   * Filters a plane that covers the windows' support in place. Only the core is then right.
   *
   * @param residual the data less the plane, for a filter that needs it
   * @param isIntensity whether a window's mean is an intensity, and so never taken for noise
   */
  final void apply(
      float[][] plane,
      float[][] residual,
      Windows windows,
      WindowNoise noise,
      boolean isIntensity) {
    boolean raises = !isIntensity && PilotHeuristics.CHANGE_MARGIN.isOn();
    float varianceFactor = raises ? PilotHeuristics.CHANGE_VARIANCE.asFloat() : 1;
    for (int row = 0; row < windows.count(Grid.Y); row++) {
      noise.select(row, varianceFactor);
      spectra.read(plane, row, noise, isIntensity);
      onRowRead(residual, row, noise);
      int ready = row - margin;
      if (ready >= margin) {
        computeChange(ready, isIntensity);
        inverse.add(spectra.coefficients(ready), ready, ready == margin, plane);
      }
    }
  }

  /** Fills the tables that depend on fitted constants. It is called before each panel. */
  void prepare() {}

  /** Takes in what else a filter needs of the row that has just been read. */
  void onRowRead(float[][] residual, int row, WindowNoise noise) {}

  /** Replaces a row's coefficients by those of what is to be added to the plane. */
  abstract void computeChange(int row, boolean isIntensity);
}
