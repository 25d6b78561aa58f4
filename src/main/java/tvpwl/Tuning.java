package tvpwl;

import java.util.Arrays;
import tvpwl.auto.noise.Bend;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.estimate.NoiseFit;
import tvpwl.wording.Limits;

/**
 * What a run settles once for a channel: the noise model and the strength. Passing it to {@link
 * Settings.Builder#tuning} treats other images exactly alike.
 */
public final class Tuning {
  private static final String FIRST = "v1";
  private static final String SECOND = "v2";
  private static final String THIRD = "v3";

  /** The numbers that every text form starts with, up to the least variance. */
  private static final int FIXED_VALUES = 6;

  // The bits of the number that follows those, from "v2" on.
  private static final int BY_PLANE = 1;
  private static final int BY_PLACE = 2;
  private static final int LEVELS_SPECKS = 4;

  private final NoiseFit noiseFit;
  private final double weightPerSigma;
  private final double lambda;
  private final boolean levelsSpecks;

  @Internal
  public Tuning(NoiseFit noiseFit, double weightPerSigma, double lambda, boolean levelsSpecks) {
    this.noiseFit = noiseFit;
    this.weightPerSigma = weightPerSigma;
    this.lambda = lambda;
    this.levelsSpecks = levelsSpecks;
  }

  @Internal
  public NoiseFit noiseFit() {
    return noiseFit;
  }

  /** Whether the weight was chosen with, and so needs, the rise at lone pixels. */
  @Internal
  public boolean levelsSpecks() {
    return levelsSpecks;
  }

  public NoiseModel noise() {
    return new NoiseModel(noiseFit, null);
  }

  /** The automatic α at strength 1, over the local σ; 0 where the fit is not automatic. */
  public double weightPerSigma() {
    return weightPerSigma;
  }

  /** Over-TV's λ; 0 where γ does not come from over-TV. */
  public double lambda() {
    return lambda;
  }

  /**
   * An exact text form without spaces, joined by colons: "v1", the weight over σ, λ, σ, gain,
   * intercept, the least variance and the table of correlations. A model that is bent or varies by
   * plane starts with "v2", and has more before that table: 1 if it varies by plane and else 0, the
   * number of knots, and each knot's mean and factor. In "v3", that 0 or 1 also gains 2 if the
   * model varies by place, and 4 if the weight rises at lone pixels.
   */
  public String toText() {
    Noise noise = noiseFit.noise();
    Bend bend = noise.bend();
    int traits =
        (noiseFit.variesByPlane() ? BY_PLANE : 0)
            | (noiseFit.variesByPlace() ? BY_PLACE : 0)
            | (levelsSpecks ? LEVELS_SPECKS : 0);
    boolean plain = bend.knots() == 0 && traits == 0;
    StringBuilder text = new StringBuilder(plain ? FIRST : traits > BY_PLANE ? THIRD : SECOND);
    append(text, weightPerSigma, lambda, noise.sigma());
    append(text, noise.gain(), noise.intercept(), noise.floor());
    if (!plain) {
      append(text, traits, bend.knots());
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

  /** Reads what {@link #toText} wrote, in this release or an earlier one. */
  public static Tuning parse(String text) {
    String[] parts = text.trim().split(":", -1);
    boolean plain = parts[0].equals(FIRST);
    require(plain || parts[0].equals(SECOND) || parts[0].equals(THIRD));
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
    int traits = plain ? 0 : (int) v[FIXED_VALUES];
    int known = parts[0].equals(THIRD) ? BY_PLANE | BY_PLACE | LEVELS_SPECKS : BY_PLANE;
    require((traits & ~known) == 0);
    fit = (traits & BY_PLACE) == 0 ? fit : fit.varyingByPlace(v[2]);
    fit = (traits & BY_PLANE) == 0 ? fit : fit.varyingByPlane();
    return new Tuning(fit, v[0], v[1], (traits & LEVELS_SPECKS) != 0);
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
