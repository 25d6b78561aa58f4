package tvpwl.noise.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Range;
import tvpwl.grid.Source;
import tvpwl.grid.Subdivision;
import tvpwl.grid.Workers;

/**
 * Reads a bounded sample of a channel as rectangular patches.
 *
 * <p>Where the patches lie in x and y depends on the plane's size alone, and a repeated patch
 * counts once. So a stack of identical planes gives the very sample that one plane gives.
 */
final class NoiseSample {
  static final int READS = 32;

  /** A sample in which fewer patches vary is topped up from other places, this often at most. */
  private static final int LEAST_VARYING = 3;

  private static final int TOP_UPS = 15;

  private static final int SIDE = 128;
  private static final int PATCH_PIXELS = SIDE * SIDE;
  private static final int MOST_PLANES_A_READ = 64;

  /** A plane with fewer pixels shows no noise by itself. */
  private static final int LEAST_PLANE = 4;

  private NoiseSample() {}

  static List<float[][]> read(Source channel, int reads, Workers workers) {
    Grid grid = channel.grid();
    int along = grid.size(Grid.T) > grid.size(Grid.Z) ? Grid.T : Grid.Z;
    long area = (long) grid.width() * grid.size(Grid.Y);
    if (area < LEAST_PLANE && grid.size(along) > area) {
      return profiles(channel, along);
    }
    List<float[][]> patches = read(channel, boxes(grid, along, reads, 0), workers);
    int varying = varying(patches).size();
    boolean partial = grid.pixels() > (long) reads * PATCH_PIXELS;
    for (int round = 1; partial && varying < LEAST_VARYING && round <= TOP_UPS; round++) {
      List<float[][]> more = varying(read(channel, boxes(grid, along, reads, round), workers));
      patches.addAll(more);
      varying += more.size();
    }
    return patches;
  }

  /** The patches that are not all one fill. */
  private static List<float[][]> varying(List<float[][]> patches) {
    List<float[][]> varying = new ArrayList<>();
    for (int i = 0; i < patches.size() && varying.size() < READS / 4; i++) {
      if (Range.of(patches.get(i), Workers.SERIAL).span() > 0) {
        varying.add(patches.get(i));
      }
    }
    return varying;
  }

  private static List<float[][]> read(Source channel, List<Box> boxes, Workers workers) {
    Grid grid = channel.grid();
    long area = (long) grid.width() * grid.size(Grid.Y);
    float[][][] fields = new float[boxes.size()][][];
    workers.forEach(fields.length, i -> fields[i] = channel.read(boxes.get(i)));
    List<float[][]> patches = new ArrayList<>();
    Set<List<Integer>> seen = new HashSet<>();
    for (int i = 0; i < fields.length; i++) {
      Box box = boxes.get(i);
      for (int row = 0; row < fields[i].length; row += box.size(Grid.Y)) {
        float[][] patch = Arrays.copyOfRange(fields[i], row, row + box.size(Grid.Y));
        if (grid.pixels() == area
            || seen.add(
                Arrays.asList(box.min(Grid.X), box.min(Grid.Y), Arrays.deepHashCode(patch)))) {
          patches.add(patch);
        }
      }
    }
    return patches;
  }

  /** Each tile as often as the reads allow, every time from other planes. */
  private static List<Box> boxes(Grid grid, int along, int reads, int round) {
    List<Box> tiles = tiles(grid.width(), grid.size(Grid.Y), reads, round);
    int across = along == Grid.Z ? Grid.T : Grid.Z;
    long fit = PATCH_PIXELS / tiles.get(0).pixels();
    int run = (int) Math.max(1, Math.min(fit, Math.min(grid.size(along), MOST_PLANES_A_READ)));
    int runs = grid.size(along) / run;
    long places = (long) runs * grid.size(across);
    int layers = (int) Math.min(places, reads / tiles.size());
    List<Box> boxes = new ArrayList<>();
    for (int layer = 0; layer < layers; layer++) {
      for (int tile = 0; tile < tiles.size(); tile++) {
        long place = (long) ((layer + Subdivision.golden(tile + layer + round)) * places / layers);
        boxes.add(
            tiles
                .get(tile)
                .with(along, (int) (place % runs) * run, run)
                .with(across, (int) (place / runs), 1));
      }
    }
    return boxes;
  }

  /** Tiles that cover the plane, or an even choice of them where they are too many. */
  private static List<Box> tiles(int width, int height, int reads, int round) {
    int columns = Subdivision.parts(width, PATCH_PIXELS / Math.min(height, SIDE));
    int rows = Subdivision.parts(height, PATCH_PIXELS / Math.min(width, SIDE));
    long all = (long) columns * rows;
    int count = (int) Math.min(all, reads);
    List<Box> tiles = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      long index = count == all ? i : (long) ((i + Subdivision.golden(i + round)) * all / count);
      long column = index % columns;
      long row = index / columns;
      int x = (int) (column * width / columns);
      int y = (int) (row * height / rows);
      int right = (int) ((column + 1) * width / columns);
      int bottom = (int) ((row + 1) * height / rows);
      tiles.add(Box.rectangle(x, y, right - x, bottom - y, 0, 0));
    }
    return tiles;
  }

  /** Each pixel's course along z or t, as a patch of one row. */
  private static List<float[][]> profiles(Source channel, int along) {
    Grid grid = channel.grid();
    int length = Math.min(grid.size(along), PATCH_PIXELS);
    Box box = Box.rectangle(0, 0, grid.width(), grid.size(Grid.Y), 0, 0).with(along, 0, length);
    float[][] field = channel.read(box);
    List<float[][]> patches = new ArrayList<>();
    for (int y = 0; y < box.size(Grid.Y); y++) {
      for (int x = 0; x < grid.width(); x++) {
        float[] profile = new float[length];
        for (int i = 0; i < length; i++) {
          profile[i] = field[y + i * box.size(Grid.Y)][x];
        }
        patches.add(new float[][] {profile});
      }
    }
    return patches;
  }
}
