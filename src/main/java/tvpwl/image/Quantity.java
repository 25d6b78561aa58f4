package tvpwl.image;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Internal. A length or a time with its unit. Null stands for an unknown quantity. */
public final class Quantity {
  public final double value;

  /**
   * The unit as the file names it. The name may be empty, or one that {@link Units} cannot convert.
   */
  public final String unit;

  private Quantity(double value, String unit) {
    this.value = value;
    this.unit = unit;
  }

  /** Null unless the value is finite. */
  public static @Nullable Quantity of(double value, String unit) {
    return Double.isFinite(value) ? new Quantity(value, unit) : null;
  }

  /** The step along an axis; null unless the value is finite and above 0. */
  public static @Nullable Quantity step(double value, String unit) {
    return value > 0 ? of(value, unit) : null;
  }

  /** NaN if the quantity is unknown, or is no length. */
  public static double microns(@Nullable Quantity length) {
    return length == null ? Double.NaN : length.value * Units.microns(length.unit);
  }

  /** NaN if the quantity is unknown, or is no time. */
  public static double seconds(@Nullable Quantity time) {
    return time == null ? Double.NaN : time.value * Units.seconds(time.unit);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Quantity
        && Double.compare(value, ((Quantity) other).value) == 0
        && unit.equals(((Quantity) other).unit);
  }

  @Override
  public int hashCode() {
    return Objects.hash(value, unit);
  }

  @Override
  public String toString() {
    return value + " " + unit;
  }
}
