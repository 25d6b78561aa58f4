package tvpwl.pilot;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import tvpwl.grid.Box;
import tvpwl.grid.Fields;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Rows;
import tvpwl.grid.Workers;

/**
 * One thread's room for the tiles of a pass. It takes the DCT of each slab along z and t, and
 * filters the planes of that transform one by one: their noise is as independent as that of the
 * slab's own planes.
 */
final class PilotTile {
  /** For the next tile or block. Being weak, they never keep memory from the collector. */
  private static final Deque<WeakReference<PilotTile>> SPARE = new ArrayDeque<>();

  private static final int MOST_SPARE = 256;

  private final Stage stage;
  private final int width;
  private final int height;
  private final WindowFilter filter;
  private final WindowNoise noise;
  private final WindowLevels levels;

  /** The slab's transform, by frequency and row. */
  private final float[][][] estimate;

  /** The same for the data less the estimate; it has no rows unless the stage reads it. */
  private final float[][][] residual;

  /** One row of each plane. */
  private final float[][] rows;

  private final float[][] dataRows;

  private PilotTile(Stage stage, int width, int height, int planes) {
    this.stage = stage;
    this.width = width;
    this.height = height;
    Lanes lanes = new Lanes(stage.side, width);
    filter = stage.filter(lanes);
    noise = new WindowNoise(lanes, height / lanes.half);
    levels = new WindowLevels(lanes);
    estimate = new float[planes][height][width];
    residual = new float[planes][stage.readsResidual() ? height : 0][width];
    rows = new float[planes][width];
    dataRows = new float[planes][width];
  }

  /** The memory of the room for supports of this size. */
  static long bytes(Stage stage, Box support, int planes) {
    int inputs = stage.readsResidual() ? 2 : 1;
    // The other four are the transform's, the noise's, the levels' and the rule's.
    int arrays = inputs * Waves.arrays(stage.margin) + WindowWriter.ARRAYS + 4;
    long rows = ((long) inputs * support.size(Grid.Y) + 2L) * planes + (long) arrays * stage.side;
    return Fields.bytes(support.size(Grid.X), rows + support.size(Grid.Y) / stage.side + 16);
  }

  /** Writes the pass's result on a tile, from the estimate so far. */
  static void run(
      PilotPass pass, Box tile, PilotData data, Patch before, Patch after, Workers workers) {
    Box largest = pass.largestSupport(workers.threads());
    PilotTile room = take(pass.stage, largest.size(Grid.X), largest.size(Grid.Y), pass.planes());
    Windows windows = pass.windows(tile);
    room.noise.photonVariance = data.photonVariance / pass.planes();
    room.noise.place(windows, pass.block, data.correlation);
    if (pass.planes() > 1) {
      clear(after, tile);
    }
    for (int t : pass.alongT.starts(tile)) {
      for (int z : pass.alongZ.starts(tile)) {
        Slab slab = new Slab(pass, windows, z, t);
        room.load(slab, data, before);
        room.filter(slab, data, workers);
        room.store(slab, tile, after);
      }
    }
    give(room);
  }

  private static PilotTile take(Stage stage, int width, int height, int planes) {
    synchronized (SPARE) {
      for (Iterator<WeakReference<PilotTile>> all = SPARE.iterator(); all.hasNext(); ) {
        PilotTile room = all.next().get();
        if (room == null) {
          all.remove();
        } else if (room.stage == stage
            && room.width == width
            && room.height == height
            && room.rows.length == planes) {
          all.remove();
          return room;
        }
      }
    }
    return new PilotTile(stage, width, height, planes);
  }

  private static void give(PilotTile room) {
    synchronized (SPARE) {
      SPARE.addFirst(new WeakReference<>(room));
      if (SPARE.size() > MOST_SPARE) {
        SPARE.removeLast();
      }
    }
  }

  private static void clear(Patch patch, Box tile) {
    int left = tile.min(Grid.X) - patch.box.min(Grid.X);
    for (int t = tile.min(Grid.T); t < tile.end(Grid.T); t++) {
      for (int z = tile.min(Grid.Z); z < tile.end(Grid.Z); z++) {
        for (int y = tile.min(Grid.Y); y < tile.end(Grid.Y); y++) {
          Arrays.fill(patch.row(y, z, t), left, left + tile.size(Grid.X), 0);
        }
      }
    }
  }

  private void load(Slab slab, PilotData data, Patch before) {
    for (int y = 0; y < slab.height(); y++) {
      for (int i = 0; i < slab.planes; i++) {
        slab.copyRow(rows[i], before, i, y);
        if (stage.readsResidual()) {
          slab.copyRow(dataRows[i], data.scaled, i, y);
          Rows.add(dataRows[i], rows[i], -1);
          if (data.hasGaps) {
            Gaps.fillWithZeros(dataRows[i]);
          }
        }
      }
      if (data.hasGaps) {
        Gaps.fillAcross(rows, slab.width());
      }
      transform(rows, slab, estimate, y);
      if (stage.readsResidual()) {
        transform(dataRows, slab, residual, y);
      }
    }
  }

  /** Makes row y of each frequency. A slab of one plane is its own transform. */
  private static void transform(float[][] rows, Slab slab, float[][][] out, int y) {
    if (slab.planes == 1) {
      float[] row = rows[0];
      rows[0] = out[0][y];
      out[0][y] = row;
      return;
    }
    for (int k = 0; k < slab.planes; k++) {
      Formula.weightedSum(out[k][y], rows, 0, slab.pass.cosines[k], slab.planes);
    }
  }

  private void filter(Slab slab, PilotData data, Workers workers) {
    levels.find(noise.levels, estimate[0], slab, data);
    for (int k = 0; k < slab.planes; k++) {
      workers.checkCancelled();
      filter.apply(estimate[k], residual[k], slab.windows, noise, k == 0);
    }
  }

  /** Adds the slab's share of each of its planes to the result. */
  private void store(Slab slab, Box tile, Patch after) {
    int from = tile.min(Grid.X) - slab.windows.support.min(Grid.X);
    int to = tile.min(Grid.X) - after.box.min(Grid.X);
    int length = tile.size(Grid.X);
    float[] weights = new float[slab.planes + 1];
    float[][] terms = new float[slab.planes + 1][];
    terms[slab.planes] = rows[0];
    weights[slab.planes] = 1;
    for (int i = 0; i < slab.planes; i++) {
      float share = slab.share(i, tile);
      for (int k = 0; k < slab.planes; k++) {
        weights[k] = share * slab.pass.cosines[k][i];
      }
      for (int y = tile.min(Grid.Y); share > 0 && y < tile.end(Grid.Y); y++) {
        float[] result = after.row(y, slab.slice(i), slab.frame(i));
        for (int k = 0; k < slab.planes; k++) {
          terms[k] = estimate[k][y - slab.windows.support.min(Grid.Y)];
        }
        if (slab.planes == 1) {
          System.arraycopy(terms[0], from, result, to, length);
        } else {
          System.arraycopy(result, to, rows[0], from, length);
          Formula.weightedSum(dataRows[0], terms, 0, weights, terms.length);
          System.arraycopy(dataRows[0], from, result, to, length);
        }
      }
    }
  }
}
