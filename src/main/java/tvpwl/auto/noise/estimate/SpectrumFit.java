package tvpwl.auto.noise.estimate;

import static tvpwl.auto.noise.estimate.NoiseHeuristics.DISCOUNT_SPOTS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.DISCOUNT_TEXTURE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.EVEN_POWER_ONLY;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.FILTER_BY_NOTCH;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.FILTER_BY_PLATEAU;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.FILTER_BY_ROUNDING;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.NOISE_UNEVENNESS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.PHOTON_KURTOSIS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.PLATEAU_ONLY;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.PLATEAU_RISE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.ROUNDING_SHARE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.SIGNIFICANCE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.SPOT_KURTOSIS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.TEXTURE_UNEVENNESS;

import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.SoftDecision;

/**
 * Separates the noise's power spectrum N from the specimen's, in the spectrum F of the flattest
 * blocks.
 *
 * <p>A lens passes next to nothing in the top quarter of the frequencies along either axis, so
 * there F is noise. Detectors and resampling mostly filter along x and along y in turn, which makes
 * N separable. Then those frequencies give all of it:
 *
 * <pre>N(u, v) = F(u, top) · F(top, v) / F(top, top)</pre>
 *
 * <p>Where they are level, the noise is white. What F has beyond that N is specimen, unless the
 * image shows that it went through some other filter. Then it is noise too, as far as it is even
 * from block to block. N never exceeds F. The code holds logarithms of powers, so that product is a
 * sum there.
 */
final class SpectrumFit {
  /**
   * The user is warned of a coarse grain if all the even power is this many times what was taken
   * for noise.
   */
  private static final double SUSPICIOUS_POWER = 2;

  /**
   * The warning also needs a specimen besides the grain: the variance of the blocks' means must be
   * this many times the even power.
   */
  private static final double LEAST_SPECIMEN = 4;

  private final FlatBlocks flat;

  /** F, as measured and smoothed. */
  private final FrequencyTable power;

  private final FrequencyTable smoothPower;
  private final FrequencyTable unevenness;

  /** A quarter of the frequencies along an axis, and the first of the top quarter. */
  private final int quarter;

  private final int top;

  /** F(top, top). */
  private final double corner;

  /**
   * The least significant difference between two means of F, each over quarter × quarter
   * frequencies.
   */
  private final double leastDifference;

  /** From 0 to 1, how surely a notch, or top frequencies of mere rounding, prove a filter. */
  private final double provenFilter;

  /** From 0 to 1, how surely the flat blocks hold sharp spots. */
  private final double spots;

  /** From 0 to 1, how surely F goes on rising to frequency 0, as only a specimen's does. */
  private final double noPlateau;

  /**
   * For x, the greatest less the least of F(u, top) over u; for y, the same of F(top, v). It is 0
   * for white noise.
   */
  private final double[] range = new double[2];

  /** What is left of that range without texture, spots and chance. */
  private final double[] noiseRange = new double[2];

  private SpectrumFit(FlatBlocks flat, double quantum) {
    this.flat = flat;
    power = flat.logPower();
    smoothPower = power.smoothed();
    unevenness = flat.unevenness();
    quarter = (flat.side + 1) / 4;
    top = flat.side - quarter;
    corner = power.mean(top, top, quarter, quarter);
    // The logarithm of the mean of n squares has a variance of 2/n, and a difference twice that.
    leastDifference = SIGNIFICANCE.get() * 2 / Math.sqrt(flat.effectiveCount) / quarter;
    // Rounding adds white noise of variance quantum²/12.
    double share = quantum / flat.variance * quantum / 12 / StrictMath.exp(corner);
    double rounded =
        FILTER_BY_ROUNDING.isOn() ? SoftDecision.above(share, ROUNDING_SHARE.get()) : 0;
    // The deepest of several means over 2×2 frequencies is about half as exact.
    double notched = FILTER_BY_NOTCH.isOn() ? SoftDecision.above(notch(), 2 * leastDifference) : 0;
    provenFilter = Math.max(rounded, notched);
    spots = DISCOUNT_SPOTS.isOn() ? findSpots() : 0;
    findRanges();
    int eighth = quarter / 2;
    double second = power.mean(eighth, eighth, eighth, eighth);
    double rise = power.mean(0, 0, eighth, eighth) - second;
    // A wide filter's log power is a parabola, which still rises by over half of its step before.
    // So is that of a lens, so this is allowed for only where the top frequencies show a filter.
    double before = second - power.mean(quarter, quarter, eighth, eighth);
    double filtered = SoftDecision.above(Math.min(range[0], range[1]), leastDifference);
    noPlateau = SoftDecision.above(rise, Math.max(PLATEAU_RISE.get(), filtered * before / 2));
  }

