package tvpwl.auto.noise.defect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tvpwl.auto.noise.PixelSteps;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;

/**
 * Finds constant areas that are not data: masks, padding and saturation.
 *
 * <p>An area grows from a seed of 16 equal pixels, in a square or a line, over the equal pixels
 * that touch it. The seeds lie on a lattice of the whole plane, so that all tiles agree.
 *
 * <p>A value that mostly changes by one grey level, or mostly recurs within two pixels, is never
 * masked. The least or the greatest is masked from 8×8 pixels or a line of 32 on if the noise
 * reaches it, and from two on if the data step abruptly away from it. Any other is masked from 16
 * on, unless runs of many values show that the image was enlarged.
 */
public final class ConstantAreas {
  public static final ConstantAreas NONE = new ConstantAreas();

  /** The side of a square seed. */
  static final int SIDE = 4;

  /** The length of a seed that is a line, and the furthest that an area grows from its seeds. */
  private static final int LINE = SIDE * SIDE;

  /** Whether a pixel is masked depends on none that is further away. */
  static final int REACH = 2 * LINE;

  /** The values that are data however often they repeat. */
  private final Set<Float> data = new HashSet<>();

  /** The ends of the range that the noise reaches. Their seed is a square of twice the side. */
  private final Set<Float> clipped = new HashSet<>();

  /** The ends of the range that the noise does not reach. Two neighbours are a seed of those. */
  private final List<Float> unreached = new ArrayList<>();

  /** False in an enlarged image, whose squares and lines of equal pixels are data. */
  private final boolean hasSeeds;

  /** The step that the sample's values are rounded to; 0 if none is known. */
  final double greyLevel;

  /** The sample's range without its two extreme values, widened by its own span on each side. */
  private float lowest = -Float.MAX_VALUE;

  private float highest = Float.MAX_VALUE;

  private ConstantAreas() {
    greyLevel = 0;
    hasSeeds = false;
  }

  /** Learns from a sample which values are data. */
  public ConstantAreas(List<float[][]> patches, PixelSteps steps) {
    greyLevel = steps.quantum;
    long ends = 0;
    long mostOfOneValue = 0;
    for (Map.Entry<Float, RunEnds> entry : RunEnds.of(patches, steps.quantum).entrySet()) {
      float value = entry.getKey();
      RunEnds runs = entry.getValue();
      if (runs.isData()) {
        data.add(value);
      } else if (value != steps.least && value != steps.greatest) {
        ends += runs.count;
        mostOfOneValue = Math.max(mostOfOneValue, runs.count);
      } else if (runs.isReachedByNoise()) {
        clipped.add(value);
      } else if (DefectHeuristics.THIN_MASKS.isOn()
          && (value == steps.greatest || runs.isAbrupt())) {
        unreached.add(value);
      }
    }
    for (float value : new float[] {steps.least + 0f, steps.greatest + 0f}) {
      if (!data.contains(value) && pairsByChance(patches, value, steps.typical)) {
        unreached.remove(Float.valueOf(value));
        clipped.add(value);
      }
    }
    // Each pixel lies in a row and a column, and one in STRIDE of those was walked.
    double walked = 2.0 * patches.stream().mapToLong(Fields::present).sum() / RunEnds.STRIDE;
    boolean enlarged = ends - mostOfOneValue > DefectHeuristics.ENLARGED_ENDS.get() * walked;
    hasSeeds = !(enlarged && DefectHeuristics.ENLARGED_PIXELS.isOn());
    findLimits(patches, steps);
  }

  private void findLimits(List<float[][]> patches, PixelSteps steps) {
    float low = steps.greatest;
    float high = steps.least;
    for (float[][] patch : patches) {
      for (float[] row : patch) {
        for (float value : row) {
          low = value > steps.least && value < low ? value : low;
          high = value < steps.greatest && value > high ? value : high;
        }
      }
    }
    if (low < high) {
      lowest = Math.max(lowest, low - (high - low));
      highest = Math.min(highest, high + (high - low));
    }
  }

  /**
   * Whether the noise gives this value so often that two such pixels will touch. Only lone pixels
   * within a typical step of a neighbour are counted, since a mask has no such pixels.
   */
  private static boolean pairsByChance(List<float[][]> patches, float value, double step) {
    double lone = 0;
    long pixels = 0;
    for (float[][] patch : patches) {
      for (int y = 1; y < patch.length - 1; y++) {
        for (int x = 1; x < patch[y].length - 1; x++, pixels++) {
          double nearest = Double.POSITIVE_INFINITY;
          for (int i = 1; i < 9 && patch[y][x] == value; i += 2) {
            nearest = Math.min(nearest, Math.abs(patch[y + i / 3 - 1][x + i % 3 - 1] - value));
          }
          lone += nearest > 0 && nearest <= step ? 1 : 0;
        }
      }
    }
    // Each has four neighbours, of which the share lone/pixels has the value too.
    return DefectHeuristics.CLIPPED_NOISE.isOn() && 4 * lone * lone > pixels;
  }

  /** Marks the constant areas as missing. Nothing else may have been masked before. */
  public void drop(MaskedPlane plane) {
    for (float value : unreached) {
      dropPairs(plane, value);
    }
    if (hasSeeds) {
      dropSeeds(plane, SIDE, SIDE, SIDE / 2, SIDE / 2);
      dropSeeds(plane, LINE, 1, LINE, 1);
      dropSeeds(plane, 1, LINE, 1, LINE);
      dropNoData(plane);
    }
    grow(plane);
    for (float value : clipped) {
      dropLines(plane, value, 1, 0);
      dropLines(plane, value, 0, 1);
    }
  }

