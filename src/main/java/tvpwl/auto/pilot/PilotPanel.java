package tvpwl.auto.pilot;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import tvpwl.auto.pilot.fourier.InverseTransform;
import tvpwl.auto.pilot.fourier.Spectra;
import tvpwl.auto.pilot.fourier.Sums;
import tvpwl.auto.pilot.fourier.WindowLayout;
import tvpwl.auto.pilot.fourier.WindowNoise;
import tvpwl.auto.pilot.fourier.Windows;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Fields;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/**
 * One thread's scratch buffers for the panels of a pass, which are boxes that fit the CPU's cache.
 * It takes the DCT of each group of planes along z and t, and filters the planes of that transform
 * one by one: their noise is as independent as that of the group's own planes.
 */
final class PilotPanel {
  /** For the next panel or block. Being weak, they never keep memory from the collector. */
  private static final Deque<WeakReference<PilotPanel>> SPARE = new ArrayDeque<>();

  private static final int MOST_SPARE = 256;

  private final Stage stage;
  private final int width;
  private final int height;
  private final WindowFilter filter;
  private final WindowNoise noise;
  private final WindowVariances variances;

  /** The group's transform, by frequency and row. */
  private final float[][][] estimate;

  /** The same for the data less the estimate; it has no rows unless the stage reads it. */
  private final float[][][] residual;

  /** One row of each plane. */
  private final float[][] rows;

  private final float[][] dataRows;

  private PilotPanel(Stage stage, int width, int height, int planes) {
    this.stage = stage;
    this.width = width;
    this.height = height;
    WindowLayout layout = new WindowLayout(stage.side, width);
    filter = stage.filter(layout);
    noise = new WindowNoise(layout, height / layout.half);
    variances = new WindowVariances(layout);
    estimate = new float[planes][height][width];
    residual = new float[planes][stage.readsResidual() ? height : 0][width];
    rows = new float[planes][width];
    dataRows = new float[planes][width];
  }

  /** The memory of the buffers for supports of this size. */
  static long bytes(Stage stage, Box support, int planes) {
    int inputs = stage.readsResidual() ? 2 : 1;
    // The other four are the transform's, the noise's, the variances' and the filter's.
    int arrays = inputs * Spectra.arrays(stage.margin) + InverseTransform.ARRAYS + 4;
    long rows = ((long) inputs * support.size(Grid.Y) + 2L) * planes + (long) arrays * stage.side;
    return Fields.bytes(support.size(Grid.X), rows + support.size(Grid.Y) / stage.side + 16);
  }

  /** Writes the pass's result on a panel, from the estimate so far. */
  static void run(
      PilotPass pass, Box panel, PilotData data, Patch before, Patch after, Workers workers) {
    Box largest = pass.largestSupport(workers.threads());
    PilotPanel scratch =
        take(pass.stage, largest.size(Grid.X), largest.size(Grid.Y), pass.planes());
    Windows windows = pass.windows(panel);
    scratch.noise.photonVariance = data.photonVariance / pass.planes();
    scratch.noise.place(
        windows, pass.block, data.correlation, PilotHeuristics.MIRRORED_NOISE.isOn());
    scratch.filter.prepare();
    if (pass.planes() > 1) {
      clear(after, panel);
    }
    for (int t : pass.alongT.starts(panel)) {
      for (int z : pass.alongZ.starts(panel)) {
        PlaneGroup group = new PlaneGroup(pass, windows, z, t);
        scratch.load(group, data, before);
        scratch.filter(group, data, workers);
        scratch.store(group, panel, after);
      }
    }
    give(scratch);
  }

  private static PilotPanel take(Stage stage, int width, int height, int planes) {
    synchronized (SPARE) {
      for (Iterator<WeakReference<PilotPanel>> all = SPARE.iterator(); all.hasNext(); ) {
        PilotPanel scratch = all.next().get();
        if (scratch == null) {
          all.remove();
        } else if (scratch.stage == stage
            && scratch.width == width
            && scratch.height == height
            && scratch.rows.length == planes) {
          all.remove();
          return scratch;
        }
      }
    }
    return new PilotPanel(stage, width, height, planes);
  }

