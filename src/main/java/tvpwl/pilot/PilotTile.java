package tvpwl.pilot;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Rows;
import tvpwl.grid.Workers;

/**
 * One thread's part of a pass. It takes the DCT of each slab along z and t, and filters the planes
 * of that transform one by one: their noise is as independent as that of the slab's own planes.
 */
final class PilotTile {
  private final PilotPass pass;
  private final Box tile;
  private final PilotScale scale;
  private final Windows windows;
  private final WindowFilter filter;

  /** The noise that an earlier pass found, whose estimate then guides this one. */
  private final @Nullable Patch earlier;

  /** A slab's pixels on the windows' support, and one plane of their transform. */
  private final float[][][] pixels;

  private final float[][] mixed;

  /** The same for the earlier pass's noise. Without one, they have no rows. */
  private final float[][][] earlierNoise;

  private final float[][] guide;

  PilotTile(PilotPass pass, Box tile, PilotScale scale, @Nullable Patch earlier) {
    this.earlier = earlier;
    this.pass = pass;
    this.tile = tile;
    this.scale = scale;
    windows = new Windows(pass.side, tile);
    filter = new WindowFilter(windows, pass.block, scale.noise.correlation(), earlier != null);
    int width = windows.support.size(Grid.X);
    int height = windows.support.size(Grid.Y);
    pixels = new float[pass.planes()][height][width];
    mixed = pass.planes() == 1 ? pixels[0] : new float[height][width];
    int guideHeight = earlier == null ? 0 : height;
    earlierNoise = new float[pass.planes()][guideHeight][width];
    guide = pass.planes() == 1 ? earlierNoise[0] : new float[guideHeight][width];
  }

  /** The most memory that a tile holds. */
  static long bytes(Windows windows, int planes, boolean guided) {
    int width = windows.support.size(Grid.X);
    long height = windows.support.size(Grid.Y);
    int held = (planes == 1 ? 1 : planes + 1) * (guided ? 2 : 1);
    return WindowFilter.bytes(windows, guided)
        + Fields.bytes(width, held * height)
        + Fields.bytes(windows.columns, 2L * windows.rows)
        + Fields.bytes(width + 2 * Gaps.REACH, (1 + Gaps.SCRATCH) * (height + 2L * Gaps.REACH));
  }

  /** Adds the tile's noise, on the scale, to the sums. */
  void run(Patch data, Patch sums, Workers workers) {
    for (int t : pass.alongT.starts(tile)) {
      for (int z : pass.alongZ.starts(tile)) {
        load(data, z, t);
        float[][] variances = variances();
        for (int k = 0; k < pixels.length; k++) {
          workers.checkCancelled();
          mix(pixels, k, mixed);
          float[][] found = filter.noise(mixed, guide(k), variances, k == 0);
          spread(found, k, z, t, sums);
        }
      }
    }
  }

  /** The noise's variance in the slab's transform, by row and column of windows. */
  private float[][] variances() {
    mix(pixels, 0, mixed);
    float[][] variances = windows.means(mixed);
    for (float[] row : variances) {
      scale.toVariances(row, Math.sqrt(pixels.length));
    }
    if (pixels.length > 1) {
      raiseWhereCopied(variances);
    }
    return variances;
  }

  /** Where a slab's planes are copies of one, all their noise adds up in the frequency 0. */
  private void raiseWhereCopied(float[][] variances) {
    float[] change = new float[mixed[0].length];
    for (int y = 0; y < mixed.length; y++) {
      Arrays.fill(mixed[y], 0);
      for (int i = 1; i < pixels.length; i++) {
        Rows.difference(change, pixels[i][y], pixels[0][y], 1);
        Rows.addProduct(mixed[y], change, change);
      }
    }
    float[][] changes = windows.means(mixed);
    for (int row = 0; row < windows.rows; row++) {
      for (int column = 0; column < windows.columns; column++) {
        variances[row][column] *= changes[row][column] == 0 ? pixels.length : 1;
      }
    }
  }

  /** Plane i of the slab that starts at (z, t), over the rectangle of a box. */
  private Box plane(Box box, int z, int t, int i) {
    int slices = pass.alongZ.length;
    return box.with(Grid.Z, z + i % slices, 1).with(Grid.T, t + i / slices, 1);
  }

  private void load(Patch data, int z, int t) {
    Box context = pass.context(tile.with(Grid.Z, z, 1).with(Grid.T, t, 1));
    for (int i = 0; i < pixels.length; i++) {
      Patch near = data.crop(plane(context, z, t, i));
      for (float[] row : near.field) {
        scale.apply(row);
      }
      Gaps.fillWithin(near.field);
      Box support = plane(windows.support, z, t, i);
      Windows.copyMirrored(near, support, pass.block, pixels[i]);
      if (earlier != null) {
        Windows.copyMirrored(earlier, support, pass.block, earlierNoise[i]);
      }
    }
    Gaps.fillAcross(pixels);
  }

  /** The earlier pass's estimate of the plane of frequency k, which has just been mixed. */
  private float @Nullable [][] guide(int k) {
    if (earlier == null) {
      return null;
    }
    mix(earlierNoise, k, guide);
    for (int y = 0; y < guide.length; y++) {
      Rows.difference(guide[y], mixed[y], guide[y], 1);
    }
    return guide;
  }

  /** Makes a slab's plane of frequency k. A slab of one plane is its own transform. */
  private void mix(float[][][] slab, int k, float[][] out) {
    if (slab.length == 1) {
      return;
    }
    // Differences from the first plane keep a large offset out of the sums.
    float offset = k == 0 ? (float) Math.sqrt(slab.length) : 0;
    for (int y = 0; y < out.length; y++) {
      Rows.affine(out[y], slab[0][y], offset, 0);
      for (int i = 1; i < slab.length; i++) {
        Rows.addDifference(out[y], slab[i][y], slab[0][y], (float) pass.cosine(k, i));
      }
    }
  }

  /** Adds the noise of frequency k to each plane of the slab that starts at (z, t). */
  private void spread(float[][] found, int k, int z, int t, Patch sums) {
    int left = tile.min(Grid.X) - sums.box.min(Grid.X);
    float[] line = new float[tile.size(Grid.X)];
    for (int i = 0; i < pixels.length; i++) {
      Box plane = plane(tile, z, t, i);
      if (!tile.contains(plane)) {
        continue;
      }
      int slice = plane.min(Grid.Z);
      int frame = plane.min(Grid.T);
      double share = pass.alongZ.share(z, slice) * pass.alongT.share(t, frame);
      float factor = (float) (share * pass.cosine(k, i));
      for (int y = 0; y < found.length; y++) {
        float[] row = sums.row(tile.min(Grid.Y) + y, slice, frame);
        System.arraycopy(row, left, line, 0, line.length);
        Rows.add(line, found[y], factor);
        System.arraycopy(line, 0, row, left, line.length);
      }
    }
  }
}
