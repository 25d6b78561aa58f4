package tvpwl.noise.estimate;

/** The noise's variance as it was measured at one intensity. */
final class NoiseBin {
  /** The intensity of the blocks that were measured, which are the bin's flattest. */
  final double mean;

  final double variance;

  /** The standard error of the variance, as a share of it. */
  final double error;

  /** How unlike coarse and fine power are, as a logarithm: 0 for noise alone. */
  final double structure;

  /** A further error upwards alone: what is not noise only ever adds. */
  final double doubt;

  /** The share of its pixels that are saturated. */
  final double saturated;

  /** The intensity of all the bin's blocks, and their share of the sample. */
  final double brightness;

  final double share;

  NoiseBin(
      double mean,
      double variance,
      double error,
      double structure,
      double doubt,
      double saturated,
      double brightness,
      double share) {
    this.mean = mean;
    this.variance = variance;
    this.error = error;
    this.structure = structure;
    this.doubt = doubt;
    this.saturated = saturated;
    this.brightness = brightness;
    this.share = share;
  }
}
