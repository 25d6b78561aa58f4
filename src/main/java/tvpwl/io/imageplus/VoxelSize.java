package tvpwl.io.imageplus;

import ij.measure.Calibration;
import tvpwl.image.Voxel;

/** Internal. The voxel of an ImageJ calibration. */
public final class VoxelSize extends Voxel {
  public VoxelSize(Calibration calibration) {
    super(
        new double[] {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth},
        new String[] {calibration.getXUnit(), calibration.getYUnit(), calibration.getZUnit()});
  }
}
