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
 * masked. The least or the greatest is masked from 8×8 pixels on if the noise reaches it, and from
 * two on if the data step abruptly away from it. Any other is masked from 16 on, unless runs of
 * many values show that the image was enlarged.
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
    // Each pixel lies in a row and a column, and one in STRIDE of those was walked.
    double walked = 2.0 * patches.stream().mapToLong(Fields::present).sum() / RunEnds.STRIDE;
    boolean enlarged = ends - mostOfOneValue > DefectHeuristics.ENLARGED_ENDS.get() * walked;
    hasSeeds = !(enlarged && DefectHeuristics.ENLARGED_PIXELS.isOn());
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
    }
    grow(plane);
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
