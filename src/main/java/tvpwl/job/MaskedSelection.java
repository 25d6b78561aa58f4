package tvpwl.job;

import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tvpwl.Area;
import tvpwl.Selection;
import tvpwl.image.ChannelSource;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Workers;
import tvpwl.job.option.Options;

/**
 * The pixels of a selection at which a mask image is neither 0 nor NaN. The mask is never held
 * whole.
 */
final class MaskedSelection implements Selection {
  private static final int STRIP_PIXELS = 1 << 18;

  private final Selection selection;
  private final Shape shape;
  private final ChannelSource mask;
  private final int planes;

  /** For each plane of the mask, the rectangle around its chosen pixels. */
  private final Map<Integer, Optional<Box>> bounds = new ConcurrentHashMap<>();

  /** The mask has the image's size, or that of one of the image's channels or planes. */
  MaskedSelection(Selection selection, Shape shape, Raster image, Workers workers) {
    this.selection = selection;
    this.shape = shape;
    mask = ChannelSource.ofPlanes(image, workers);
    Shape found = image.shape();
    planes = found.planes();
    if (!found.matches(shape)
        && !found.matches(
            new Shape(shape.width(), shape.height(), 1, shape.slices(), shape.frames()))
        && !found.equals(new Shape(shape.width(), shape.height(), 1, 1, 1))) {
      throw Options.MASK.refusal(
          "must have the input's size, "
              + shape
              + ", or be one channel or one plane of it, not "
              + found);
    }
    if (IntStream.range(0, planes).noneMatch(plane -> bounds(plane).isPresent())) {
      throw Options.MASK.refusal("is 0 everywhere, so nothing would be denoised");
    }
  }

  @Override
  public List<Area> areas(int channel, int slice, int frame) {
    int imagePlane = shape.plane(channel, slice, frame);
    // A mask of one channel serves for all channels, and a mask of one plane for all planes.
    int plane = planes == shape.planes() ? imagePlane : imagePlane / shape.channels() % planes;
    Box box = bounds(plane).orElse(null);
    if (box == null) {
      return Collections.emptyList();
    }
    Area.RowMask rows =
        (left, row, length) ->
            chosen(mask.readRaw(Box.rectangle(left, row, length, 1, plane, 0))[0]);
    return selection.areas(channel, slice, frame).stream()
        .map(
            area ->
                area.within(box.min(Grid.X), box.min(Grid.Y), box.size(Grid.X), box.size(Grid.Y)))
        .map(area -> area.where(rows))
        .collect(Collectors.toList());
  }

  private static boolean[] chosen(float[] row) {
    boolean[] chosen = new boolean[row.length];
    for (int x = 0; x < row.length; x++) {
      chosen[x] = Math.abs(row[x]) > 0; // False for NaN.
    }
    return chosen;
  }

  private Optional<Box> bounds(int plane) {
    return bounds.computeIfAbsent(plane, this::findBounds);
  }

  private Optional<Box> findBounds(int plane) {
    IntSummaryStatistics columns = new IntSummaryStatistics();
    IntSummaryStatistics rows = new IntSummaryStatistics();
    for (Box strip : mask.grid().box().plane(plane).strips(STRIP_PIXELS)) {
      float[][] values = mask.readRaw(strip);
      for (int y = 0; y < values.length; y++) {
        boolean[] chosen = chosen(values[y]);
        for (int x = 0; x < chosen.length; x++) {
          if (chosen[x]) {
            columns.accept(x);
            rows.accept(strip.min(Grid.Y) + y);
          }
        }
      }
    }
    return rows.getCount() == 0
        ? Optional.empty()
        : Optional.of(
            Box.rectangle(
                columns.getMin(),
                rows.getMin(),
                columns.getMax() - columns.getMin() + 1,
                rows.getMax() - rows.getMin() + 1,
                0,
                0));
  }
}
