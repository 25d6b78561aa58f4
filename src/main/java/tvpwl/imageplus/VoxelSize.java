package tvpwl.imageplus;

import ij.measure.Calibration;
import tvpwl.Input;
import tvpwl.image.Units;

/** Internal. A voxel's sides in the unit of x, from a calibration that may be partly nonsense. */
public final class VoxelSize {
  private final double x;
  private final double y;
  private final double z;

  /** A side that is 0 or no number counts as equal to x. */
  public VoxelSize(Calibration calibration) {
    String unit = calibration.getXUnit();
    x = usable(calibration.pixelWidth, 1);
    y = usable(Units.convert(calibration.pixelHeight, calibration.getYUnit(), unit), x);
    z = usable(Units.convert(calibration.pixelDepth, calibration.getZUnit(), unit), x);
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
}
