package tvpwl.io.tiff;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import tvpwl.image.Calibration;
import tvpwl.image.Quantity;
import tvpwl.image.Units;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;

/** A calibration as entries of ImageJ's description, which leaves the pixel's sides to TIFF. */
final class ImageJCalibration {
  /** Our own entry: a spacing that is left out is unknown, and not ImageJ's 1. */
  private static final String UNKNOWN_DEPTH = "tvpwl_unknown_depth";

  private static final String[] ORIGINS = {"xorigin", "yorigin", "zorigin"};

  private ImageJCalibration() {}

  /** Takes its entries out of the map. The pixel's sides are in the units that those name. */
  static void take(Map<String, String> entries, double width, double height, Calibration into) {
    String unit = take(entries, "unit", "");
    String heightUnit = take(entries, "yunit", unit);
    String depthUnit = take(entries, "zunit", unit);
    if (!unit.isEmpty() || width != 1 || height != 1) {
      into.x = Quantity.step(width, unit);
      into.y = Quantity.step(height, heightUnit);
    }
    boolean implied = entries.remove(UNKNOWN_DEPTH) == null && !entries.containsKey("spacing");
    into.assumedZ = implied ? Quantity.step(1, depthUnit) : null;
    into.z = Quantity.step(Math.abs(FileMetadata.parse(entries.remove("spacing"), 0)), depthUnit);
    double interval = FileMetadata.parse(entries.remove("finterval"), 0);
    if (interval > 0) {
      into.t = Quantity.step(interval, take(entries, "tunit", Units.SECOND));
    }
    for (int axis = 0; axis < ORIGINS.length; axis++) {
      into.originPixels[axis] = FileMetadata.parse(entries.remove(ORIGINS[axis]), 0);
    }
  }

  private static String take(Map<String, String> entries, String key, String fallback) {
    String value = entries.remove(key);
    return value == null ? fallback : value;
  }

  static void put(Header header, Map<String, String> entries) {
    Calibration calibration = header.metadata.calibration;
    String unit = calibration.unit();
    if (!unit.isEmpty()) {
      entries.put("unit", unit);
      putUnit(entries, "yunit", calibration.y, unit);
    }
    Quantity z = calibration.z;
    if (z != null && calibration.relatesToX(z)) {
      entries.put("spacing", Double.toString(z.value));
      putUnit(entries, "zunit", z, unit);
    } else if (z == null && calibration.assumedZ != null) {
      putUnit(entries, "zunit", calibration.assumedZ, unit);
    } else if (header.shape.slices() > 1) {
      entries.put(UNKNOWN_DEPTH, "true");
    }
    if (calibration.t != null) {
      entries.put("finterval", Double.toString(calibration.t.value));
      entries.remove("tunit");
      putUnit(entries, "tunit", calibration.t, Units.SECOND);
    }
    for (int axis = 0; axis < ORIGINS.length; axis++) {
      if (calibration.originPixels[axis] != 0) {
        entries.put(ORIGINS[axis], Double.toString(calibration.originPixels[axis]));
      }
    }
  }

  private static void putUnit(
      Map<String, String> entries, String key, @Nullable Quantity step, String usual) {
    if (step != null && !step.unit.equals(usual)) {
      entries.put(key, step.unit);
    }
  }

  /** Whether ImageJ has a place for all of it: a length without a pixel size would be pixels. */
  static boolean holdsAll(Calibration calibration) {
    return (calibration.y == null || calibration.x != null)
        && (calibration.z == null || calibration.relatesToX(calibration.z));
  }
}
