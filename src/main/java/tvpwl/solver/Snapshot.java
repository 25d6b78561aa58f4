package tvpwl.solver;

import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Subdivision;
import tvpwl.image.grid.Workers;

/** Remembers u, to tell how far it moves. */
final class Snapshot {
  /** A larger block is judged on every seventh row. */
  private static final int PIXELS_SEEN_WHOLE = 1 << 17;

  private final Iterate iterate;
  private final Workers workers;
  private final int stride;
  private final float[][] rows;
  private final double pixels;

  Snapshot(Iterate iterate, Workers workers) {
    this.iterate = iterate;
    this.workers = workers;
    int count = iterate.stencil.grid().rows();
    long present = iterate.stencil.present();
    stride = present > PIXELS_SEEN_WHOLE && count > 100 ? 7 : 1;
    rows = new float[Subdivision.pieces(count, stride)][];
    pixels = (double) present / stride;
  }

  /** The RMS move since the last call, in the solver's unit; 0 at the first. */
  double move() {
    double[] moves = new double[rows.length];
    workers.forEachRow(rows.length, index -> moves[index] = squaredMove(index));
    return Math.sqrt(Rows.sum(moves) / pixels);
  }

  private double squaredMove(int index) {
    float[] now = iterate.primal[0][index * stride];
    if (rows[index] == null) {
      rows[index] = now.clone();
      return 0;
    }
    float[] before = rows[index];
    Rows.add(before, now, -1);
    Rows.product(before, before, before);
    double sum = Rows.sum(before, 0, before.length);
    System.arraycopy(now, 0, before, 0, now.length);
    return sum;
  }
}
