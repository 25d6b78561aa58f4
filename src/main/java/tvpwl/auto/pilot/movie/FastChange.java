package tvpwl.auto.pilot.movie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.SoftDecision;
import tvpwl.auto.noise.StepTest;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Cells;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/**
 * Where a specimen changes fast or shakes, a prediction brings in more wrong detail than it takes
 * away. There the estimate is blended with that of the frame alone.
 *
 * <p>The detail is a band of frequencies, in the frame and in what the prediction leaves of it.
 * With its local signal-to-noise ratio SNR, SNR/(1 + SNR) is the share of the noise that a Wiener
 * filter keeps. The ratio of those two shares decides. Where the prediction leaves more than the
 * frame has at all, as on the empty track of a fast spot, the frame's own estimate takes over
 * wholly.
 */
final class FastChange {
  /** The powers are summed in cells of this side, in pixels. */
  private static final int CELL = 8;

  /** The frame alone is filtered in squares of this side, unless over a quarter of them need it. */
  private static final int SQUARE = 128;

  /**
   * The threshold of the power that a prediction leaves, over the frame's own and the noise's, from
   * which it harms.
   */
  private static final double HARMFUL = 0.8;

  private final Movie movie;
  private final MeanFrame frame;
  private final Binning cells;

  /** The weight of the frame's own estimate in each cell. */
  private final float[][] weights;

  FastChange(Movie movie, MeanFrame frame, float[][] prediction) {
    this.movie = movie;
    this.frame = frame;
    cells = new Binning(movie.grid, CELL);
    float[][] change = movie.binning.means(prediction);
    for (int row = 0; row < change.length; row++) {
      Rows.difference(change[row], frame.binned[row], change[row], 1);
    }
    float[][] brightness = movie.binning.blur(frame.binned, StepTest.BLUR);
    float[][] detail = powers(frame.binned, brightness, brightness);
    float[][] missed = powers(change, movie.binning.blur(change, StepTest.BLUR), brightness);
    float[][] wideDetail = cells.blur(detail, MovieHeuristics.CHANGE_WINDOW.get());
    weights = cells.blur(missed, MovieHeuristics.CHANGE_WINDOW.get());
    detail = cells.blur(detail, CELL / 2.0);
    missed = cells.blur(missed, CELL / 2.0);
    for (int row = 0; row < weights.length; row++) {
      for (int x = 0; x < weights[row].length; x++) {
        double kept = Math.max(0, 1 - 1 / wideDetail[row][x]);
        double sure =
            SoftDecision.above(
                Math.max(0, 1 - 1 / weights[row][x]) / kept, MovieHeuristics.CHANGING_SHARE.get());
        sure *= SoftDecision.above(kept, MovieHeuristics.LEAST_DETAIL.get());
        double harms = SoftDecision.above(missed[row][x] / (detail[row][x] + 1), HARMFUL);
        weights[row][x] =
            (float)
                Math.max(
                    sure > 0 ? MovieHeuristics.OWN_WEIGHT.get() * sure : 0, harms > 0 ? harms : 0);
      }
    }
  }

  /** Each cell's power in the band between bins and their blur, over the noise's: 1 + SNR. */
  private float[][] powers(float[][] binned, float[][] blurred, float[][] brightness) {
    Grid bins = movie.binning.bins;
    float[][] powers = bins.newField();
    float[] variances = new float[bins.width()];
    for (int row = 0; row < powers.length; row++) {
      Noise noise = movie.noiseIn(row, bins.size(Grid.Y), frame.middle());
      noise.relativeVariances(variances, brightness[row]);
      noise.scaleByPlace(variances, movie.box, Movie.BIN, row);
      Rows.difference(powers[row], binned[row], blurred[row], (float) (1 / noise.sigma()));
      Rows.product(powers[row], powers[row], powers[row]);
      Rows.quotient(powers[row], powers[row], variances);
    }
    Correlation correlation = movie.noise.correlation();
    double bin = movie.binning.binWidth();
    double ofNoise =
        correlation.afterBlurs(bin, bin)
            - 2 * correlation.afterBlurs(bin, StepTest.BLUR)
            + correlation.afterBlurs(StepTest.BLUR, StepTest.BLUR);
    ofNoise *= movie.varianceOfMean(frame.count);
    float[][] inCells = new Binning(bins, CELL / Movie.BIN).means(powers);
    for (float[] row : inCells) {
      Rows.affine(row, row, (float) (1 / ofNoise), 0);
    }
    return inCells;
  }

  /**
   * For each bin, from 1 where the prediction holds to 0 where the frame's own estimate has half
   * its weight.
   */
  float[][] steadyShares() {
    Binning binsInCells = new Binning(movie.binning.bins, CELL / Movie.BIN);
    float[][] shares = movie.binning.bins.newField();
    for (int row = 0; row < shares.length; row++) {
      binsInCells.enlarge(shares[row], weights, row);
      Rows.affine(shares[row], shares[row], -2 / MovieHeuristics.OWN_WEIGHT.asFloat(), 1);
    }
    return shares;
  }

  void blend(float[][] estimate, Workers workers) {
    Box whole = movie.frame(frame.middle());
    List<Box> squares = new ArrayList<>();
    long pixels = 0;
    for (Box square : Cells.ofSides(movie.grid.box(), SQUARE, SQUARE)) {
      if (hasWeight(square)) {
        squares.add(square);
        pixels += square.pixels();
      }
    }
    for (Box piece : 4 * pixels > whole.pixels() ? Arrays.asList(movie.grid.box()) : squares) {
      float[][] own = frame.filterAlone(movie, piece, workers);
      blend(estimate, new Patch(piece, own));
      workers.recycler().give(own);
    }
  }

  private void blend(float[][] estimate, Patch own) {
    float[] line = new float[movie.grid.width()];
    int left = own.box.min(Grid.X);
    for (int z = 0; z < own.box.size(Grid.Z); z++) {
      for (int y = own.box.min(Grid.Y); y < own.box.end(Grid.Y); y++) {
        int row = movie.grid.row(y, z, 0);
        float[] values = own.row(y, z, 0);
        cells.enlarge(line, weights, row);
        for (int x = left; x < own.box.end(Grid.X); x++) {
          estimate[row][x] += line[x] * (values[x - left] - estimate[row][x]);
        }
      }
    }
  }

  /** Whether a cell in a square, or beside it, has any weight. */
  private boolean hasWeight(Box square) {
    Grid grid = cells.bins;
    int from = Math.max(0, square.min(Grid.X) / CELL - 1);
    int to = Math.min(grid.width(), square.end(Grid.X) / CELL + 1);
    for (int row = 0; row < weights.length; row++) {
      int y = grid.position(row, Grid.Y) * CELL;
      boolean near = y >= square.min(Grid.Y) - CELL && y <= square.end(Grid.Y);
      if (near && Rows.sum(weights[row], from, to) > 0) {
        return true;
      }
    }
    return false;
  }
}
