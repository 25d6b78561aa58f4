package tvpwl;

import tvpwl.engine.ChannelFit;
import tvpwl.engine.MeasuredNoise;
import tvpwl.engine.TuningText;

/**
 * What a run settles once for a channel: the noise model and the strength. Passing it to {@link
 * Settings.Builder#tuning} treats other images exactly alike.
 */
public final class Tuning {

  final ChannelFit fit;

  Tuning(ChannelFit fit) {
    this.fit = fit;
  }

  public NoiseModel noise() {
    return new NoiseModel(new MeasuredNoise(fit.noiseFit));
  }

  /** The automatic α at strength 1, over the local σ; 0 where the fit is not automatic. */
  public double weightPerSigma() {
    return fit.weightPerSigma;
  }

  /** Over-TV's λ; 0 where γ does not come from over-TV. */
  public double lambda() {
    return fit.lambda;
  }

  /**
   * An exact text form without spaces, joined by colons: "v1", the weight over σ, λ, σ, gain,
   * intercept, the least variance and the table of correlations. A model that is bent or varies by
   * plane starts with "v2", and has more before that table: 1 if it varies by plane and else 0, the
   * number of knots, and each knot's mean and factor.
   */
  public String toText() {
    return TuningText.write(fit);
  }

  /** Reads what {@link #toText} wrote, in this release or an earlier one. */
  public static Tuning parse(String text) {
    return new Tuning(TuningText.read(text));
  }
}
