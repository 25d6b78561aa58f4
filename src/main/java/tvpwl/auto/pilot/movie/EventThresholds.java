package tvpwl.auto.pilot.movie;

import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.SoftDecision;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;

/**
 * How clear a step must be to count as an event. Noise makes steps anywhere, and a specimen mostly
 * where there is something to see. So an even ground asks for more.
 */
final class EventThresholds {
  /** Contrast is judged on cells of this many bins a side, each against a blur of that width. */
  private static final int CELL = 4;

  private EventThresholds() {}

  /** In standard deviations, for each bin. The baseline is the binned mean of so many frames. */
  static float[][] of(Movie movie, float[][] baseline, int frames, int t) {
    Binning cells = new Binning(movie.binning.bins, CELL);
    float[][] contrast = cells.means(baseline);
    float[][] around = cells.blur(contrast, CELL);
    double width = CELL * movie.binning.binWidth();
    double share =
        movie.varianceOfMean(frames) * movie.noise.correlation().afterBlurs(width, width);
    for (int row = 0; row < contrast.length; row++) {
      Noise noise = movie.noiseIn(row, cells.bins.size(Grid.Y), t);
      float[] variances = new float[contrast[row].length];
      noise.relativeVariances(variances, around[row]);
      noise.scaleByPlace(variances, movie.box, CELL * Movie.BIN, row);
      for (int x = 0; x < contrast[row].length; x++) {
        double deviation = noise.sigma() * Math.sqrt(share * variances[x]);
        contrast[row][x] = (float) (Math.abs(contrast[row][x] - around[row][x]) / deviation);
      }
      Rows.replaceMissing(contrast[row], 0);
    }
    float[][] levels = cells.blur(contrast, CELL);
    double raise =
        MovieHeuristics.EVEN_GROUND.isOn() ? MovieHeuristics.EVEN_GROUND_MARGIN.get() : 0;
    for (float[] row : levels) {
      for (int x = 0; x < row.length; x++) {
        double even = 1 - SoftDecision.above(row[x], MovieHeuristics.LEAST_CONTRAST.get());
        row[x] = (float) (MovieHeuristics.EVENT_HEIGHT.get() + raise * even);
      }
    }
    float[][] thresholds = movie.binning.bins.newField();
    for (int row = 0; row < thresholds.length; row++) {
      cells.enlarge(thresholds[row], levels, row);
    }
    return thresholds;
  }
}
