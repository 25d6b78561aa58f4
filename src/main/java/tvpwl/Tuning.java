package tvpwl;

import java.util.Arrays;
import java.util.StringJoiner;
import tvpwl.engine.ChannelFit;
import tvpwl.engine.Limits;
import tvpwl.noise.Correlation;
import tvpwl.noise.Noise;
import tvpwl.noise.NoiseFit;

/**
 * What a run settles once for a channel: the noise model and the strength. Passing it to {@link
 * Settings.Builder#tuning} treats other images exactly alike.
 */
public final class Tuning {
  private static final String FORMAT = "v1";
  private static final int FIXED_VALUES = 6;

  final ChannelFit fit;

  Tuning(ChannelFit fit) {
    this.fit = fit;
  }

  public NoiseModel noise() {
    return new NoiseModel(fit.noiseFit);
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
   * An exact text form without spaces: "v1", the weight over σ, λ, σ, gain, intercept, the least
   * variance and the table of correlations, joined by colons.
   */
  public String toText() {
    Noise model = fit.noiseFit.noise();
    StringJoiner text = new StringJoiner(":").add(FORMAT);
    double[] values = {
      fit.weightPerSigma, fit.lambda, model.sigma(), model.gain(), model.intercept(), model.floor()
    };
    Arrays.stream(values).forEach(value -> text.add(Double.toString(value)));
    for (int dy = 0; dy <= model.correlation().reach(); dy++) {
      for (int dx = 0; dx <= model.correlation().reach(); dx++) {
        text.add(Double.toString(model.correlation().at(dx, dy)));
      }
    }
    return text.toString();
  }

  /** Reads what {@link #toText} wrote. */
  public static Tuning parse(String text) {
    String number = "-?\\d+\\.\\d+(E-?\\d+)?";
    String[] parts = text.trim().split(":", -1);
    int lags = parts.length - 1 - FIXED_VALUES;
    int side = (int) Math.sqrt(Math.max(lags, 1));
    if (!parts[0].equals(FORMAT)
        || side * side != lags
        || !Arrays.stream(parts).skip(1).allMatch(part -> part.matches(number))) {
      throw new InvalidSettingException(
          "tuning", "is not as an earlier run wrote it; copy it whole from that run's record");
    }
    double[] v = Arrays.stream(parts).skip(1).mapToDouble(Double::parseDouble).toArray();
    for (int index : new int[] {0, 1, 2, 3, 5}) {
      Limits.notNegative("tuning", v[index]);
    }
    Correlation correlation =
        new Correlation(side - 1, Arrays.copyOfRange(v, FIXED_VALUES, v.length));
    Noise noise = new Noise(v[3], v[4], v[5], v[2], correlation);
    return new Tuning(new ChannelFit(NoiseFit.given(noise), v[0], v[1]));
  }
}
