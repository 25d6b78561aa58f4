package tvpwl.auto.noise.estimate;

import static tvpwl.auto.noise.estimate.NoiseHeuristics.BIN_WIDTH;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.WIDE_BINS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.auto.noise.Correlation;

/** Sorts DCT blocks into bins by their mean intensity, and has the variance measured in each. */
final class VarianceBins {
  /**
   * A bin ends when it has this share of the blocks, or spans half this share of their range.
   * {@link NoiseHeuristics#WIDE_BINS} may keep it open longer.
   */
  private static final double BIN_SHARE = 0.1;

  /** It needs this many independent blocks, so that the flattest can be picked. */
  private static final int LEAST_BLOCKS = 6;

  private VarianceBins() {}

  /** The bins that show noise, from dark to bright. */
  static List<VarianceBin> measure(DctBlocks blocks, Correlation correlation) {
    List<VarianceBin> bins = new ArrayList<>();
    if (blocks.count == 0) {
      return bins;
    }
    BinMeter meter = new BinMeter(blocks, correlation);
    double[] means = blocks.means;
    int[] sorted = DctBlocks.order(means);
    double widthCap = BIN_SHARE * (means[sorted[sorted.length - 1]] - means[sorted[0]]);
    int leastBlocks = (int) Math.ceil(LEAST_BLOCKS / blocks.independence);
    double fullBlocks = Math.max(2 * leastBlocks, BIN_SHARE * sorted.length);
    int from = 0;
    double sumOfSigmas = 0;
    for (int to = 1; to <= sorted.length; to++) {
      sumOfSigmas += Math.sqrt(meter.varianceOfMean(sorted[to - 1]));
      boolean ends = to == sorted.length;
      if (!ends && to - from >= leastBlocks && sorted.length - to >= leastBlocks) {
        double next = means[sorted[to]];
        double leastHalfWidth = Math.min(BIN_WIDTH.get() * sumOfSigmas / (to - from), widthCap);
        ends = to - from >= fullBlocks || next - means[sorted[from]] > widthCap / 2;
        ends &= next - means[sorted[(from + to) / 2]] > leastHalfWidth || !WIDE_BINS.isOn();
      }
      if (ends) {
        meter.measure(Arrays.copyOfRange(sorted, from, to)).ifPresent(bins::add);
        from = to;
        sumOfSigmas = 0;
      }
    }
    return bins;
  }
}
