package tvpwl.noise;

/** One channel's noise: {@code variance = max(gain·mean + intercept, floor)}, and correlation. */
public final class Noise {
  private final double gain;
  private final double intercept;
  private final double floor;
  private final double sigma;
  private final Correlation correlation;

  public Noise(double gain, double intercept, double floor, double sigma, Correlation correlation) {
    this.gain = gain;
    this.intercept = intercept;
    this.floor = floor;
    this.sigma = sigma;
    this.correlation = correlation;
  }

  /** Noise that does not depend on the signal. */
  public static Noise gaussian(double sigma, Correlation correlation) {
    return new Noise(0, sigma * sigma, sigma * sigma, sigma, correlation);
  }

  /** The variance gained for each unit of intensity; 0 for Gaussian noise. */
  public double gain() {
    return gain;
  }

  public double intercept() {
    return intercept;
  }

  /** The least variance, which keeps the model positive in the dark. */
  public double floor() {
    return floor;
  }

  /** The root of the mean variance over the channel; 0 where no noise was found. */
  public double sigma() {
    return sigma;
  }

  public Correlation correlation() {
    return correlation;
  }

  public double variance(double mean) {
    return Math.max(gain * mean + intercept, floor);
  }
}
