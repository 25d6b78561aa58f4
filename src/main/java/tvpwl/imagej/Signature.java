package tvpwl.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tvpwl.io.imageplus.BitDepth;
import tvpwl.io.imageplus.VoxelSize;

/** Strings to poll and compare, since ImageJ has no events for most changes to an image or ROI. */
final class Signature {
  private Signature() {}

  /** An image's size, type and spacing. */
  static String ofPixels(ImagePlus image) {
    return Arrays.toString(image.getDimensions())
        + BitDepth.of(image)
        + image.getLocalCalibration().isSigned16Bit()
        + new VoxelSize(image.getCalibration()).zSpacing()
        + " "
        + image.getCalibration().pixelHeight / image.getCalibration().pixelWidth;
  }

  /** The outline of an image's selection. */
  static String ofSelection(ImagePlus image) {
    Roi roi = image.getRoi();
    if (roi == null) {
      return "";
    }
    // A composite selection is replaced whenever it is edited, and its outline is costly.
    FloatPolygon outline =
        roi.getType() == Roi.COMPOSITE ? new FloatPolygon() : roi.getFloatPolygon();
    return of(roi) + Arrays.hashCode(outline.xpoints) + " " + Arrays.hashCode(outline.ypoints);
  }

  /** The ROIs of the ROI Manager, which replaces one when it is edited. */
  static String ofManager(List<Roi> rois) {
    return rois.size()
        + " "
        + rois.stream().map(Signature::of).collect(Collectors.toList()).hashCode();
  }

  private static String of(Roi roi) {
    int[] place = {
      System.identityHashCode(roi),
      roi.getPosition(),
      roi.getCPosition(),
      roi.getZPosition(),
      roi.getTPosition()
    };
    return roi.getName() + roi.getBounds() + Arrays.toString(place);
  }
}
