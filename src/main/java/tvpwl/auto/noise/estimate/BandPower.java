package tvpwl.auto.noise.estimate;

/**
 * Each DCT block's mean power in a band of frequencies, over the noise's spectrum there. So in a
 * block of pure noise it estimates a pixel's variance, whichever the band.
 */
final class BandPower {
  /** The number of equally weighted coefficients that would tell as much. */
  final double size;

  /** For each block, in squared units of the blocks; 0 for an empty band. */
  final float[] power;

  /**
   * @param weights for each coefficient, on any scale
   * @param spectrum the variance of each coefficient under noise of variance 1
   * @param half the half of the coefficients to use
   */
  BandPower(DctBlocks blocks, double[] weights, double[] spectrum, int half) {
    double sum = 0;
    double squares = 0;
    double[] whitening = new double[weights.length];
    for (int k = 0; k < weights.length; k++) {
      if (blocks.dct.half(k) == half) {
        sum += weights[k];
        squares += weights[k] * weights[k];
        whitening[k] = weights[k] / spectrum[k];
      }
    }
    for (int k = 0; sum > 0 && k < weights.length; k++) {
      whitening[k] /= sum;
    }
    size = sum > 0 ? sum * sum / squares : 0;
    power = blocks.weighted(blocks.power, whitening);
  }

  /** The standard deviation of a block's power under Gaussian noise, as a share of its mean. */
  double scatter() {
    return Math.sqrt(2 / size);
  }
}
