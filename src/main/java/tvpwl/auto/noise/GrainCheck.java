package tvpwl.auto.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;

/**
 * Finds the largest region that kept its grain, because it is noisier than the run assumed.
 *
 * <p>The noise of each cell is measured in the cell itself, as its {@link FinePower}. A region is a
 * group of touching cells in a plane, in which that power is white and even, as only noise is, and
 * partly still in the result. The cells lie on one lattice, so a region may span tiles.
 */
public final class GrainCheck {
  private static final int SIDE = 16;

  /** A cell needs about a quarter of its pixels, and a region this many cells. */
  private static final int LEAST_PIXELS = 49;

  private static final int LEAST_CELLS = 9;

  /** Only the first so many grainy cells are held, which bounds the memory. */
  private static final int MOST_CELLS = 1 << 15;

  /**
   * Grain keeps this share of its own and of the channel's variance. A good run keeps under 1 %.
   */
  private static final double KEPT = 0.03;

  /** A cell of white noise has an evenness of 0.64 ± 0.04, and a whiteness of 1 ± 0.1. */
  private static final double LEAST_EVENNESS = 0.5;

  private static final double LEAST_WHITENESS = 0.6;

  /** The mean whiteness of a region is this near 1. Fine texture stays at about 0.75. */
  private static final double WHITENESS_TOLERANCE = 0.15;

  /** The grainy cells by their corners, in the order of t, z, y and x. */
  private final TreeMap<Box, Region> cells = new TreeMap<>(GrainCheck::compareCorners);

  private @Nullable Region largest;

  /** One grainy cell, or several that touch. */
  public static final class Region {
    public final Box bounds;
    public final int cells;

    /** Sums over the cells: of the variance seen, of that in the image's own model, and so on. */
    private final double variance;

    private final double modelled;
    private final double whiteness;

    private Region(Box bounds, int cells, double variance, double modelled, double whiteness) {
      this.bounds = bounds;
      this.cells = cells;
      this.variance = variance;
      this.modelled = modelled;
      this.whiteness = whiteness;
    }

    private Region with(Region other) {
      return new Region(
          bounds.hull(other.bounds),
          cells + other.cells,
          variance + other.variance,
          modelled + other.modelled,
          whiteness + other.whiteness);
    }

    /** The standard deviation of the noise there. */
    public double sigma() {
      return Math.sqrt(variance / cells);
    }

    /** Whether the model that was measured in the image knows of that noise. */
    public boolean fitsMeasuredModel() {
      return variance < FinePower.CLEARLY * modelled;
    }
  }

  /**
   * Adds the cells whose centres lie in a box.
   *
   * @param used the noise that the run assumed, with a positive σ
   * @param measured the image's own model
   * @param greyLevel the step that the data were rounded to; noise under that is no grain
   */
  public void add(Patch data, Patch result, Box box, Noise used, Noise measured, double greyLevel) {
    for (int index = 0; index < box.planes(); index++) {
      Box plane = box.plane(index);
      double visible = KEPT * Math.pow(used.over(plane).sigma(), 2);
      for (int y = firstCorner(box, Grid.Y); y + SIDE / 2 < box.end(Grid.Y); y += SIDE) {
        for (int x = firstCorner(box, Grid.X); x + SIDE / 2 < box.end(Grid.X); x += SIDE) {
          Box cell = plane.with(Grid.X, x, SIDE).with(Grid.Y, y, SIDE);
          // For speed, most cells are dismissed by a few rows of the result.
          if (new FinePower(result, cell.intersection(data.box), 4).variance > visible) {
            addCell(data, result, cell, used.over(plane), measured.over(plane), greyLevel);
          }
        }
      }
    }
  }

  private static int firstCorner(Box box, int axis) {
    return (box.min(axis) + SIDE / 2 - 1) / SIDE * SIDE;
  }

  private void addCell(
      Patch data, Patch result, Box whole, Noise used, Noise measured, double greyLevel) {
    Box cell = whole.intersection(data.box);
    FinePower before = new FinePower(data, cell, 1);
    double mean = Fields.mean(data.crop(cell).field, 0, cell.size(Grid.X));
    if (before.count >= LEAST_PIXELS
        && before.evenness > LEAST_EVENNESS
        && before.whiteness > LEAST_WHITENESS
        && before.variance
            > Math.max(FinePower.CLEARLY * used.variance(mean, cell), greyLevel * greyLevel)
        && new FinePower(result, cell, 1).variance > KEPT * before.variance) {
      put(
          whole,
          new Region(cell, 1, before.variance, measured.variance(mean, cell), before.whiteness));
    }
  }

  /** Adds the cells of another check. */
  public void add(GrainCheck other) {
    other.cells.forEach(this::put);
  }

  private void put(Box corner, Region cell) {
    cells.put(corner, cell);
    if (cells.size() > MOST_CELLS) {
      cells.pollLastEntry();
    }
  }

  private static int compareCorners(Box one, Box other) {
    int order = 0;
    for (int axis = Grid.T; axis >= Grid.X && order == 0; axis--) {
      order = Integer.compare(one.min(axis), other.min(axis));
    }
    return order;
  }

  /** Joins the cells into regions, and keeps only the largest. For when all cells are in. */
  public void finish() {
    while (!cells.isEmpty()) {
      Region region = takeRegion(cells.firstKey());
      boolean white = Math.abs(region.whiteness / region.cells - 1) < WHITENESS_TOLERANCE;
      if (white && region.cells >= (largest == null ? LEAST_CELLS : largest.cells + 1)) {
        largest = region;
      }
    }
  }

  /** Removes the first cell and all that are connected to it, by sides or corners. */
  private Region takeRegion(Box first) {
    Region region = cells.pollFirstEntry().getValue();
    List<Box> taken = new ArrayList<>();
    taken.add(first);
    for (int i = 0; i < taken.size(); i++) {
      Box at = taken.get(i);
      for (int near = 0; near < 9; near++) {
        Box next =
            at.with(Grid.X, at.min(Grid.X) + (near % 3 - 1) * SIDE, SIDE)
                .with(Grid.Y, at.min(Grid.Y) + (near / 3 - 1) * SIDE, SIDE);
        Region cell = cells.remove(next);
        if (cell != null) {
          region = region.with(cell);
          taken.add(next);
        }
      }
    }
    return region;
  }

  public Optional<Region> largest() {
    return Optional.ofNullable(largest);
  }
}
