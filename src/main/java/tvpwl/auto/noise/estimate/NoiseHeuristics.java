package tvpwl.auto.noise.estimate;

import tvpwl.auto.heuristic.Fitted;
import tvpwl.auto.heuristic.Rule;

/**
 * The noise estimate's fitted constants and rules. A <i>threshold</i> is soft: its rule starts to
 * act there, and acts in full at twice that value. The other numbers in this package are derived,
 * bound the work, or were set by hand and are not refitted.
 */
final class NoiseHeuristics {
  private NoiseHeuristics() {}

  // Which DCT blocks are flat.

  /**
   * The share of the blocks, those with the least low-frequency power, that always counts as flat.
   * Larger lets more specimen in.
   */
  static final Fitted FLAT_SHARE = new Fitted(0.125);

  /**
   * The threshold from which a block is not flat, in standard errors of its low-frequency power
   * above that of those blocks.
   */
  static final Fitted FLAT_MARGIN = new Fitted(1);

  /** Clipped blocks show the spectrum of their few free pixels, so they count less. */
  static final Rule SKIP_CLIPPED_BLOCKS = new Rule();

  /** Where few whole blocks of 8×8 pixels fit between masks, smaller ones are used. */
  static final Rule SMALL_BLOCKS = new Rule();

  /** The threshold of a block's kurtosis from which it holds sharp spots. Gaussian noise has 3. */
  static final Fitted SPOT_KURTOSIS = new Fitted(3.8);

  /**
   * The threshold of the kurtosis from which the flat blocks hold spots, whatever their spectrum.
   * Noise of a few blurred photons has a high kurtosis too, but stays below this.
   */
  static final Fitted PHOTON_KURTOSIS = new Fitted(8);

  /**
   * The first model is fitted without isolated bright pixels. Those that it explains as single
   * photons are put back, and it is fitted again.
   */
  static final Rule KEEP_PHOTONS = new Rule();

  // The spectrum.

  /** The threshold for a correlation, in standard errors. Larger takes more noise for white. */
  static final Fitted SIGNIFICANCE = new Fitted(3.2);

  /**
   * If the power at the middle frequencies varies from block to block, it is texture. That may
   * reach the top frequencies too, so a slope of the spectrum there is not taken for correlation.
   */
  static final Rule DISCOUNT_TEXTURE = new Rule();

  /**
   * The threshold of that variation: see {@link FlatBlocks#unevenness}. Larger takes more sharp
   * texture for correlated noise.
   */
  static final Fitted TEXTURE_UNEVENNESS = new Fitted(0.15);

  /**
   * Sharp spots slope the top frequencies along both axes alike. Where there are spots, only the
   * difference between the axes is taken for correlation.
   */
  static final Rule DISCOUNT_SPOTS = new Rule();

  /**
   * If rounding explains the power at the top frequencies, a low-pass filter has removed the
   * detector's noise there. That noise is then sought at lower frequencies.
   */
  static final Rule FILTER_BY_ROUNDING = new Rule();

  /** The threshold of rounding's share in the highest frequencies. Smaller finds more filters. */
  static final Fitted ROUNDING_SHARE = new Fitted(0.35);

  /**
   * The threshold of the middle frequencies' unevenness that rules such a filter out. A specimen
   * with next to no noise, rounded into steps, is far more uneven than any filtered noise.
   */
  static final Fitted STEPS_UNEVENNESS = new Fitted(0.45);

  /**
   * A specimen only adds power, and most at low frequencies. So a dip at the middle frequencies
   * proves that the noise was filtered.
   */
  static final Rule FILTER_BY_NOTCH = new Rule();

  /** A filter's spectrum levels off towards frequency 0, where a specimen's goes on rising. */
  static final Rule FILTER_BY_PLATEAU = new Rule();

  /** The threshold of the log power's rise over the lowest frequencies that makes no plateau. */
  static final Fitted PLATEAU_RISE = new Fitted(0.9);

  /**
   * Where the spectrum does not level off, its rise over the lowest quarter of the frequencies is
   * left to the specimen.
   */
  static final Rule PLATEAU_ONLY = new Rule();

  /** Even after a filter, power counts as noise only where it is even from block to block. */
  static final Rule EVEN_POWER_ONLY = new Rule();

  /** The threshold of that unevenness, over the frequency. Larger counts more power as noise. */
  static final Fitted NOISE_UNEVENNESS = new Fitted(0.2);

  /** The spectrum is fitted again, under the variance that the first one gave. */
  static final Rule SECOND_SPECTRUM = new Rule();

  // The variance.

  /**
   * A bin's variance is measured in a band of high frequencies. This is the share of the usable
   * frequencies in the widest such band. Larger lets more specimen in.
   */
  static final Fitted WIDEST_BAND = new Fitted(0.36);

