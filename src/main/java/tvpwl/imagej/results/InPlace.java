package tvpwl.imagej.results;

import ij.IJ;
import ij.ImagePlus;
import ij.Undo;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.util.Objects;
import java.util.stream.IntStream;
import tvpwl.wording.Provenance;

/** Puts a finished result into the input, which until then is untouched. */
public final class InPlace {
  private InPlace() {}

  public static void replace(ImagePlus input, ImagePlus result) {
    int[] changed =
        IntStream.rangeClosed(1, input.getStackSize())
            .filter(
                n -> !Objects.deepEquals(plane(input, n).getPixels(), plane(result, n).getPixels()))
            .toArray();
    prepareUndo(input, changed);
    for (int n : changed) {
      ImageProcessor target = plane(input, n);
      System.arraycopy(
          plane(result, n).getPixels(), 0, target.getPixels(), 0, target.getPixelCount());
    }
    input.setProperty("Info", result.getInfoProperty());
    // A macro's getInfo looks into a stack's labels before the Info.
    for (int n = 1; input.getStackSize() > 1 && n <= input.getStackSize(); n++) {
      String label = input.getStack().getSliceLabel(n);
      if (label != null) {
        input.getStack().setSliceLabel(Provenance.inherited(label), n);
      }
    }
    input.changes = true;
    input.updateAndDraw();
  }

  private static void prepareUndo(ImagePlus image, int[] changed) {
    Undo.reset();
    // ImageJ would fall back on an older snapshot, and undo one plane of the many.
    image.getProcessor().setSnapshotPixels(null);
    if (changed.length == 0 || (changed.length == 1 && changed[0] == image.getCurrentSlice())) {
      image.getProcessor().snapshot();
      Undo.setup(Undo.FILTER, image);
    } else if (image.getDisplayMode() == IJ.COMPOSITE
        && image.getStackSize() == image.getNChannels()) {
      // Undo keeps a duplicate, which must not be cut to the selection.
      Roi selection = image.getRoi();
      image.deleteRoi();
      Undo.setup(Undo.TRANSFORM, image);
      image.setRoi(selection);
    }
  }

  /** The plane with this number, from 1, on the image's own pixels. */
  private static ImageProcessor plane(ImagePlus image, int number) {
    return image.getStackSize() == 1
        ? image.getProcessor()
        : image.getImageStack().getProcessor(number);
  }
}
