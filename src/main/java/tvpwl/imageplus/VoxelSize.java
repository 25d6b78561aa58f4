package tvpwl.imageplus;

import ij.measure.Calibration;
import java.util.Locale;
import tvpwl.Input;

/** Internal. A voxel's sides in the unit of x, from a calibration that may be partly nonsense. */
public final class VoxelSize {
  private final double x;
  private final double y;
  private final double z;

  /** A side that is 0 or no number counts as equal to x. */
  public VoxelSize(Calibration calibration) {
    String unit = calibration.getXUnit();
    x = usable(calibration.pixelWidth, 1);
    y = usable(calibration.pixelHeight * ratio(calibration.getYUnit(), unit), x);
    z = usable(calibration.pixelDepth * ratio(calibration.getZUnit(), unit), x);
  }

  /** The distance between slices, in x-pixels. */
  public double zSpacing() {
    return z / x;
  }

  public Input describe(Input input) {
    return input.withVoxelSize(x, y, z);
  }

  private static double usable(double side, double fallback) {
    return Double.isFinite(side) && side != 0 ? Math.abs(side) : fallback;
  }

  private static double ratio(String unit, String base) {
    double ratio = nanometres(unit) / nanometres(base);
    return Double.isNaN(ratio) ? 1 : ratio;
  }

  private static double nanometres(String unit) {
    switch (unit.trim().toLowerCase(Locale.ROOT).replaceFirst("s$", "").replace("metre", "meter")) {
      case "å":
      case "angstrom":
        return 0.1;
      case "nm":
      case "nanometer":
        return 1;
      case "µm":
      case "μm":
      case "um":
      case "micron":
      case "micrometer":
        return 1e3;
      case "mm":
      case "millimeter":
        return 1e6;
      case "cm":
      case "centimeter":
        return 1e7;
      case "m":
      case "meter":
        return 1e9;
      default:
        return Double.NaN;
    }
  }
}
