package tvpwl.auto.pilot;

import java.util.Arrays;
import tvpwl.auto.heuristic.Fitted;
import tvpwl.auto.pilot.fourier.Spectra;
import tvpwl.auto.pilot.fourier.WindowLayout;
import tvpwl.auto.pilot.fourier.WindowNoise;

/**
 * The last pass, in small windows, which checks the estimate against the data. Large windows smear
 * what is small or sharp: they take light from spots, and ring beside edges. Both show here as a
 * residual that is stronger than noise.
 *
 * <p>A coefficient of the residual is put back where it is strong in the windows around and at the
 * frequencies around, and the estimate has structure there. A coefficient of the estimate is
 * dropped where the residual is weak and the neighbouring frequencies are too, as in a ripple on a
 * flat ground. Let r and e be the powers of residual and estimate, with _w for their mean over 3×3
 * windows and _f for that over 3×3 frequencies. Each SNR is a power law in the frequency, times:
 *
 * <pre>
 * for the residual: (r_w⁴·r_f)²·e·(the mean of e in the window)
 * for the estimate: (r_w²·r_f·e_f²/e_w)²
 * </pre>
 *
 * The exponents were fitted, and then rounded.
 */
final class FineFilter extends WindowFilter {
  /** Added to a power, this keeps 0/0 and 0·∞ out. */
  private static final float TINY = 1e-9f;

  private final Spectra residualSpectra;

  /** The two power laws, by frequency along y. */
  private final float[][] restoring;

  private final float[][] keeping;

  private final float[] windowPower;
  private final float[] gains;
  private final float[] evidence;
  private final float[] overWindows;

  FineFilter(WindowLayout layout) {
    super(layout, Stage.FINE.margin);
    residualSpectra = new Spectra(layout, Stage.FINE.margin);
    restoring = new float[layout.half][layout.length];
    keeping = new float[layout.half][layout.length];
    windowPower = new float[layout.length];
    gains = new float[layout.length];
    evidence = new float[layout.length];
    overWindows = new float[layout.length];
  }

  @Override
  void prepare() {
    layout.powerLaw(
        restoring, PilotHeuristics.RESTORE_SNR.get(), -PilotHeuristics.RESTORE_FALLOFF.get());
    layout.powerLaw(keeping, PilotHeuristics.KEEP_SNR.get(), -PilotHeuristics.KEEP_FALLOFF.get());
  }

  @Override
  void onRowRead(float[][] residual, int row, WindowNoise noise) {
    residualSpectra.read(residual, row, noise, false);
  }

  @Override
  void computeChange(int row, boolean isIntensity) {
    spectra.meanPowerOfWindow(windowPower, row, floor(PilotHeuristics.WINDOW_FLOOR));
    for (int k = 0; k < layout.half; k++) {
      computeChange(row, 0, k);
      computeChange(row, 1, k);
      spectra.toSeparable(row, k);
    }
  }

  private static float floor(Fitted floor) {
    return PilotHeuristics.POWER_FLOORS.isOn() ? floor.asFloat() : TINY;
  }

  private void computeChange(int row, int direction, int k) {
    float residualFloor = floor(PilotHeuristics.RESIDUAL_FLOOR);
    float floor = floor(PilotHeuristics.ESTIMATE_FLOOR);
    // evidence = r_w²·r_f, and gains = r_w⁴·r_f
    residualSpectra.meanPowerOverFrequencies(evidence, row, direction, k, residualFloor);
    residualSpectra.meanPowerOverWindows(gains, row, direction, k, residualFloor);
    Kernels.timesSquareAndFourthPower(evidence, gains);
    if (PilotHeuristics.RESTORE_RESIDUAL.isOn()) {
      Kernels.wienerGain(gains, spectra.power(row, direction, k), windowPower, restoring[k], floor);
    } else {
      Arrays.fill(gains, 0);
    }
    if (PilotHeuristics.DROP_RIPPLES.isOn()) {
      spectra.meanPowerOverFrequencies(factors, row, direction, k, floor);
      spectra.meanPowerOverWindows(overWindows, row, direction, k, floor);
      Kernels.wienerChangeOfRatio(factors, evidence, overWindows, keeping[k]);
    } else {
      Arrays.fill(factors, 0);
    }
    spectra.blend(row, direction, k, factors, residualSpectra, gains);
  }
}
