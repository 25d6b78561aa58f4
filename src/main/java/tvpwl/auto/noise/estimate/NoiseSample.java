package tvpwl.auto.noise.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Range;
import tvpwl.image.grid.Sampler;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Subdivision;
import tvpwl.image.grid.Workers;

/** Reads the rectangles of single planes that a noise model is fitted to. */
final class NoiseSample {
  /** A full sample has this many reads, each of about SIDE × SIDE pixels. */
  static final int READS = 32;

  private static final int SIDE = 128;

  /** Small planes are read several at a time, up to this many. */
  private static final int MOST_PLANES_A_READ = 64;

  /** A sample in which fewer patches vary is topped up from other places, this often at most. */
  private static final int LEAST_VARYING = 3;

  private static final int TOP_UPS = 15;

  private NoiseSample() {}

  static List<float[][]> read(Source channel, int reads, Workers workers) {
    Grid grid = channel.grid();
    int along = grid.size(Grid.T) > grid.size(Grid.Z) ? Grid.T : Grid.Z;
    long area = (long) grid.width() * grid.size(Grid.Y);
    // A plane of fewer than 2×2 pixels shows no noise by itself.
    if (area < 4 && grid.size(along) > area) {
      return profiles(channel, along);
    }
    int pixels = SIDE * SIDE;
    int[] sides = {
      pixels / Math.min(grid.size(Grid.Y), SIDE), pixels / Math.min(grid.width(), SIDE), 1, 1
    };
    int planes = (int) Math.max(1, Math.min(pixels / area, MOST_PLANES_A_READ));
    sides[along] = grid.size(along) / Subdivision.pieces(grid.size(along), planes);
    List<float[][]> patches = read(channel, Sampler.boxes(grid, sides, reads, 0), workers);
    int varying = varying(patches).size();
    boolean partial = grid.pixels() > (long) reads * pixels;
    for (int round = 1; partial && varying < LEAST_VARYING && round <= TOP_UPS; round++) {
      List<float[][]> more =
          varying(read(channel, Sampler.boxes(grid, sides, reads, round), workers));
      patches.addAll(more);
      varying += more.size();
    }
    return patches;
  }

  /** Some of the patches that are not constant: a quarter of a full sample at most. */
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
    List<Patch> planes = new ArrayList<>();
    for (Patch patch : Sampler.read(channel, boxes, workers)) {
      int height = patch.box.size(Grid.Y);
      for (int i = 0; i < patch.box.planes(); i++) {
        float[][] rows = Arrays.copyOfRange(patch.field, i * height, (i + 1) * height);
        planes.add(new Patch(patch.box.plane(i), rows));
      }
    }
    List<float[][]> patches = new ArrayList<>();
    for (Patch plane : Sampler.planes(channel.grid()) > 1 ? Sampler.distinct(planes) : planes) {
      patches.add(plane.field);
    }
    return patches;
  }

  /** Each pixel's course along z or t, as a patch of one row. */
  private static List<float[][]> profiles(Source channel, int along) {
    Grid grid = channel.grid();
    int length = Math.min(grid.size(along), SIDE * SIDE);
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
