package tvpwl.engine;

import java.util.Arrays;
import tvpwl.InvalidSettingException;
import tvpwl.noise.Bend;
import tvpwl.noise.Correlation;
import tvpwl.noise.Noise;
import tvpwl.noise.NoiseFit;

/** The stored forms of a tuning, which {@code Tuning.toText} describes. */
public final class TuningText {
  private static final String FIRST = "v1";
  private static final String SECOND = "v2";
  private static final int FIXED_VALUES = 6;

  private TuningText() {}

  /** The text, in the oldest form that can hold the fit. */
  public static String write(ChannelFit fit) {
    Noise noise = fit.noiseFit.noise();
    Bend bend = noise.bend();
    boolean plain = bend.knots() == 0 && !fit.noiseFit.variesByPlane();
    StringBuilder text = new StringBuilder(plain ? FIRST : SECOND);
    append(text, fit.weightPerSigma, fit.lambda, noise.sigma());
    append(text, noise.gain(), noise.intercept(), noise.floor());
    if (!plain) {
      append(text, fit.noiseFit.variesByPlane() ? 1 : 0, bend.knots());
    }
    for (int knot = 0; knot < bend.knots(); knot++) {
      append(text, bend.meanAt(knot), bend.factorAt(knot));
    }
    for (int dy = 0; dy <= noise.correlation().reach(); dy++) {
      for (int dx = 0; dx <= noise.correlation().reach(); dx++) {
        append(text, noise.correlation().at(dx, dy));
      }
    }
    return text.toString();
  }

  private static void append(StringBuilder text, double... values) {
    for (double value : values) {
      text.append(':').append(value);
    }
  }

  public static ChannelFit read(String text) {
    String[] parts = text.trim().split(":", -1);
    boolean plain = parts[0].equals(FIRST);
    require(plain || parts[0].equals(SECOND));
    double[] v = new double[parts.length - 1];
    for (int i = 0; i < v.length; i++) {
      require(parts[i + 1].matches("-?\\d+\\.\\d+(E-?\\d+)?"));
      v[i] = Double.parseDouble(parts[i + 1]);
      require(Double.isFinite(v[i]));
    }
    require(v.length > FIXED_VALUES + (plain ? 0 : 2));
    for (int index : new int[] {0, 1, 2, 5}) {
      Limits.notNegative("tuning", v[index]);
    }
    Limits.finite("tuning", v[3]);
    Bend bend = plain ? Bend.NONE : bend(v);
    int first = FIXED_VALUES + (plain ? 0 : 2 + 2 * bend.knots());
    int side = (int) Math.sqrt(v.length - first);
    require(side > 0 && side * side == v.length - first);
    Correlation correlation = new Correlation(side - 1, Arrays.copyOfRange(v, first, v.length));
    NoiseFit fit = NoiseFit.given(new Noise(v[3], v[4], v[5], v[2], correlation, bend));
    return new ChannelFit(plain || v[FIXED_VALUES] == 0 ? fit : fit.varyingByPlane(), v[0], v[1]);
  }

  private static Bend bend(double[] values) {
    int knots = (int) values[FIXED_VALUES + 1];
    int first = FIXED_VALUES + 2;
    require(knots == values[FIXED_VALUES + 1] && knots >= 0 && first + 2L * knots < values.length);
    double[] means = new double[knots];
    double[] factors = new double[knots];
    for (int knot = 0; knot < knots; knot++) {
      means[knot] = values[first + 2 * knot];
      factors[knot] = values[first + 2 * knot + 1];
      require(factors[knot] > 0 && (knot == 0 || means[knot] > means[knot - 1]));
    }
    return new Bend(means, factors);
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new InvalidSettingException(
          "tuning", "is not as an earlier run wrote it; copy it whole from that run's record");
    }
  }
}
