package tvpwl;

import java.util.Arrays;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.noise.LocalSigma;

/**
 * How much context a tile or a selection needs for its border not to show.
 *
 * <p>A cut takes away a flux of up to α, and the solver spreads that error until the noise's own
 * slopes absorb it. The distance therefore grows with α/σ. At 3 + 12·α/σ pixels from a cut, the
 * error of TV and TGV² measures about 0.01 σ or less, in 2D and 3D and for α/σ from 0.3 to 4.
 */
final class Halo {
  private static final double BASE = 3;
  private static final double PER_WEIGHT = 12;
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
    Settings settings = channel.run.settings;
    if (settings.gammaInUse().kind() == Gamma.Kind.AUTO) {
      // The pilot's slopes hold the result in place, and past α = σ the reach grows no more.
      ratio = Math.min(ratio, Math.max(1, settings.strength()));
    }
    double reach = Math.min(LONGEST, BASE + PER_WEIGHT * ratio);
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
