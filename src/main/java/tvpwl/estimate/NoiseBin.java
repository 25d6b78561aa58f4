package tvpwl.estimate;

/** The noise's variance as measured at one intensity, in the image's units. */
final class NoiseBin {
  final double mean;
  final double variance;

  /** The standard error of the variance's logarithm. */
  final double error;

  private final double low;
  private final double high;

  /** Low and high are the shares of the pixels that were clipped, which add to the error. */
  NoiseBin(double mean, double variance, double error, double low, double high) {
    this.mean = mean;
    this.variance = variance;
    this.error = error + low + high;
    this.low = low;
    this.high = high;
  }

  /**
   * The bin before clipping, if its noise was Gaussian. The polynomials approximate the variance
   * and the mean of a censored Gaussian.
   */
  NoiseBin unclipped() {
    double share = Math.min(low + high, 0.7);
    double whole = variance / (1 - 1.6 * share + 0.55 * share * share);
    double shift = low * (0.4 + 0.8 * low) - high * (0.4 + 0.8 * high);
    return new NoiseBin(mean - shift * Math.sqrt(whole), whole, error, 0, 0);
  }
}
