package tvpwl.noise.estimate;

/** A weighted set of coefficients, with the noise's variance in each block as they see it. */
final class Band {
  /** The number of equally weighted coefficients that would tell as much. */
  final double size;

  /** For each block, in squared units of the blocks; 0 for an empty band. */
  final float[] power;

  /**
   * @param weights for each coefficient, on any scale
   * @param spectrum the variance of each coefficient under noise of variance 1
   * @param half the half of the coefficients to use
   */
  Band(NoiseBlocks blocks, double[] weights, double[] spectrum, int half) {
    double sum = 0;
    double squares = 0;
    double[] whitening = new double[weights.length];
    for (int k = 0; k < weights.length; k++) {
      if (blocks.basis.half(k) == half) {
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
}