  /** A frequency is usable if the noise has this share of its mean power there. */
  static final Fitted USABLE_POWER = new Fitted(0.15);

  /** A narrower band of higher frequencies serves where it shows clearly less than the widest. */
  static final Rule NARROWER_BANDS = new Rule();

  /** A band's upper bound lies so many standard errors above its power. Larger keeps the widest. */
  static final Fitted BAND_CONFIDENCE = new Fitted(2);

  /**
   * The frequencies on the axes, and (1, 1), do not count against a block's flatness. They hold
   * gradients of the intensity, which do not reach the high frequencies.
   */
  static final Rule IGNORE_SLOPES = new Rule();

  /**
   * Strongly correlated (<i>coarse</i>) noise has to be measured at low frequencies, which
   * gradients do reach. It is also uneven by itself. So {@link #IGNORE_SLOPES} and {@link
   * #EDGES_BOUND} do not apply to it.
   */
  static final Rule COARSE_NOISE = new Rule();

  /** Noise is coarse from this power at frequency 0 on, where white noise has 1. */
  static final Fitted COARSE_POWER = new Fitted(4);

  /**
   * A bin is wider than the noise in its blocks' means. Narrower bins would sort the blocks by that
   * noise, and the gain would come out too low (regression dilution).
   */
  static final Rule WIDE_BINS = new Rule();

  /** The least span of a bin's upper half, in standard deviations of a block's mean. */
  static final Fitted BIN_WIDTH = new Fitted(1.9);

  /** The error that a bin's texture adds at most, as a share of its variance. */
  static final Fitted TEXTURE_ERROR = new Fitted(0.1);

  /** The threshold from which a bin has texture. See {@link VarianceBin#texture}. */
  static final Fitted TEXTURE = new Fitted(0.25);

  /** In a bin of edges, whose power is uneven, the variance is only an upper bound. */
  static final Rule EDGES_BOUND = new Rule();

  /** The upward error of such a bound, as a share of the variance. Larger trusts it less. */
  static final Fitted BOUND_ERROR = new Fitted(2);

  /**
   * This share of the typical variance is added to a variance before its relative error is taken.
   * Larger gives the darkest bins less weight.
   */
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

  // Places.

  /** Where the sample proves it, the variance gets a factor for each place. */
  static final Rule FACTOR_BY_PLACE = new Rule();

  /**
   * The proof: the variance of the factor's logarithm. A factor of 3 on a fiftieth of the image
   * gives 0.02, as does one of 1.4 on a quarter.
   */
  static final Fitted PLACE_EVIDENCE = new Fitted(0.02);

  /**
   * That variance is first divided by this power of the ratio of coarse to fine detail in the
   * noisier places. The ratio is 1 for noise, and 2 to 3 for grass or cloth in a photograph.
   */
  static final Fitted DOUBT_PER_STEEPNESS = new Fitted(1.5);

  /** The threshold of a log factor that was measured in very many cells. Less is taken as 0. */
  static final Fitted PLACE_TOLERANCE = new Fitted(0.15);

  /** What that threshold gains if one cell was measured. It falls with the root of their number. */
  static final Fitted PLACE_ERROR = new Fitted(0.8);

  /** Cells are not averaged across a step in their power, such as a seam in a mosaic. */
  static final Rule KEEP_STEPS = new Rule();

  /** The squared step in log power that cuts a single cell off. Larger blurs steps more. */
  static final Fitted PLACE_STEP = new Fitted(4);

  /** A cell that holds an edge or a spot tells nothing of the noise. */
  static final Rule SKIP_EDGES = new Rule();

  /** The threshold of an edge: the log of the two slopes' power over that of the fine filters. */
  static final Fitted EDGE_POWER = new Fitted(0.6);

  /** The threshold of a spot: the log of the cell's spikiness, which is 1 for Gaussian noise. */
  static final Fitted SPIKINESS = new Fitted(0.14);

  /** Power that falls with the frequency is texture, and proves no factor. */
  static final Rule DISCOUNT_SLOPE = new Rule();

  /**
   * The share of the power that counts as specimen, for each unit of that fall in its logarithm.
   * Texture through a lens with σ = 0.5 pixels falls by 0.47, and so counts in full.
   */
  static final Fitted SPECIMEN_PER_SLOPE = new Fitted(2.5);

  /** The fall that chance gives in one cell, and that is not counted. */
  static final Fitted SLOPE_ERROR = new Fitted(0.3);

  /** The rims of NaN masks get a factor of their own. */
  static final Rule NOISY_RIMS = new Rule();

  // Planes.

  /** A plane's noise is its own if its log variance is this far off the stack's, beyond chance. */
  static final Fitted PLANE_TOLERANCE = new Fitted(0.2);

  /** Planes that differ so, or by half as much in their correlation, get models of their own. */
  static final Rule MODEL_PER_PLANE = new Rule();
}
