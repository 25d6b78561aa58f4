package tvpwl.noise;

/** The noise's variance as measured at one intensity, in the image's units. */
final class NoiseBin {
  final double mean;
  final double variance;

  /** The standard error of the variance's logarithm. */
  final double error;

  /** The share of the pixels that were clipped from below. */
  private final double low;

  private NoiseBin(double mean, double variance, double error, double low) {
    this.mean = mean;
    this.variance = variance;
    this.error = error;
    this.low = low;
  }

  /** Low and high are the shares of the pixels that were clipped. Saturation is undone at once. */
  static NoiseBin measured(double mean, double variance, double error, double low, double high) {
    return new NoiseBin(mean, variance, error + low + high, low).uncensored(high, 1, low);
  }

  /** The bin before it was clipped from below, if its noise was Gaussian. */
  NoiseBin unclipped() {
    return uncensored(low, -1, 0);
  }

  /** The polynomials approximate the variance and the mean of a censored Gaussian. */
  private NoiseBin uncensored(double clipped, int side, double stillLow) {
    double share = Math.min(clipped, 0.7);
    double whole = variance / (1 - 1.6 * share + 0.55 * share * share);
    double shift = share * (0.4 + 0.8 * share) * Math.sqrt(whole);
    return new NoiseBin(mean + side * shift, whole, error, stillLow);
  }
}
