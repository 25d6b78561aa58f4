package tvpwl.auto.noise.defect;

import tvpwl.auto.heuristic.Fitted;
import tvpwl.auto.heuristic.Rule;

/** The fitted constants and the rules that tell masks, hot pixels and stripes from the specimen. */
final class DefectHeuristics {
  /** A value whose runs mostly end in a step of one grey level is data, with noise below that. */
  static final Rule ROUNDED_NOISE = new Rule();

  /** A value that mostly recurs just past its runs is data: the background between photons. */
  static final Rule DARK_BACKGROUND = new Rule();

  /** A sample's least or greatest value that the noise reaches is masked only in large squares. */
  static final Rule CLIPPED_NOISE = new Rule();

  /** The share of its runs after which such a value recurs. Larger masks more clipped pixels. */
  static final Fitted CLIPPED_RECURRENCE = new Fitted(0.1);

  /** A least or greatest value that the noise does not reach is masked even in pairs of pixels. */
  static final Rule THIN_MASKS = new Rule();

  /** Short runs of many values all over an image are enlarged pixels, and are not masked. */
  static final Rule ENLARGED_PIXELS = new Rule();

  /** The ends of such runs, per pixel, that show it. Larger masks more of an enlarged image. */
  static final Fitted ENLARGED_ENDS = new Fitted(0.05);

  /** An outlier's least height, in standard deviations of the noise. Larger finds fewer. */
  static final Fitted OUTLIER_HEIGHT = new Fitted(11);

  /**
   * A usual point-spread function (PSF) one pixel from its peak, as a share of that peak. A
   * Gaussian of σ = 0.7 pixels has 0.36. It is also the share of an outlier's height that is <i>a
   * like height</i> in the rules below, and it bounds the neighbours of a {@link #SINGLE_LINES
   * single line}. Larger finds more outliers.
   */
  static final Fitted USUAL_PSF = new Fitted(0.27);

  /** The standard deviations by which an outlier's neighbours stay under it. Larger finds fewer. */
  static final Fitted PSF_MARGIN = new Fitted(2.6);

  /** That share for the sharpest PSF, of σ = 0.5. Larger takes more bright spots for outliers. */
  static final Fitted SHARPEST_PSF = new Fitted(0.12);

  /** A pixel on the flank of a spot is no outlier. */
  static final Rule FLANKS = new Rule();

  /** A pixel is no outlier where a line or an edge of a like height runs through it. */
  static final Rule LINES = new Rule();

  /** A pixel is no outlier unless it also stands out from the texture around it. */
  static final Rule TEXTURE = new Rule();

  /** Its least height there, in robust standard deviations of the texture. Larger finds fewer. */
  static final Fitted HEIGHT_IN_TEXTURE = new Fitted(8);

  /** Outliers are sought again beside those that were found, which may have hidden them. */
  static final Rule CLUSTERS = new Rule();

  /** The wavelet threshold, in standard deviations. Larger takes more structure for stripes. */
  static final Fitted STRIPE_THRESHOLD = new Fitted(3.2);

  /**
   * The stripes' level at a wavelet scale follows from the finest scale, as for white noise, but is
   * capped by what that scale itself shows. A repeating pattern has less at coarse scales.
   */
  static final Rule REPEATING_STRIPES = new Rule();

  /** The factor on that cap. Larger takes more coarse structure for stripes. */
  static final Fitted SCALE_ALLOWANCE = new Fitted(1.1);

  /** A wavelet coefficient is structure if the one at the next coarser scale clearly is. */
  static final Rule PARENT_SCALE = new Rule();

  /** A strong offset of one line is a stripe, since a lens would have spread a structure. */
  static final Rule SINGLE_LINES = new Rule();

  /** Its least height, in standard deviations of all offsets. Larger leaves more such lines. */
  static final Fitted SINGLE_LINE_HEIGHT = new Fitted(3.6);

  /**
   * What <i>clearly</i> means in two tests: a coarser wavelet coefficient over its threshold, and
   * the offsets that both halves of the lines share over those in which they differ. Larger keeps
   * less structure, and reports fewer stripes.
   */
  static final Fitted CLEAR_RATIO = new Fitted(1.5);

  private DefectHeuristics() {}
}
