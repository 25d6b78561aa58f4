package tvpwl.auto.pilot.movie;

import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/**
 * What a frame has beyond its estimate, over the noise's standard deviation. It owns its recycled
 * fields until it is closed.
 */
final class Residual implements AutoCloseable {
  final Movie movie;
  final MeanFrame frame;

  /** The caller's field, which the steps improve. */
  final float[][] estimate;

  final float[][] deviations;
  private final float[][] field;
  private final Recycler recycler;

  Residual(Movie movie, MeanFrame frame, float[][] estimate, Workers workers) {
    this.movie = movie;
    this.frame = frame;
    this.estimate = estimate;
    recycler = workers.recycler();
    deviations = frame.deviations(movie, estimate, workers);
    field = recycler.take(movie.grid);
    // The recycler knows a field's size by its first row, even if the field is never filled.
    Recycler.row(field, 0, movie.grid.width());
  }

  /**
   * (frame − estimate)/deviations, for the estimate as it is now. The next call overwrites the
   * field.
   */
  float[][] field() {
    for (int row = 0; row < field.length; row++) {
      row(Recycler.row(field, row, estimate[row].length), row);
    }
    return field;
  }

  /** One row of that field. */
  void row(float[] out, int row) {
    Rows.difference(out, frame.pixels[row], estimate[row], 1);
    Rows.quotient(out, out, deviations[row]);
  }

  /** estimate += share·deviations. It gives the share's field to the recycler. */
  void moveToEstimate(float[][] share) {
    for (int row = 0; row < estimate.length; row++) {
      Rows.addProduct(estimate[row], share[row], deviations[row]);
    }
    recycler.give(share);
  }

  @Override
  public void close() {
    recycler.give(field, deviations);
  }
}
