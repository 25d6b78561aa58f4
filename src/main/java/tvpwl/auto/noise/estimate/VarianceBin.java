package tvpwl.auto.noise.estimate;

/** The noise's variance as it was measured in the DCT blocks of one range of intensity. */
final class VarianceBin {
  /** The mean intensity of all those blocks, and their share of the sample. */
  final double brightness;

  final double share;

  /** The mean intensity of the flattest among them, and the variance that these show. */
  double mean;

  double variance;

  /** The standard error of the variance, as a share of it. */
  double error;

  /**
   * The logarithm of the low frequencies' power over the high ones'; 0 where there is no specimen.
   */
  double texture;

  /** A further error, which is one-sided: the specimen can only have added to the variance. */
  double upwardError;

  VarianceBin(double brightness, double share) {
    this.brightness = brightness;
    this.share = share;
  }
}
