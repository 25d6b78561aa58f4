package tvpwl.auto.pilot.movie;

import java.util.Arrays;
import java.util.stream.IntStream;
import tvpwl.auto.noise.SoftDecision;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Rows;

/**
 * The change of light between a prediction and its frame, as a lamp flickers, a shutter closes or a
 * flash goes off.
 *
 * <p>It fits one line, frame = a·prediction + b, to the means of all cells. The fit has the least
 * absolute errors, so that a cell which fires does not brighten the others.
 */
final class Lamp {
  /** In bins. */
  private static final int CELL = 4;

  private static final int ROUNDS = 8;

  /** The frame is cut into so many regions a side, and most of them must show the slope. */
  private static final int REGIONS = 3;

  /** The standard errors from which the slope or the level has changed. */
  private static final double CLEAR = 2.5;

  /** With fewer cells, one object could pass for the lamp. */
  private static final int LEAST_CELLS = 36;

  /** a − 1 and b. Each is 0 unless it is clear. */
  private double slope;

  private double offset;

  /** From the bins of the frame and of the prediction. */
  Lamp(Binning binning, float[][] frameBins, float[][] predictedBins) {
    Binning cells = new Binning(binning.bins, CELL);
    float[][] predicted = cells.means(predictedBins);
    float[][] seen = cells.means(frameBins);
    double[] x = new double[seen.length * seen[0].length];
    double[] y = new double[x.length];
    int[] regions = new int[x.length];
    int count = 0;
    for (int row = 0; row < seen.length; row++) {
      for (int cell = 0; cell < seen[row].length; cell++) {
        x[count] = predicted[row][cell];
        y[count] = seen[row][cell] - x[count];
        regions[count] = REGIONS * row / seen.length * REGIONS + REGIONS * cell / seen[row].length;
        count += Double.isFinite(y[count]) ? 1 : 0;
      }
    }
    if (count >= LEAST_CELLS && MovieHeuristics.LAMP.isOn()) {
      fit(Arrays.copyOf(x, count), Arrays.copyOf(y, count), regions);
    }
  }

  /**
   * Gives a row of the prediction, or of its bins, the frame's light. The two rows may be the same.
   */
  void light(float[] out, float[] row) {
    Rows.affine(out, row, (float) (1 + slope), (float) offset);
  }

  /** The same for a whole field, in place. */
  void light(float[][] field) {
    for (float[] row : field) {
      light(row, row);
    }
  }

  /** Fits a line to the frame's excess y over the prediction x, in cells that lie in regions. */
  private void fit(double[] x, double[] y, int[] regions) {
    double[] slopes = new double[REGIONS * REGIONS];
    double[] errors = new double[slopes.length];
    for (int region = 0; region < slopes.length; region++) {
      int wanted = region;
      int[] own = IntStream.range(0, x.length).filter(i -> regions[i] == wanted).toArray();
      Line line =
          new Line(
              Arrays.stream(own).mapToDouble(i -> x[i]).toArray(),
              Arrays.stream(own).mapToDouble(i -> y[i]).toArray());
      slopes[region] = line.slope;
      errors[region] = line.slopeError;
    }
    Line whole = new Line(x, y);
    double most = ifClear(median(slopes), median(errors) / REGIONS);
    // Of the two slopes, the one nearer to 0; and 0 if their signs differ.
    slope = median(new double[] {0, most, ifClear(whole.slope, whole.slopeError)});
    double[] rest = new double[x.length];
    Arrays.setAll(rest, i -> y[i] - slope * (x[i] - whole.centre));
    offset = ifClear(median(rest), whole.levelError) - slope * whole.centre;
  }

  private static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  /** The line with the least absolute errors, by reweighted least squares. */
  private static final class Line {
    double slope;
    double centre;
    double slopeError = Double.POSITIVE_INFINITY;
    double levelError;

    Line(double[] x, double[] y) {
      double[] weights = new double[x.length];
      Arrays.fill(weights, 1);
      for (int round = 0; round < ROUNDS && x.length > 2; round++) {
        double sumX = 0;
        double sumY = 0;
        double total = 0;
        for (int i = 0; i < x.length; i++) {
          total += weights[i];
          sumX += weights[i] * x[i];
          sumY += weights[i] * y[i];
        }
        centre = sumX / total;
        double level = sumY / total;
        double moment = 0;
        double covariance = 0;
        for (int i = 0; i < x.length; i++) {
          moment += weights[i] * (x[i] - centre) * (x[i] - centre);
          covariance += weights[i] * (x[i] - centre) * (y[i] - level);
        }
        slope = moment > 0 ? covariance / moment : 0;
        double miss = 0;
        for (int i = 0; i < x.length; i++) {
          weights[i] = Math.abs(y[i] - level - slope * (x[i] - centre));
          miss += weights[i] / x.length;
        }
        for (int i = 0; i < x.length; i++) {
          weights[i] = weights[i] > miss / 2 ? miss / 2 / weights[i] : 1;
        }
        slopeError = moment > 0 ? miss / Math.sqrt(moment) : Double.POSITIVE_INFINITY;
        levelError = miss / Math.sqrt(total);
      }
    }
  }

  private static double ifClear(double value, double error) {
    return value == 0 ? 0 : value * SoftDecision.above(Math.abs(value), CLEAR * error);
  }
}
