package tvpwl.filerun;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tvpwl.Selection;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;
import tvpwl.io.Modulo;
import tvpwl.job.option.StackPlanes;

/**
 * A series as it is solved. Further axes, such as lifetime bins, count as channels, so that they
 * never mix, and flyback slices are left out.
 */
final class SolvedAxes {
  private final Shape stored;
  private final Shape solved;
  private final FileMetadata metadata;
  private final int sliceBins;
  private final int frameBins;

  /** Whether the stored slices are solved as frames. */
  private final boolean asFrames;

  SolvedAxes(Header header, StackPlanes planes) {
    stored = header.shape;
    metadata = header.metadata;
    sliceBins = metadata.acquisition.bins('Z');
    frameBins = metadata.acquisition.bins('T');
    int slices = (stored.slices() - metadata.flybackSlices) / sliceBins;
    int frames = stored.frames() / frameBins;

    asFrames = planes == StackPlanes.FRAMES && frames == 1;
    Shape shape =
        new Shape(
            stored.width(),
            stored.height(),
            stored.channels() * sliceBins * frameBins,
            slices,
            frames);
    solved = asFrames ? shape.asFrames() : shape;
  }

  int stepsPerChannel() {
    return metadata.acquisition.bins('C') * sliceBins * frameBins;
  }

  /** The stored channel, slice and frame of a solved plane. */
  private int[] position(int channel, int slice, int frame) {
    return new int[] {
      channel / sliceBins / frameBins,
      (asFrames ? frame : slice) * sliceBins + channel % sliceBins,
      (asFrames ? 0 : frame) * frameBins + channel / sliceBins % frameBins
    };
  }

  private int storedPlane(int plane) {
    int rest = plane / solved.channels();
    int[] at = position(plane % solved.channels(), rest % solved.slices(), rest / solved.slices());
    return stored.plane(at[0], at[1], at[2]);
  }

  /** The series, a result, or a further image with the same planes. Any other stays as it is. */
  Raster view(Raster raster) {
    return solved.equals(stored) || !raster.shape().matches(stored)
        ? raster
        : raster.rearranged(solved, this::storedPlane);
  }

  /** A selection of the stored planes, without the channels that are transparency. */
  Selection view(Selection selection) {
    if (solved.equals(stored) && metadata.alpha.isEmpty()) {
      return selection;
    }
    return (channel, slice, frame) -> {
      int[] at = position(channel, slice, frame);
      return metadata.alpha.get(at[0])
          ? Collections.emptyList()
          : selection.areas(at[0], at[1], at[2]);
    };
  }

  /** Copies the planes that are not solved. */
  void copyFlyback(Raster from, Raster to) {
    if (metadata.flybackSlices == 0) {
      return;
    }
    float[][] rows = new float[stored.height()][stored.width()];
    for (int plane = 0; plane < stored.planes(); plane++) {
      if (plane / stored.channels() % stored.slices() >= stored.slices() - metadata.flybackSlices) {
        from.read(plane, 0, 0, rows);
        to.write(plane, 0, 0, rows);
      }
    }
  }

  /** How the solved planes differ from the stored ones, as whole sentences. */
  List<String> notices() {
    List<String> notices = new ArrayList<>();
    for (Modulo modulo : metadata.acquisition.modulos) {
      if (modulo.size > 1) {
        notices.add(
            "The file has " + modulo + ". They never mix, and count as channels in the figures.");
      }
    }
    if (metadata.flybackSlices > 0) {
      notices.add(
          "Each volume ends with "
              + metadata.flybackSlices
              + " flyback "
              + (metadata.flybackSlices == 1 ? "slice" : "slices")
              + ", copied and not denoised.");
    }
    if (!metadata.alpha.isEmpty()) {
      notices.add("The transparency channel was copied as it is.");
    }
    return notices;
  }
}
