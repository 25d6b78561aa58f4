package tvpwl.engine;

import tvpwl.noise.NoiseFit;

/** What is settled once for a channel. The API shows it as a tuning. */
public final class ChannelFit {
  public final NoiseFit noiseFit;

  /** The automatic α at strength 1, over the local σ; 0 where the fit is not automatic. */
  public final double weightPerSigma;

  /** Over-TV's λ; 0 where γ does not come from over-TV. */
  public final double lambda;

  public ChannelFit(NoiseFit noiseFit, double weightPerSigma, double lambda) {
    this.noiseFit = noiseFit;
    this.weightPerSigma = weightPerSigma;
    this.lambda = lambda;
  }
}
