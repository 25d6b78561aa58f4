package tvpwl.noise.estimate;

import static tvpwl.noise.estimate.NoiseHeuristics.BIN_WIDTH;
import static tvpwl.noise.estimate.NoiseHeuristics.WIDE_BINS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.noise.Correlation;

/** Sorts blocks into bins by their mean intensity, and has the variance measured in each. */
final class VarianceBins {
  /** A bin ends when it has this share of the blocks, or spans half this share of their range. */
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
    double share = BIN_SHARE * (means[sorted[sorted.length - 1]] - means[sorted[0]]);
    int least = (int) Math.ceil(LEAST_BLOCKS / blocks.independence);
    double most = Math.max(2 * least, BIN_SHARE * sorted.length);
    int from = 0;
    double sigmas = 0;
    for (int to = 1; to <= sorted.length; to++) {
      sigmas += Math.sqrt(meter.varianceOfMean(sorted[to - 1]));
      boolean ends = to == sorted.length;
      if (!ends && to - from >= least && sorted.length - to >= least) {
        double next = means[sorted[to]];
        double wide = Math.min(BIN_WIDTH.get() * sigmas / (to - from), share);
        ends = to - from >= most || next - means[sorted[from]] > share / 2;
        ends &= next - means[sorted[(from + to) / 2]] > wide || !WIDE_BINS.isOn();
      }
      if (ends) {
        meter.measure(Arrays.copyOfRange(sorted, from, to)).ifPresent(bins::add);
        from = to;
        sigmas = 0;
      }
    }
    return bins;
  }
}
