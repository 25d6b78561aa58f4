package tvpwl.wording;

import java.math.BigDecimal;
import tvpwl.InvalidSettingException;

/** Range checks for settings, with messages that name the option. */
public final class Limits {
  /** Leaves single precision room for the sums and products of a setting. */
  private static final double LARGEST = 1e30;

  private Limits() {}

  public static double positive(String option, double value) {
    return check(option, value, value > 0, "must be greater than 0");
  }

  public static double notNegative(String option, double value) {
    return check(option, value, value >= 0, "must be 0 or more");
  }

  public static double finite(String option, double value) {
    return check(option, value, true, "");
  }

  public static double between(String option, double value, double min, double max) {
    String rule = "must be between " + plain(min) + " and " + plain(max);
    return check(option, value, value >= min && value <= max, rule);
  }

  private static double check(String option, double value, boolean holds, String rule) {
    if (!(Math.abs(value) <= LARGEST)) {
      throw new InvalidSettingException(
          option, "must be a number of size below 1e30, not " + value);
    }
    if (!holds) {
      throw new InvalidSettingException(option, rule + ", not " + plain(value));
    }
    return value;
  }

  /** A number without an exponent or trailing zeros. */
  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** A voxel's sides. */
  public static double[] voxelSize(double x, double y, double z) {
    positive("voxel_size", Math.min(x, Math.min(y, z)));
    finite("voxel_size", x + y + z);
    return new double[] {x, y, z};
  }
}
