package tvpwl.auto.pilot;

import tvpwl.auto.pilot.fourier.WindowLayout;
import tvpwl.auto.pilot.fourier.WindowNoise;

/**
 * The first pass, in large windows. One coefficient's power is a poor guide, since it scatters as
 * widely as the noise. Structures last from window to window and spread over neighbouring
 * frequencies, which noise does not. So the SNR is the product of those two mean powers, a power
 * law in the frequency, and a prior from {@link LowFrequencies}.
 */
final class BroadFilter extends WindowFilter {
  private final float[][] powerLaw;
  private final float[] overFrequencies;
  private final LowFrequencies low;

  BroadFilter(WindowLayout layout) {
    super(layout, Stage.BROAD.margin);
    powerLaw = new float[layout.half][layout.length];
    overFrequencies = new float[layout.length];
    low = new LowFrequencies(layout);
  }

  @Override
  void prepare() {
    layout.powerLaw(
        powerLaw, PilotHeuristics.BROAD_SNR.get(), -PilotHeuristics.BROAD_FALLOFF.get());
  }

  @Override
  void onRowRead(float[][] residual, int row, WindowNoise noise) {
    low.read(row, spectra, noise);
  }

  @Override
  void computeChange(int row, boolean isIntensity) {
    low.findPriors(row);
    for (int k = 0; k < layout.half; k++) {
      for (int direction = 0; direction < 2; direction++) {
        spectra.meanPowerOverWindows(factors, row, direction, k, 0);
        spectra.meanPowerOverFrequencies(overFrequencies, row, direction, k, 0);
        Kernels.wienerChangeOfProduct(factors, overFrequencies, low.prior(k), powerLaw[k]);
        spectra.scale(row, direction, k, factors);
      }
      spectra.toSeparable(row, k);
    }
    if (isIntensity) {
      low.smoothMeans(spectra.meansIn(row), row);
    }
  }
}
