package tvpwl.image;

/** Internal. A voxel's sides in the unit of x, from a calibration that may be partly nonsense. */
public class Voxel {
  private final double[] size;

  /** Both arrays run over x, y and z. A side that is 0 or no number counts as equal to x. */
  public Voxel(double[] sides, String[] units) {
    size = Calibration.of(sides, units).voxelSize(1);
  }

  /** The distance between slices, in x-pixels. */
  public final double zSpacing() {
    return size[2] / size[0];
  }

  /** On x, y and z. */
  public final double[] sides() {
    return size.clone();
  }
}
