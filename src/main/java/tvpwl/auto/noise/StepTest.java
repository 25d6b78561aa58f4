package tvpwl.auto.noise;

import java.util.List;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Rows;

/**
 * Tests a frame for sudden changes. Its step from the mean of the frames before it is divided by
 * the noise's standard deviation, and blurred to the size of what may have changed. It works on the
 * means of bins.
 */
public final class StepTest {
  /** A step is taken from the mean of so many frames. */
  public static final int BASELINE = 8;

  /** The width in pixels of the blur that gives the brightness for the noise model. */
  public static final double BLUR = 2.4;

  /** A frame of at most so many bins across counts as a line scan. */
  private static final int LINE_SCAN = 4;

  private final Binning binning;
  private final Correlation correlation;

  /** The standard deviation that a pixel's step has in each bin. */
  final float[][] deviations;

  /**
   * The noise is read midway between the two frames, which makes the test fair for few photons too.
   *
   * @param frame the box whose pixels were binned, at the time that is tested
   * @param share the variance of a step, over that of one frame of the input
   */
  public StepTest(
      Binning binning, float[][] now, float[][] before, Noise noise, Box frame, double share) {
    this.binning = binning;
    correlation = noise.inRow(frame, 0).correlation();
    float[][] midway = binning.bins.newField();
    for (int row = 0; row < midway.length; row++) {
      Rows.affine(midway[row], now[row], 0.5f, 0);
      Rows.add(midway[row], before[row], 0.5f);
    }
    deviations = binning.blur(midway, BLUR);
    for (int row = 0; row < midway.length; row++) {
      Noise model = noise.over(frame.plane(row / binning.bins.size(Grid.Y)));
      model.relativeVariances(deviations[row], deviations[row]);
      model.scaleByPlace(deviations[row], frame, binning.side, row);
      Rows.sqrt(deviations[row], deviations[row]);
      Rows.affine(deviations[row], deviations[row], (float) (Math.sqrt(share) * model.sigma()), 0);
    }
  }

  /** A new field with the mean of some frames. */
  public static float[][] mean(List<float[][]> frames) {
    float[][] mean = new float[frames.get(0).length][frames.get(0)[0].length];
    for (int row = 0; row < mean.length; row++) {
      for (float[][] frame : frames) {
        Rows.add(mean[row], frame[row], 1f / frames.size());
      }
    }
    return mean;
  }

  /** The step between two frames, over that standard deviation, and 0 where one is missing. */
  public float[][] step(float[][] now, float[][] before) {
    float[][] step = binning.bins.newField();
    int height = binning.bins.size(Grid.Y);
    // A blur repeats the outermost bins, and would make an event of their noise. They stay 0,
    // except across a line scan, which has no others.
    int rim = height > LINE_SCAN ? 1 : 0;
    for (int row = 0; row < step.length; row++) {
      if (row % height >= rim && row % height < height - rim) {
        Rows.difference(step[row], now[row], before[row], 1);
        Rows.quotient(step[row], step[row], deviations[row]);
        Rows.replaceMissing(step[row], 0);
        if (step[row].length > LINE_SCAN) {
          step[row][0] = 0;
          step[row][step[row].length - 1] = 0;
        }
      }
    }
    return step;
  }

  /** A step after a blur of this width in pixels, in standard deviations of the blurred noise. */
  public float[][] score(float[][] step, double width) {
    float[][] score = binning.blur(step, width);
    // Noise that averages out faster than white noise is not relied on to do so.
    double variance =
        Math.max(correlation.afterBlurs(width, width), Correlation.WHITE.afterBlurs(width, width));
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      if (binning.bins.size(axis) <= LINE_SCAN) {
        // Across a line scan, the blur may average just one bin, and not 2√π·width pixels.
        variance *= 2 * Math.sqrt(Math.PI) * width / binning.binLength(axis);
      }
    }
    for (float[] row : score) {
      Rows.affine(row, row, (float) (1 / Math.sqrt(variance)), 0);
    }
    return score;
  }
}
