package tvpwl.noise;

/** A noise model with the measurements that it was fitted to, one for each intensity bin. */
public final class NoiseFit {
  private final Noise noise;
  private final double[] means;
  private final double[] variances;

  public NoiseFit(Noise noise, double[] means, double[] variances) {
    this.noise = noise;
    this.means = means.clone();
    this.variances = variances.clone();
  }

  /** A model that was given, not measured. */
  public static NoiseFit given(Noise noise) {
    return new NoiseFit(noise, new double[0], new double[0]);
  }

  public Noise noise() {
    return noise;
  }

  public double[] means() {
    return means.clone();
  }

  public double[] variances() {
    return variances.clone();
  }
}
