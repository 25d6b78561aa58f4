package tvpwl.auto.pilot;

import tvpwl.auto.heuristic.Fitted;
import tvpwl.auto.heuristic.Rule;

/**
 * The pilot's rules, each followed by its fitted constants. Powers are in units of the noise's
 * variance. SNR is the estimate of a coefficient's signal-to-noise ratio that sets its Wiener gain.
 */
final class PilotHeuristics {
  /** The first pass: see {@link BroadFilter}. */
  static final Rule BROAD_PASS = new Rule();

  /** The factor on its SNR. Larger keeps more detail, and more noise for the later passes. */
  static final Fitted BROAD_SNR = new Fitted(0.155);

  /** Its SNR falls with this power of the frequency. Larger favours coarse structure. */
  static final Fitted BROAD_FALLOFF = new Fitted(0.8);

  /** The first pass keeps less where the low frequencies around show only noise. */
  static final Rule EMPTY_AREA_PRIOR = new Rule();

  /** Their mean power up to which an area counts as empty. Larger smooths dim areas more. */
  static final Fitted EMPTY_POWER = new Fitted(1.1);

  /** The power beyond that at which the SNR is halved. Larger smooths dim areas more. */
  static final Fitted EMPTY_HALVING_EXCESS = new Fitted(0.15);

  /** Added to that excess. Larger keeps more in an empty area. */
  static final Fitted EMPTY_LEAST_EXCESS = new Fitted(0.055);

  /** The first pass blurs the means of its windows, where noise explains their differences. */
  static final Rule SMOOTH_MEANS = new Rule();

  /** The squared step, in variances, that a mean makes only half of. Larger blurs more. */
  static final Fitted MEANS_SQUARED_STEP = new Fitted(0.5);

  /**
   * With few photons, light that moves over a window's width is a large share of all there is. So
   * the first pass then keeps more of the low frequencies, and leaves the means.
   */
  static final Rule SCARCE_PHOTONS = new Rule();

  /** The photons in a pixel at which that has half its effect. Larger extends it to more light. */
  static final Fitted FEW_PHOTONS = new Fitted(1);

  /** What it adds to the prior of the low frequencies. Larger moves less light, but mottles. */
  static final Fitted SCARCE_PRIOR = new Fitted(1.6);

  /** The second pass: see {@link MiddleFilter}. */
  static final Rule MIDDLE_PASS = new Rule();

  /** The factor on its SNR. Larger keeps more detail and more noise. */
  static final Fitted MIDDLE_SNR = new Fitted(2);

  /** The third pass puts back what was removed and is stronger than noise. */
  static final Rule RESTORE_RESIDUAL = new Rule();

  /** The factor on the SNR of that. Larger puts back more light, and more noise. */
  static final Fitted RESTORE_SNR = new Fitted(0.009);

  /** That SNR falls with this power of the frequency. Larger puts back less fine detail. */
  static final Fitted RESTORE_FALLOFF = new Fitted(5.6);

  /** The third pass drops weak ripples from the estimate. */
  static final Rule DROP_RIPPLES = new Rule();

  /** The factor on the SNR of the estimate there. Larger drops less. */
  static final Fitted KEEP_SNR = new Fitted(3600);

  /** That SNR falls with this power of the frequency. Larger drops more fine detail. */
  static final Fitted KEEP_FALLOFF = new Fitted(5);

  /** The third pass adds a floor to its powers, so that none alone makes an SNR 0. */
  static final Rule POWER_FLOORS = new Rule();

  /** That of the residual. Larger keeps more where the earlier passes removed little. */
  static final Fitted RESIDUAL_FLOOR = new Fitted(0.15);

  /** That of the estimate. Larger puts back more of a spot that the estimate has lost. */
  static final Fitted ESTIMATE_FLOOR = new Fitted(0.012);

  /** That of a whole window of the estimate. Larger puts back more on a flat ground. */
  static final Fitted WINDOW_FLOOR = new Fitted(0.0015);

  /** The last step: see {@link Diffusion}. */
  static final Rule DIFFUSION = new Rule();

  /** The difference, in σ, at which its conductance is halved. Larger smooths stronger edges. */
  static final Fitted DIFFUSION_THRESHOLD = new Fitted(0.56);

  /** For correlated noise, that difference grows with {@link Pilot#grain}. */
  static final Rule DIFFUSION_GRAIN = new Rule();

  /** The width in pixels over which that sums the correlation. Larger smooths coarse noise more. */
  static final Fitted GRAIN_WIDTH = new Fitted(3);

  /**
   * A window that catches few photons may show too low a mean, and so too low a variance. One
   * photon would then pass for a spot, so the variance is read at a few photons more.
   */
  static final Rule MISSED_PHOTONS = new Rule();

  /** How many, in the whole window. Larger smooths a nearly dark ground more. */
  static final Fitted MISSED_PHOTON_COUNT = new Fitted(3);

  /** A group of planes has more coefficients to pass for signal, so its variance is raised. */
  static final Rule GROUP_MARGIN = new Rule();

  /** The factor on that variance. Larger smooths stacks more, and lowers brief events. */
  static final Fitted GROUP_VARIANCE = new Fitted(1.3);

  /** Changes between planes are mostly noise, so their variance is raised further. */
  static final Rule CHANGE_MARGIN = new Rule();

  /** The factor on that variance. Larger smooths more along z and t. */
  static final Fitted CHANGE_VARIANCE = new Fitted(1.15);

  /** Where a group's planes are copies of one, all their noise is taken to be in their mean. */
  static final Rule COPIED_PLANES = new Rule();

  /** A window across the border sees pixels twice, which changes its noise spectrum. */
  static final Rule MIRRORED_NOISE = new Rule();

  /** Pixels that were filled in count as less noisy than the others. */
  static final Rule LESS_NOISE_IN_GAPS = new Rule();

  /** The share of the variance that they count with. Larger smooths more beside a mask. */
  static final Fitted GAP_VARIANCE = new Fitted(0.65);

  /** An isolated missing pixel is filled from its nearest neighbours alone. */
  static final Rule ISOLATED_GAPS = new Rule();

  /** The {@link SliceLikeness} above which z gains more than it smears. Larger takes z less. */
  static final Fitted ALIKE = new Fitted(0.4);

  /** The likeness above which a notice advises z. Larger advises it less often. */
  static final Fitted CLEARLY_ALIKE = new Fitted(0.55);

  /** The likeness under which one channel rules z out for all. Larger takes z less often. */
  static final Fitted UNLIKE = new Fitted(0.2);

  /** The likeness of the noise above which slices stay apart. Larger takes z more often. */
  static final Fitted SHARED_NOISE = new Fitted(0.3);

  private PilotHeuristics() {}
}
