package tvpwl;

import java.util.Arrays;
import tvpwl.estimate.LocalSigma;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;

/**
 * How much context a tile or a selection needs for its border not to show.
 *
 * <p>A cut takes away a flux of up to α, and the solver spreads that error until the noise's own
 * slopes absorb it. The distance therefore grows with α/σ, and with the number of axes, each of
 * which flattens the noise further.
 */
final class Halo {
  private static final double BASE = Double.parseDouble(System.getProperty("base", "6"));
  private static final double PER_WEIGHT = Double.parseDouble(System.getProperty("per", "8"));
  private static final int LONGEST = 256;

  private Halo() {}

  /** The margin on each axis for this α; 0 on an axis that the block lacks. */
  static int[] of(Channel channel, Box block, double weight) {
    int[] halo = new int[Grid.AXES];
    if (!channel.sink.wants(Outputs.Kind.RESULT)) {
      return halo;
    }
    Grid grid = channel.source.grid().resized(block);
    double ratio = weight > 0 ? weight / channel.tuning.noise().sigma() : 0;
    double reach = Math.min(LONGEST, BASE + PER_WEIGHT * ratio * grid.dimensions() / 2);
    int least = channel.followsSignal() ? LocalSigma.REACH + 1 : 2;
    Arrays.setAll(
        halo,
        axis ->
            (int)
                Math.min(
                    grid.size(axis) - 1, Math.max(least, Math.ceil(reach / grid.spacing(axis)))));
    return halo;
  }
}
