package tvpwl.engine.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tvpwl.Axes;
import tvpwl.Settings;
import tvpwl.image.ChannelSource;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Workers;
import tvpwl.wording.Notice;
import tvpwl.wording.Notices;

/** How an image falls into blocks: the axes in use and their spacing. */
public final class Layout {
  private final Shape shape;
  private final boolean alongZ;
  private final boolean alongT;
  private final double[] spacing;
  final List<Notice> notices = new ArrayList<>();

  /** The axes stand in for the settings' axes. */
  Layout(Shape shape, Subject subject, Settings settings, Axes axes) {
    this.shape = shape;
    alongZ = axes.hasZ() && shape.slices() > 1;
    alongT = axes.hasT() && shape.frames() > 1;
    double z = settings.zSpacing().orElse(subject.spacing(Grid.Z));
    spacing = new double[] {1, subject.spacing(Grid.Y), z, settings.tSpacing()};
    String used = axes().name().toLowerCase(Locale.ROOT);
    if (axes.hasZ() && !alongZ) {
      notices.add(Notices.axisMissing("z", used, axes.hasT() ? 0 : shape.frames()));
    }
    if (axes.hasT() && !alongT) {
      notices.add(Notices.axisMissing("t", used, axes.hasZ() ? 0 : shape.slices()));
    }
    if (alongZ && !settings.zSpacing().isPresent() && (z < 0.1 || z > 100)) {
      notices.add(Notices.oddSliceSpacing(z));
    }
  }

  public Axes axes() {
    return alongZ ? (alongT ? Axes.XYZT : Axes.XYZ) : (alongT ? Axes.XYT : Axes.XY);
  }

  public double zSpacing() {
    return spacing[Grid.Z];
  }

  /** A channel of the image, or of a companion whose planes pair up with it. */
  ChannelSource source(Raster raster, int channel, Workers workers) {
    return new ChannelSource(raster, shape, channel, spacing, workers);
  }

  /** The number of blocks in a channel. */
  public int blocks() {
    return (alongZ ? 1 : shape.slices()) * (alongT ? 1 : shape.frames());
  }

  /** Any of the blocks, which all have one size. */
  public Box firstBlock() {
    return blockAround(Box.rectangle(0, 0, 1, 1, 0, 0));
  }

  /** The blocks that a box reaches into, with slices varying faster than frames. */
  public List<Box> blocksIn(Box box) {
    Box firstPlanes = alongZ ? box.with(Grid.Z, 0, 1) : box;
    firstPlanes = alongT ? firstPlanes.with(Grid.T, 0, 1) : firstPlanes;
    List<Box> blocks = new ArrayList<>();
    for (int index = 0; index < firstPlanes.planes(); index++) {
      blocks.add(blockAround(firstPlanes.plane(index)));
    }
    return blocks;
  }

  /** The block that holds a box's first corner. */
  Box blockAround(Box box) {
    Box block =
        Box.rectangle(0, 0, shape.width(), shape.height(), box.min(Grid.Z), box.min(Grid.T));
    block = alongZ ? block.with(Grid.Z, 0, shape.slices()) : block;
    return alongT ? block.with(Grid.T, 0, shape.frames()) : block;
  }
}
