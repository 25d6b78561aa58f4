package tvpwl.image;

import java.util.Locale;

/** Converts between the units of length, or of time, that ImageJ and OME name. */
public final class Units {
  private Units() {}

  /** The value in another unit; unchanged unless both units are known. */
  public static double convert(double value, String from, String to) {
    double ratio = microns(from) / microns(to);
    return Double.isNaN(ratio) ? value : value * ratio;
  }

  /** NaN for a unit that is no length. */
  public static double microns(String unit) {
    switch (unit.trim().toLowerCase(Locale.ROOT).replaceFirst("s$", "").replace("metre", "meter")) {
      case "pm":
      case "picometer":
        return 1e-6;
      case "å":
      case "angstrom":
        return 1e-4;
      case "nm":
      case "nanometer":
        return 1e-3;
      case "µm":
      case "μm":
      case "um":
      case "micron":
      case "micrometer":
        return 1;
      case "mm":
      case "millimeter":
        return 1e3;
      case "cm":
      case "centimeter":
        return 1e4;
      case "in":
      case "inch":
      case "inche":
        return 25400;
      case "m":
      case "meter":
        return 1e6;
      default:
        return Double.NaN;
    }
  }

  /** NaN for a unit that is no time. */
  public static double seconds(String unit) {
    String word = unit.trim().toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    switch (word.replaceFirst("sec(ond)?s?$", "s")
        .replaceFirst("(?<=min|minute|hr|hour|day)s$", "")) {
      case "fs":
      case "femtos":
        return 1e-15;
      case "ps":
      case "picos":
        return 1e-12;
      case "ns":
      case "nanos":
        return 1e-9;
      case "µs":
      case "μs":
      case "us":
      case "micros":
        return 1e-6;
      case "ms":
      case "millis":
        return 1e-3;
      case "s":
        return 1;
      case "min":
      case "minute":
        return 60;
      case "h":
      case "hr":
      case "hour":
        return 3600;
      case "d":
      case "day":
        return 86400;
      default:
        return Double.NaN;
    }
  }
}
