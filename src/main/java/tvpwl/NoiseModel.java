package tvpwl;

import tvpwl.noise.Noise;
import tvpwl.noise.NoiseFit;

/** One channel's noise: {@code variance = gain·mean + intercept}, and its spatial correlation. */
public final class NoiseModel {
  private final NoiseFit fit;

  NoiseModel(NoiseFit fit) {
    this.fit = fit;
  }

  /** The root of the mean variance over the channel; 0 where no noise was found. */
  public double sigma() {
    return noise().sigma();
  }

  /** The variance gained for each unit of intensity; 0 for Gaussian noise. */
  public double gain() {
    return noise().gain();
  }

  /**
   * The variance line's value at intensity 0, which for a camera is {@code readNoise² −
   * gain·offset}. One image cannot tell those two apart.
   */
  public double intercept() {
    return noise().intercept();
  }

  /** The variance at a mean intensity. It stays above a small floor in the dark. */
  public double variance(double mean) {
    return noise().variance(mean);
  }

  /** The correlation between the noise of two pixels that lie (dx, dy) apart. */
  public double correlation(int dx, int dy) {
    return noise().correlation().at(dx, dy);
  }

  /** The mean of each intensity bin that was measured; empty where the model was given. */
  public double[] measuredMeans() {
    return fit.means();
  }

  /** The variance measured in each bin of {@link #measuredMeans}. */
  public double[] measuredVariances() {
    return fit.variances();
  }

  private Noise noise() {
    return fit.noise();
  }
}
