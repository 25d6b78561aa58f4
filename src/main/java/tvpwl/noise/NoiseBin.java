package tvpwl.noise;

/** The noise's variance as it was measured at one intensity. */
final class NoiseBin {
  /** The intensity of the blocks that were measured, which are the bin's flattest. */
  final double mean;

  final double variance;

  /** The standard error of the variance, as a share of it. */
  final double error;

  /** The logarithm of coarse over fine power: 0 for noise alone, more where texture may leak in. */
  final double structure;

  /** The intensity of all the bin's blocks, and their share of the sample. */
  final double brightness;

  final double share;

  NoiseBin(
      double mean,
      double variance,
      double error,
      double structure,
      double brightness,
      double share) {
    this.mean = mean;
    this.variance = variance;
    this.error = error;
    this.structure = structure;
    this.brightness = brightness;
    this.share = share;
  }
}
