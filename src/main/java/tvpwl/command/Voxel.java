package tvpwl.command;

import tvpwl.Input;
import tvpwl.image.Units;

/** Internal. A voxel's sides in the unit of x, from a calibration that may be partly nonsense. */
public class Voxel {
  private final double x;
  private final double y;
  private final double z;

  /** Both arrays run over x, y and z. A side that is 0 or no number counts as equal to x. */
  protected Voxel(double[] sides, String[] units) {
    x = usable(sides[0], 1);
    y = usable(Units.convert(sides[1], units[1], units[0]), x);
    z = usable(Units.convert(sides[2], units[2], units[0]), x);
  }

  /** The distance between slices, in x-pixels. */
  public final double zSpacing() {
    return z / x;
  }

  public final Input describe(Input input) {
    return input.withVoxelSize(x, y, z);
  }

  private static double usable(double side, double fallback) {
    return Double.isFinite(side) && side != 0 ? Math.abs(side) : fallback;
  }
}
