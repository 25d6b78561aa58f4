package tvpwl.auto.pilot;

import tvpwl.auto.pilot.fourier.WindowLayout;

/**
 * The second pass, which thins out what the first one left. An image's spectrum falls with the
 * frequency, so a true coefficient has a strong one below it. The SNR is the geometric mean of its
 * own power and that at two thirds of its frequency, in the same direction.
 */
final class MiddleFilter extends WindowFilter {
  MiddleFilter(WindowLayout layout) {
    super(layout, Stage.MIDDLE.margin);
  }

  @Override
  void computeChange(int row, boolean isIntensity) {
    int columns = layout.columns;
    float snr = PilotHeuristics.MIDDLE_SNR.asFloat();
    for (int k = 0; k < layout.half; k++) {
      for (int direction = 0; direction < 2; direction++) {
        float[] lowerRow = spectra.power(row, direction, lower(k));
        for (int kx = 0; kx < layout.half; kx++) {
          System.arraycopy(lowerRow, lower(kx) * columns, factors, kx * columns, columns);
        }
        Kernels.wienerChangeOfMean(factors, spectra.power(row, direction, k), snr);
        spectra.scale(row, direction, k, factors);
      }
      spectra.toSeparable(row, k);
    }
    if (isIntensity) {
      spectra.clearMeans(row);
    }
  }

  private static int lower(int frequency) {
    return 2 * frequency / 3;
  }
}
