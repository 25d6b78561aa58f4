package tvpwl.engine.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tvpwl.Axes;
import tvpwl.Input;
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

  /** The axes stand in for those of the settings. */
  Layout(Shape shape, Input input, Settings settings, Axes axes) {
    this.shape = shape;
    alongZ = axes.hasZ() && shape.slices() > 1;
    alongT = axes.hasT() && shape.frames() > 1;
    double z = settings.zSpacing().orElse(input.zSpacing());
    spacing = new double[] {1, input.ySpacing(), z, settings.tSpacing()};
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

  /** The blocks of a channel, with slices varying faster than frames. */
  public Box block(int index) {
    int perFrame = alongZ ? 1 : shape.slices();
    return blockAround(Box.rectangle(0, 0, 1, 1, index % perFrame, index / perFrame));
  }

  /** The block that holds a box's first corner. */
  public Box blockAround(Box box) {
    Box block =
        Box.rectangle(0, 0, shape.width(), shape.height(), box.min(Grid.Z), box.min(Grid.T));
    block = alongZ ? block.with(Grid.Z, 0, shape.slices()) : block;
    return alongT ? block.with(Grid.T, 0, shape.frames()) : block;
  }
}
