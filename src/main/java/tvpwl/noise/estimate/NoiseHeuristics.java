package tvpwl.noise.estimate;

import tvpwl.heuristic.Fitted;
import tvpwl.heuristic.Rule;

/**
 * The noise estimate's fitted constants and rules. A <i>threshold</i> is soft: its rule starts to
 * act there, and acts in full at twice that value. All other numbers in this package are derived,
 * or only bound the work.
 */
final class NoiseHeuristics {
  private NoiseHeuristics() {}

  // Which blocks are flat.

  /** The share of the blocks that is always taken for flat. Larger lets more specimen in. */
  static final Fitted FLAT_SHARE = new Fitted(0.125);

  /** The threshold from which a block is not flat, in standard errors above those blocks. */
  static final Fitted FLAT_MARGIN = new Fitted(1);

  /** Clipped blocks show the spectrum of their few free pixels, so they count less. */
  static final Rule SKIP_CLIPPED_BLOCKS = new Rule();

  /** Where few whole blocks of 8×8 pixels fit between masks, smaller ones are used. */
  static final Rule SMALL_BLOCKS = new Rule();

  /** The threshold of a block's kurtosis from which it holds sharp spots. Gaussian noise has 3. */
  static final Fitted SPOT_KURTOSIS = new Fitted(3.8);

  /** The threshold from which blobs are too sparse to be blurred photons, whatever else shows. */
  static final Fitted PHOTON_KURTOSIS = new Fitted(8);

  /** Lone spikes that the first model explains as photons come back into the sample. */
  static final Rule KEEP_PHOTONS = new Rule();

  // The spectrum.

  /** The threshold for a correlation, in standard errors. Larger takes more noise for white. */
  static final Fitted SIGNIFICANCE = new Fitted(2.5);

  /** Power that is uneven in the middle frequencies is texture, and may reach the highest too. */
  static final Rule DISCOUNT_TEXTURE = new Rule();

  /** The threshold of that unevenness. Larger takes more sharp texture for correlated noise. */
  static final Fitted TEXTURE_UNEVENNESS = new Fitted(0.15);

  /** Sharp spots reach the highest frequencies along both axes alike. */
  static final Rule DISCOUNT_SPOTS = new Rule();

  /** Where the highest frequencies hold only rounding, the detector's noise lies further in. */
  static final Rule FILTER_BY_ROUNDING = new Rule();

  /** The threshold of rounding's share in the highest frequencies. Smaller finds more filters. */
  static final Fitted ROUNDING_SHARE = new Fitted(0.35);

  /** A specimen only adds power, and most at low frequencies, so a notch proves a filter. */
  static final Rule FILTER_BY_NOTCH = new Rule();

  /** A filter's spectrum levels off towards frequency 0, where a specimen's goes on rising. */
  static final Rule FILTER_BY_PLATEAU = new Rule();

  /** The threshold of the log power's rise over the lowest frequencies that makes no plateau. */
  static final Fitted PLATEAU_RISE = new Fitted(0.9);

  /** Where there is no plateau, the rise over the lowest quarter is the specimen's. */
  static final Rule PLATEAU_ONLY = new Rule();

  /** Even after a filter, power counts as noise only where it is even from block to block. */
  static final Rule EVEN_POWER_ONLY = new Rule();

  /** The threshold of that unevenness, over the frequency. Larger counts more power as noise. */
  static final Fitted NOISE_UNEVENNESS = new Fitted(0.2);

  /** The spectrum is fitted again, under the variance that the first one gave. */
  static final Rule SECOND_SPECTRUM = new Rule();

  // The variance.

  /** The share of the usable frequencies that the widest band has. Larger lets more specimen in. */
  static final Fitted WIDEST_BAND = new Fitted(0.36);

  /** A frequency is usable if the noise has this share of its mean power there. */
  static final Fitted USABLE_POWER = new Fitted(0.15);

  /** A narrower band of higher frequencies serves where it shows clearly less than the widest. */
  static final Rule NARROWER_BANDS = new Rule();

  /** A slope or a soft bump does not reach the high frequencies, so it is no texture. */
  static final Rule IGNORE_SLOPES = new Rule();

  /** Coarse noise is measured right beside the specimen's frequencies, so slopes disturb it too. */
  static final Rule COARSE_NOISE = new Rule();

  /** Noise is coarse from this power at frequency 0 on, where white noise has 1. */
  static final Fitted COARSE_POWER = new Fitted(4);

  /** Bins that are narrower than the noise in the blocks' means would flatten the line. */
  static final Rule WIDE_BINS = new Rule();

  /** The standard deviations of a block's mean that a bin's upper half then spans. */
  static final Fitted BIN_WIDTH = new Fitted(1.9);

  /** The error that a bin's texture adds at most, as a share of its variance. */
  static final Fitted TEXTURE_ERROR = new Fitted(0.1);

  /** The threshold from which a bin has texture. See {@link VarianceBin#texture}. */
  static final Fitted TEXTURE = new Fitted(0.25);

  /** In a bin of edges, whose power is uneven, the variance is only an upper bound. */
  static final Rule EDGES_BOUND = new Rule();

  /** So it is in a bin of sharp spots, whose power still falls within the highest frequencies. */
  static final Rule SPOTS_BOUND = new Rule();

  /** The threshold of the bin's kurtosis for that. */
  static final Fitted BOUND_KURTOSIS = new Fitted(6);

  /** The upward error of such a bound, as a share of the variance. Larger trusts it less. */
  static final Fitted BOUND_ERROR = new Fitted(2);

  /** The threshold of the log power's fall from the widest band to the one that is used. */
  static final Fitted SPOT_FALL = new Fitted(0.5);

  /** A variance of this share of the typical one is negligible, and needs no closer fit. */
  static final Fitted NEGLIGIBLE_VARIANCE = new Fitted(0.2);

  /** A bin that lies far off the line, by its edges or by clipping, has no say in it. */
  static final Rule REJECT_FAR_BINS = new Rule();

  /** A gain that the bins do not prove is taken as 0. */
  static final Rule GAIN_TEST = new Rule();

  /** The threshold for that proof, in standard errors. */
  static final Fitted GAIN_SIGNIFICANCE = new Fitted(3.2);

  /** The model leaves its line to follow a bin that lies clearly off it. */
  static final Rule BEND = new Rule();

  /** That is so many standard errors. Larger keeps closer to the line. */
  static final Fitted BEND_SIGNIFICANCE = new Fitted(3);

  /** Only a bin with no texture can show that the line is too low. */
  static final Rule BEND_UP_IF_FLAT = new Rule();

  // Planes.

  /** A plane's noise is its own if its log variance is this far off the stack's, beyond chance. */
  static final Fitted PLANE_TOLERANCE = new Fitted(0.2);

  /** Planes that differ so, or by half as much in their correlation, get models of their own. */
  static final Rule MODEL_PER_PLANE = new Rule();
}
