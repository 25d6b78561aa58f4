package tvpwl.noise.defect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import tvpwl.grid.Grid;
import tvpwl.noise.PixelSteps;

/**
 * Finds constant areas that are not data: masks, padding and saturation.
 *
 * <p>A fill is 16 equal pixels in a square or a line, with the equal pixels that touch them. Those
 * seeds lie on a lattice of the whole plane, so a pixel's fate does not depend on the tile.
 */
public final class Fills {
  public static final Fills NONE = new Fills(new float[0], new float[0], Float.NaN, false);

  private static final int SIDE = 4;
  private static final int LINE = SIDE * SIDE;

  /** A pixel's fate depends on none that is further away. */
  static final int REACH = 2 * LINE;

  /** The values that are data however often they repeat, in order. */
  private final float[] data;

  /** The values that next to no data reach. Two neighbours of such a value are a fill already. */
  private final float[] apart;

  /** A saturated value that the noise reaches too, so that only a larger square is a fill. */
  private final float ragged;

  private final boolean seeds;

  private Fills(float[] data, float[] apart, float ragged, boolean seeds) {
    this.ragged = ragged;
    this.data = data;
    this.apart = apart;
    this.seeds = seeds;
  }

  /** Learns from a sample which values are data. */
  public static Fills of(List<float[][]> patches, PixelSteps steps) {
    List<Float> data = new ArrayList<>();
    List<Float> apart = new ArrayList<>();
    long painted = 0;
    long largest = 0;
    float ragged = Float.NaN;
    for (Map.Entry<Float, Borders> entry : Borders.of(patches, steps.quantum).entrySet()) {
      float value = entry.getKey();
      Borders borders = entry.getValue();
      boolean isExtreme = value == steps.least || value == steps.greatest;
      if (borders.isData(value == steps.least, value == steps.greatest)) {
        data.add(value);
      } else if (!isExtreme) {
        painted += borders.pixels;
        largest = Math.max(largest, borders.pixels);
      } else if (value == steps.greatest && borders.isRagged()) {
        ragged = value;
      } else if ((value == steps.greatest || borders.isApart()) && borders.pixels >= LINE) {
        apart.add(value);
      }
    }
    // Constant areas of many values all over the image are pixels that were enlarged.
    boolean enlarged = painted - largest > 0.2 * Borders.walked(patches) && largest < painted / 4;
    return new Fills(sorted(data), sorted(apart), ragged, !enlarged);
  }

  private static float[] sorted(List<Float> values) {
    Collections.sort(values);
    float[] array = new float[values.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = values.get(i);
    }
    return array;
  }

  /** Marks the fills as missing, and counts them. */
  public int drop(MaskedPlane sheet) {
    Marks marks = new Marks(sheet);
    for (float value : apart) {
      markPairs(sheet, value, marks);
    }
    if (seeds) {
      markSeeds(sheet, marks, SIDE, SIDE, SIDE / 2, SIDE / 2);
      markSeeds(sheet, marks, LINE, 1, LINE, 1);
      markSeeds(sheet, marks, 1, LINE, 1, LINE);
    }
    return marks.growAndDrop();
  }

  private static void markPairs(MaskedPlane sheet, float value, Marks marks) {
    for (int y = 0; y < sheet.height; y++) {
      float[] row = sheet.rows[y];
      for (int x = 0; x < row.length; x++) {
        if (row[x] == value && (sheet.at(x + 1, y) == value || sheet.at(x, y + 1) == value)) {
          marks.set(x, y, 1, 1);
        }
      }
    }
  }

  /** Marks the constant rectangles of one size whose corners lie on a lattice. */
  private void markSeeds(
      MaskedPlane sheet, Marks marks, int width, int height, int across, int down) {
    int left = Math.floorMod(-sheet.box.min(Grid.X), across);
    int top = Math.floorMod(-sheet.box.min(Grid.Y), down);
    float known = Float.NaN;
    for (int y = top; y + height <= sheet.height; y += down) {
      float[] first = sheet.rows[y];
      float[] last = sheet.rows[y + height - 1];
      for (int x = left; x + width <= first.length; x += across) {
        float value = first[x];
        if (value != known
            && value == last[x + width - 1]
            && isConstant(sheet, x, y, width, height)) {
          if (Arrays.binarySearch(data, value + 0f) >= 0) {
            known = value;
          } else if (value != ragged) {
            marks.set(x, y, width, height);
          } else if (width == height && isConstant(sheet, x, y, 2 * width, 2 * height)) {
            marks.set(x, y, 2 * width, 2 * height);
          }
        }
      }
    }
  }

  private static boolean isConstant(MaskedPlane sheet, int left, int top, int width, int height) {
    float value = sheet.rows[top][left];
    if (left + width > sheet.width || top + height > sheet.height) {
      return false;
    }
    for (int y = top; y < top + height; y++) {
      for (int x = left; x < left + width; x++) {
        if (sheet.rows[y][x] != value) {
          return false;
        }
      }
    }
    return true;
  }

  /** The pixels of a sheet that are known to be fills. Rows with none take no memory. */
  private static final class Marks {
    private static final int[] DX = {1, -1, 0, 0};
    private static final int[] DY = {0, 0, 1, -1};

    private final MaskedPlane sheet;
    private final boolean[][] marked;

    Marks(MaskedPlane sheet) {
      this.sheet = sheet;
      marked = new boolean[sheet.height][];
    }

    void set(int left, int top, int width, int height) {
      for (int y = top; y < top + height; y++) {
        if (marked[y] == null) {
          marked[y] = new boolean[sheet.width];
        }
        Arrays.fill(marked[y], left, left + width, true);
      }
    }

    /** Spreads the marks over equal neighbours, a line's length at most, and drops them all. */
    int growAndDrop() {
      PixelList front = new PixelList();
      for (int y = 0; y < marked.length; y++) {
        for (int x = 0; marked[y] != null && x < sheet.width; x++) {
          if (marked[y][x]) {
            addNeighbours(x, y, front);
          }
        }
      }
      for (int step = 0; step < LINE && front.size() > 0; step++) {
        front = advance(front);
      }
      int count = 0;
      for (int y = 0; y < marked.length; y++) {
        for (int x = 0; marked[y] != null && x < sheet.width; x++) {
          if (marked[y][x]) {
            sheet.drop(x, y);
            count++;
          }
        }
      }
      return count;
    }

    private PixelList advance(PixelList front) {
      PixelList next = new PixelList();
      for (int i = 0; i < front.size(); i++) {
        if (!has(front.x(i), front.y(i))) {
          set(front.x(i), front.y(i), 1, 1);
          addNeighbours(front.x(i), front.y(i), next);
        }
      }
      return next;
    }

    private void addNeighbours(int x, int y, PixelList front) {
      for (int i = 0; i < DX.length; i++) {
        if (sheet.at(x + DX[i], y + DY[i]) == sheet.rows[y][x] && !has(x + DX[i], y + DY[i])) {
          front.add(x + DX[i], y + DY[i]);
        }
      }
    }

    private boolean has(int x, int y) {
      return marked[y] != null && marked[y][x];
    }
  }
}