  /**
   * Drops the long lines of a clipped value along (dx, dy), unless the value is common beside them.
   * They do not grow, since the equal pixels that touch them are noise.
   */
  private static void dropLines(MaskedPlane plane, float value, int dx, int dy) {
    int[] runs = new int[plane.width];
    for (int y = 0; y < plane.height; y++) {
      for (int x = 0; x < plane.width; x++) {
        runs[x] = plane.given[y][x] == value ? 1 + (x < dx ? 0 : runs[x - dx]) : 0;
        boolean isLine = runs[x] >= REACH;
        for (int side = -2 * SIDE; isLine && side <= 2 * SIDE; side += 4 * SIDE) {
          int equal = 0;
          for (int i = 0; i < REACH && equal < LINE; i++) {
            equal += plane.stored(x - i * dx + side * dy, y - i * dy + side * dx) == value ? 1 : 0;
          }
          isLine = equal < LINE;
        }
        for (int i = 0; isLine && i < REACH; i++) {
          plane.drop(x - i * dx, y - i * dy);
        }
      }
    }
  }

  /** Four equal pixels far from all others, such as −9999, are a seed. Fewer are outliers. */
  private void dropNoData(MaskedPlane plane) {
    for (int y = 0; y < plane.height; y++) {
      float[] row = plane.given[y];
      for (int x = 0; x < row.length; x++) {
        if ((row[x] < lowest || row[x] > highest) && standsApart(plane, x, y)) {
          for (int width = 1; width <= SIDE; width *= 2) {
            dropIfConstant(plane, x, y, width, SIDE / width);
          }
        }
      }
    }
  }

  /**
   * Whether a pixel has unequal neighbours, and all differ by more than the sample's span. A bright
   * object that the sample missed has equal pixels by chance, but similar ones beside them.
   */
  private boolean standsApart(MaskedPlane plane, int x, int y) {
    double span = ((double) highest - lowest) / 3;
    boolean onRim = false;
    for (int i = 0; i < 9; i++) {
      double step =
          Math.abs((double) plane.stored(x + i % 3 - 1, y + i / 3 - 1) - plane.given[y][x]);
      if (step > 0 && step <= span) {
        return false;
      }
      onRim |= step > span;
    }
    return onRim;
  }

  private static void dropPairs(MaskedPlane plane, float value) {
    for (int y = 0; y < plane.height; y++) {
      float[] row = plane.given[y];
      for (int x = 0; x < row.length; x++) {
        if (row[x] == value && (plane.at(x + 1, y) == value || plane.at(x, y + 1) == value)) {
          plane.drop(x, y);
        }
      }
    }
  }

  /** Drops the constant rectangles of one size whose corners lie on a lattice. */
  private void dropSeeds(MaskedPlane plane, int width, int height, int across, int down) {
    int left = Math.floorMod(-plane.box.min(Grid.X), across);
    int top = Math.floorMod(-plane.box.min(Grid.Y), down);
    float lastData = Float.NaN;
    for (int y = top; y + height <= plane.height; y += down) {
      float[] first = plane.given[y];
      float[] last = plane.given[y + height - 1];
      for (int x = left; x + width <= first.length; x += across) {
        float value = first[x];
        if (value != lastData && value == last[x + width - 1]) {
          // Adding 0 turns −0 into 0.
          if (data.contains(value + 0f)) {
            lastData = value;
          } else if (!clipped.contains(value + 0f)) {
            dropIfConstant(plane, x, y, width, height);
          } else if (width == height) {
            dropIfConstant(plane, x, y, 2 * width, 2 * height);
          }
        }
      }
    }
  }

  private static void dropIfConstant(MaskedPlane plane, int left, int top, int width, int height) {
    boolean constant = left + width <= plane.width && top + height <= plane.height;
    for (int y = top; constant && y < top + height; y++) {
      for (int x = left; constant && x < left + width; x++) {
        constant = plane.given[y][x] == plane.given[top][left];
      }
    }
    for (int y = top; constant && y < top + height; y++) {
      Arrays.fill(plane.writable(y), left, left + width, Float.NaN);
    }
  }

  /** A flood fill from the seeds, breadth first. */
  private static void grow(MaskedPlane plane) {
    PixelList front = new PixelList();
    for (int y = 0; y < plane.height; y++) {
      for (int x = 0; plane.hasChanged(y) && x < plane.width; x++) {
        if (Float.isNaN(plane.rows[y][x])) {
          addEqualNeighbours(plane, x, y, front);
        }
      }
    }
    for (int step = 0; step < LINE; step++) {
      PixelList next = new PixelList();
      for (int i = 0; i < front.size(); i++) {
        if (plane.drop(front.x(i), front.y(i))) {
          addEqualNeighbours(plane, front.x(i), front.y(i), next);
        }
      }
      front = next;
    }
  }

  private static void addEqualNeighbours(MaskedPlane plane, int x, int y, PixelList front) {
    for (int side = -1; side <= 1; side += 2) {
      if (plane.at(x + side, y) == plane.given[y][x]) {
        front.add(x + side, y);
      }
      if (plane.at(x, y + side) == plane.given[y][x]) {
        front.add(x, y + side);
      }
    }
  }
}
