package tvpwl.auto.noise.defect;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Sampler;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Subdivision;

/**
 * The hot and dead pixels that stay in place through a stack. The median of a few planes has less
 * noise than one, and so shows weaker ones. A cell of the plane is searched when first needed.
 */
final class FixedOutliers {
  private static final int MOST_PLANES = 7;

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

  /** Those that {@link #all} gave. It searches no further. */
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
    Grid grid = source.grid();
    IntStream.Builder coordinates = IntStream.builder();
    int width = Math.min(grid.width(), WIDEST_CELL);
    int height = CELL_PIXELS / width;
    for (int top = 0; top < grid.size(Grid.Y) && Sampler.planes(grid) >= 3; top += height) {
      for (int left = 0; left < grid.width(); left += width) {
        PixelList found =
            find(source, Box.rectangle(left, top, width, height, 0, 0).intersection(grid.box()));
        for (int i = 0; i < found.size(); i++) {
          coordinates.add(left + found.x(i)).add(top + found.y(i));
        }
      }
    }
    return coordinates.build().toArray();
  }

  /** Marks those in a plane as missing. */
  void drop(MaskedPlane plane, Source source) {
    Grid grid = source.grid();
    if (known != null) {
      plane.dropOutliers(known.within(plane.box));
      return;
    }
    if (Sampler.planes(grid) < 3) {
      return;
    }
    int width = Math.min(grid.width(), WIDEST_CELL);
    int height = CELL_PIXELS / width;
    Box box = plane.box;
    int first = box.min(Grid.Y) / height;
    int count = Subdivision.parts(box.end(Grid.Y), height) - first;
    // Planes that are masked side by side start at different cells, and so share the search.
    int start =
        (int) (count * Subdivision.golden(box.min(Grid.Z) + grid.size(Grid.Z) * box.min(Grid.T)));
    for (int row = 0; row < count; row++) {
      int top = (first + (start + row) % count) * height;
      for (int left = box.min(Grid.X) / width * width; left < box.end(Grid.X); left += width) {
        Box cell = Box.rectangle(left, top, width, height, 0, 0).intersection(grid.box());
        PixelList found = cells.computeIfAbsent((long) top << 32 | left, key -> find(source, cell));
        plane.dropOutliers(found.within(box.relativeTo(cell)));
      }
    }
  }

  private PixelList find(Source source, Box cell) {
    Grid grid = source.grid();
    Box wide =
        cell.grown(new int[] {Outliers.REACH, Outliers.REACH, 0, 0}).intersection(grid.box());
    int count = (int) Math.min(MOST_PLANES, (Sampler.planes(grid) - 1) | 1);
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