  private static void give(PilotPanel scratch) {
    synchronized (SPARE) {
      SPARE.addFirst(new WeakReference<>(scratch));
      if (SPARE.size() > MOST_SPARE) {
        SPARE.removeLast();
      }
    }
  }

  private static void clear(Patch patch, Box panel) {
    int left = panel.min(Grid.X) - patch.box.min(Grid.X);
    for (int i = 0; i < panel.planes(); i++) {
      Box plane = panel.plane(i);
      int top = patch.box.row(plane.min(Grid.Y), plane.min(Grid.Z), plane.min(Grid.T));
      for (int row = top; row < top + panel.size(Grid.Y); row++) {
        Arrays.fill(patch.field[row], left, left + panel.size(Grid.X), 0);
      }
    }
  }

  private void load(PlaneGroup group, PilotData data, Patch before) {
    for (int y = 0; y < group.height(); y++) {
      for (int i = 0; i < group.planes; i++) {
        group.copyRow(rows[i], before, i, y);
        if (stage.readsResidual()) {
          group.copyRow(dataRows[i], data.scaled, i, y);
          Rows.add(dataRows[i], rows[i], -1);
          if (data.hasGaps) {
            Gaps.fillWithZeros(dataRows[i]);
          }
        }
      }
      if (data.hasGaps) {
        Gaps.fillAcross(rows, group.width());
      }
      transform(rows, group, estimate, y);
      if (stage.readsResidual()) {
        transform(dataRows, group, residual, y);
      }
    }
  }

  /** Makes row y of each frequency. A group of one plane is its own transform. */
  private static void transform(float[][] rows, PlaneGroup group, float[][][] out, int y) {
    if (group.planes == 1) {
      float[] row = rows[0];
      rows[0] = out[0][y];
      out[0][y] = row;
      return;
    }
    for (int k = 0; k < group.planes; k++) {
      Sums.weighted(out[k][y], rows, 0, group.pass.cosines[k], group.planes);
    }
  }

  private void filter(PlaneGroup group, PilotData data, Workers workers) {
    variances.find(noise.variances, estimate[0], group, data);
    for (int k = 0; k < group.planes; k++) {
      workers.checkCancelled();
      filter.apply(estimate[k], residual[k], group.windows, noise, k == 0);
    }
  }

  /** Adds the group's share of each of its planes to the result. */
  private void store(PlaneGroup group, Box panel, Patch after) {
    int from = panel.min(Grid.X) - group.windows.support.min(Grid.X);
    int to = panel.min(Grid.X) - after.box.min(Grid.X);
    int length = panel.size(Grid.X);
    float[] weights = new float[group.planes + 1];
    float[][] terms = new float[group.planes + 1][];
    terms[group.planes] = rows[0];
    weights[group.planes] = 1;
    for (int i = 0; i < group.planes; i++) {
      float share = group.share(i, panel);
      for (int k = 0; k < group.planes; k++) {
        weights[k] = share * group.pass.cosines[k][i];
      }
      for (int y = panel.min(Grid.Y); share > 0 && y < panel.end(Grid.Y); y++) {
        float[] result = after.row(y, group.slice(i), group.frame(i));
        for (int k = 0; k < group.planes; k++) {
          terms[k] = estimate[k][y - group.windows.support.min(Grid.Y)];
        }
        if (group.planes == 1) {
          System.arraycopy(terms[0], from, result, to, length);
        } else {
          System.arraycopy(result, to, rows[0], from, length);
          Sums.weighted(dataRows[0], terms, 0, weights, terms.length);
          System.arraycopy(dataRows[0], from, result, to, length);
        }
      }
    }
  }
}
