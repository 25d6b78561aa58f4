package tvpwl.auto.noise;

import java.util.Arrays;
import java.util.List;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Sampler;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/**
 * The correlation of the noise between the frames of a movie, as a running mean leaves it.
 *
 * <p>It is read from the finest detail, which is nearly all noise. With v(k) half the variance of
 * that detail's difference over k frames, the correlation is 1 − v(k)/v(∞). Motion can only raise
 * v(k), and a specimen the detail's own variance, so v(∞) is the lesser of that and the last v.
 */
public final class TimeCorrelation {
  private static final int LONGEST_LAG = 12;

  /** The sample: so many boxes of these sides. */
  private static final int BOXES = 8;

  private static final int[] SIDES = {64, 64, 1, LONGEST_LAG + 4};

  /** The threshold of the correlation between neighbouring frames; less may be chance or motion. */
  private static final double LEAST = 0.1;

  /** With fewer pairs at any lag, as between masks, the frames are taken as independent. */
  private static final int LEAST_PAIRS = 400;

  /** By lag. The last holds for all longer lags, and is 0 unless the frames are copies. */
  private final double[] correlation;

  /** The variance of the offsets that each pixel has in all frames, as on an sCMOS camera. */
  public final double pattern;

  private TimeCorrelation(double[] correlation, List<Patch> sample) {
    this.correlation = correlation;
    pattern = FixedPattern.variance(sample, correlation);
  }

  /** For a channel of several frames. */
  public static TimeCorrelation of(Source channel, Workers workers) {
    int lags = Math.min(LONGEST_LAG, channel.grid().size(Grid.T) - 1);
    double[] sums = new double[lags + 1];
    long[] counts = new long[lags + 1];
    List<Patch> sample =
        Sampler.read(channel, Sampler.boxes(channel.grid(), SIDES, BOXES, 0), workers);
    for (Patch patch : sample) {
      add(patch, sums, counts);
    }
    double independent = Math.min(sums[0] / counts[0], sums[lags] / counts[lags]);
    double[] correlation = new double[lags + 1];
    if (Arrays.stream(counts).anyMatch(count -> count < LEAST_PAIRS)) {
      return new TimeCorrelation(correlation, sample);
    }
    if (independent == 0 && sums[0] > 0) {
      Arrays.fill(correlation, 1);
    } else if (independent > 0) {
      double sure = SoftDecision.above(1 - sums[1] / counts[1] / independent, LEAST);
      for (int lag = 1; lag < lags; lag++) {
        correlation[lag] = sure * Math.max(0, 1 - sums[lag] / counts[lag] / independent);
      }
    }
    return new TimeCorrelation(correlation, sample);
  }

  /** Index 0 takes the detail's own squares, and the others half those of its differences. */
  private static void add(Patch patch, double[] sums, long[] counts) {
    int height = patch.box.size(Grid.Y);
    double[] detail = new double[patch.box.size(Grid.T)];
    for (int y = 0; y + 1 < height; y += 2) {
      for (int x = 0; x + 1 < patch.box.size(Grid.X); x += 2) {
        for (int t = 0; t < detail.length; t++) {
          float[] upper = patch.field[t * height + y];
          float[] lower = patch.field[t * height + y + 1];
          detail[t] = (double) upper[x] - upper[x + 1] - lower[x] + lower[x + 1];
          for (int lag = 0; lag < sums.length && lag <= t; lag++) {
            double value = lag == 0 ? detail[t] : detail[t] - detail[t - lag];
            if (!Double.isNaN(value)) {
              sums[lag] += lag == 0 ? value * value : value * value / 2;
              counts[lag]++;
            }
          }
        }
      }
    }
  }

  /** The variance of a mean of so many successive frames, over that of one. */
  public double varianceOfMean(int frames) {
    double sum = 1;
    for (int lag = 1; lag < frames; lag++) {
      sum += 2 * (1 - (double) lag / frames) * correlation[Math.min(lag, correlation.length - 1)];
    }
    return sum / frames;
  }
}
