package tvpwl.command;

import tvpwl.Input;
import tvpwl.image.Calibration;

/** Internal. A voxel's sides in the unit of x, from a calibration that may be partly nonsense. */
public class Voxel {
  private final double[] size;

  /** Both arrays run over x, y and z. A side that is 0 or no number counts as equal to x. */
  protected Voxel(double[] sides, String[] units) {
    size = Calibration.of(sides, units).voxelSize(1);
  }

  /** The distance between slices, in x-pixels. */
  public final double zSpacing() {
    return size[2] / size[0];
  }

  public final Input describe(Input input) {
    return input.withVoxelSize(size[0], size[1], size[2]);
  }
}