  /**
   * The spectrum in square blocks of at least 8 pixels.
   *
   * @param noise the model so far
   * @param quantum the step that the values are rounded to
   */
  static Spectrum of(DctBlocks blocks, Noise noise, double quantum) {
    FlatBlocks flat = new FlatBlocks(blocks, noise);
    SpectrumFit fit = new SpectrumFit(flat, quantum);
    FrequencyTable separable = fit.separable();
    FrequencyTable excess = fit.evenExcess(separable);
    double filtered = fit.otherFilter();
    FrequencyTable found = withExcess(separable, excess, filtered);
    double evenPower = withExcess(separable, excess, 1).meanOfExponentials();
    boolean leavesGrain =
        evenPower >= SUSPICIOUS_POWER * found.meanOfExponentials()
            && blocks.varianceOfMeans() > LEAST_SPECIMEN * evenPower * flat.variance;
    boolean white = filtered == 0 && fit.noiseRange[0] == 0 && fit.noiseRange[1] == 0;
    return new Spectrum(
        white ? Correlation.WHITE : Spectrum.correlation(found),
        new double[] {flat.stripes(1, 0), flat.stripes(0, 1)},
        leavesGrain);
  }

  /**
   * The separable spectrum plus a share of the excess. A negative excess counts in full, since the
   * noise cannot have more power than was measured.
   */
  private static FrequencyTable withExcess(
      FrequencyTable separable, FrequencyTable excess, double share) {
    return FrequencyTable.of(
        excess.side,
        (x, y) -> separable.at(x, y) + Math.min(excess.at(x, y), share * excess.at(x, y)));
  }

  /** For axis 0, the mean of F(u, top) − F(top, top) over some u. For axis 1, the same over v. */
  private double profile(FrequencyTable table, int axis, int first, int count) {
    return axis == 0
        ? table.mean(first, top, count, quarter) - corner
        : table.mean(top, first, quarter, count) - corner;
  }

  /** F over a square on the diagonal, less what a separable spectrum would have there. */
  private double beyondSeparable(int first, int count) {
    double separable = corner + profile(power, 0, first, count) + profile(power, 1, first, count);
    return power.mean(first, first, count, count) - separable;
  }

  /**
   * Sharp spots and blurred photons both have a high kurtosis, but only blurred photons have a
   * separable spectrum. Spots on white noise give a sum of two separable spectra, which has more
   * power at the lowest frequencies than its top ones predict. A proven filter may do that too.
   */
  private double findSpots() {
    double notSeparable =
        (1 - provenFilter) * SoftDecision.above(beyondSeparable(0, quarter), leastDifference);
    return Math.max(
        notSeparable * SoftDecision.above(flat.kurtosis, SPOT_KURTOSIS.get()),
        SoftDecision.above(flat.kurtosis, PHOTON_KURTOSIS.get()));
  }

