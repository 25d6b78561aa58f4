package tvpwl.auto.noise.defect;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Cells;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Sampler;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Subdivision;

/**
 * The hot and dead pixels that stay in place through a stack. The median of a few planes has less
 * noise than one, and so shows weaker ones. A cell of the plane is searched when first needed.
 */
final class FixedOutliers {
  /** A cell holds about this many pixels, in whole rows of up to {@link #WIDEST_CELL}. */
  private static final int CELL_PIXELS = 1 << 18;

  private static final int WIDEST_CELL = 4096;

  private final Noise noise;
  private final double greyLevel;
  private final @Nullable PixelList known;
  private final Map<Long, PixelList> cells = new ConcurrentHashMap<>();

  FixedOutliers(Noise noise, double greyLevel) {
    this.greyLevel = greyLevel;
    this.noise = noise;
    known = null;
  }

  /** The outliers that {@link #all} gave. No others are searched for. */
  FixedOutliers(int[] coordinates) {
    greyLevel = 0;
    noise = Noise.NONE;
    PixelList list = new PixelList();
    for (int i = 0; i < coordinates.length; i += 2) {
      list.add(coordinates[i], coordinates[i + 1]);
    }
    known = list;
  }

  /** The x and y of each in turn, over the whole plane. */
  int[] all(Source source) {
    IntStream.Builder coordinates = IntStream.builder();
    for (Box cell : cellsOver(source.grid().box(), source.grid())) {
      PixelList found = find(source, cell);
      for (int i = 0; i < found.size(); i++) {
        coordinates.add(cell.min(Grid.X) + found.x(i)).add(cell.min(Grid.Y) + found.y(i));
      }
    }
    return coordinates.build().toArray();
  }

  /** Marks the fixed outliers in a plane as missing. */
  void drop(MaskedPlane plane, Source source) {
    Box box = plane.box;
    if (known != null) {
      plane.dropOutliers(known.within(box));
      return;
    }
    List<Box> over = cellsOver(box, source.grid());
    // Planes that are masked side by side start at different cells, and so share the search.
    int number = box.min(Grid.Z) + source.grid().size(Grid.Z) * box.min(Grid.T);
    int start = (int) (over.size() * Subdivision.golden(number));
    for (int i = 0; i < over.size(); i++) {
      Box cell = over.get((start + i) % over.size());
      long corner = (long) cell.min(Grid.Y) << 32 | cell.min(Grid.X);
      PixelList found = cells.computeIfAbsent(corner, key -> find(source, cell));
      plane.dropOutliers(found.within(box.relativeTo(cell)));
    }
  }

  /** The cells that a box touches on x and y; none if the planes are too few for a median. */
  private static List<Box> cellsOver(Box box, Grid grid) {
    if (Sampler.planes(grid) < 3) {
      return Collections.emptyList();
    }
    int width = Math.min(grid.width(), WIDEST_CELL);
    int height = CELL_PIXELS / width;
    Box at = box.coarsened(new int[] {width, height, 1, 1});
    Box covered =
        Box.rectangle(
            at.min(Grid.X) * width,
            at.min(Grid.Y) * height,
            at.size(Grid.X) * width,
            at.size(Grid.Y) * height,
            0,
            0);
    return Cells.ofSides(covered.intersection(grid.box()), width, height);
  }

  private PixelList find(Source source, Box cell) {
    Grid grid = source.grid();
    Box wide =
        cell.grown(new int[] {Outliers.REACH, Outliers.REACH, 0, 0}).intersection(grid.box());
    int count = (int) Math.min(ChannelMasker.HOT_PIXEL_PLANES, (Sampler.planes(grid) - 1) | 1);
    float[][][] planes = new float[count][][];
    for (int i = 0; i < count; i++) {
      planes[i] = source.read(Sampler.inPlane(wide, grid, i, count));
    }
    float[][] median = planes[count / 2];
    float[] scratch = new float[wide.size(Grid.X)];
    for (int y = 0; y < median.length; y++) {
      // Each pass of a bubble sort settles the largest that is left.
      for (int end = count - 1; end >= count / 2; end--) {
        for (int i = 0; i < end; i++) {
          System.arraycopy(planes[i][y], 0, scratch, 0, scratch.length);
          order(scratch, planes[i][y], planes[i + 1][y]);
        }
      }
    }
    // The median of n values has about π/2n of their variance.
    PixelList near =
        Outliers.drop(
            new MaskedPlane(wide, median), noise.averaged(Math.PI / 2 / count), greyLevel);
    return near.within(cell.relativeTo(wide));
  }

  /** Puts the lesser of a copy of low and of high into low, and the greater into high. */
  private static void order(float[] copy, float[] low, float[] high) {
    for (int i = 0; i < copy.length; i++) {
      low[i] = Math.min(copy[i], high[i]);
      high[i] = Math.max(copy[i], high[i]);
    }
  }
}