  private void findRanges() {
    for (int axis = 0; axis < 2; axis++) {
      double least = 0;
      double most = 0;
      // Straight edges fill the frequencies beside an axis, so the lowest quarter has no say.
      for (int first = quarter - 1; first <= top; first++) {
        least = Math.min(least, profile(power, axis, first, quarter));
        most = Math.max(most, profile(power, axis, first, quarter));
      }
      range[axis] = most - least;
    }
    double middle = middleUnevenness();
    double texture =
        DISCOUNT_TEXTURE.isOn() ? SoftDecision.above(middle, TEXTURE_UNEVENNESS.get()) : 0;
    double ofSpots = spots * Math.min(range[0], range[1]);
    double largestRange = (1 - texture) * (Math.max(range[0], range[1]) - ofSpots);
    for (int axis = 0; axis < 2; axis++) {
      noiseRange[axis] =
          (1 - texture)
              * (range[axis] - ofSpots)
              * SoftDecision.above(largestRange, leastDifference);
    }
  }

  /** N(u, v) by the formula above, with each axis's profile scaled down to its noise range. */
  private FrequencyTable separable() {
    double[][] profiles = new double[2][flat.side];
    for (int axis = 0; axis < 2; axis++) {
      for (int i = 0; noiseRange[axis] > 0 && i < flat.side; i++) {
        profiles[axis][i] = noiseRange[axis] / range[axis] * profile(smoothPower, axis, i, 1);
      }
    }
    return FrequencyTable.of(flat.side, (x, y) -> corner + profiles[0][x] + profiles[1][y]);
  }

  /**
   * From 0 to 1, how surely the noise went through a filter that the separable spectrum misses. The
   * evidence is a proven filter, or a correlation along both axes with a plateau at the lowest
   * frequencies.
   */
  private double otherFilter() {
    double correlated = SoftDecision.above(Math.min(noiseRange[0], noiseRange[1]), leastDifference);
    double plateau = FILTER_BY_PLATEAU.isOn() ? correlated * (1 - noPlateau) : 0;
    double steps = SoftDecision.above(middleUnevenness(), NoiseHeuristics.STEPS_UNEVENNESS.get());
    return (1 - spots) * (1 - steps) * Math.max(provenFilter, plateau);
  }

  private double middleUnevenness() {
    return unevenness.mean(quarter - 1, quarter - 1, quarter + 1, quarter + 1);
  }

  /** How far F sinks under the corner along the top frequencies, or under N on the diagonal. */
  private double notch() {
    double depth = 0;
    for (int i = quarter; i + 2 <= top; i++) {
      double underCorner = -Math.max(profile(power, 0, i, 2), profile(power, 1, i, 2));
      depth = Math.max(depth, Math.max(underCorner, -beyondSeparable(i, 2)));
    }
    return depth;
  }

  /**
   * What F has beyond the separable spectrum, without the specimen's part. It is built up from high
   * frequencies to low ones. Each step takes on the rise of F over its two higher neighbours, as
   * far as that frequency is even from block to block, and any fall in full. The threshold for
   * <i>even</i> shrinks with the frequency, as most of a specimen lies at the lowest ones.
   */
  private FrequencyTable evenExcess(FrequencyTable separable) {
    FrequencyTable excess = new FrequencyTable(flat.side);
    for (int y = flat.side - 1; y >= 0; y--) {
      for (int x = flat.side - 1; x >= 0; x--) {
        double value = smoothPower.at(x, y) - separable.at(x, y);
        if (x < top && y < top && EVEN_POWER_ONLY.isOn()) {
          double rise = value - (excess.at(x + 1, y) + excess.at(x, y + 1)) / 2;
          double frequency = StrictMath.hypot(x + 1, y + 1) / (flat.side + 1);
          double texture =
              SoftDecision.above(unevenness.at(x, y), NOISE_UNEVENNESS.get() * frequency);
          if (PLATEAU_ONLY.isOn() && Math.max(x, y) < quarter) {
            texture = Math.max(texture, noPlateau);
          }
          value -= texture * Math.max(0, rise);
        }
        excess.set(x, y, value);
      }
    }
    return excess;
  }
}
