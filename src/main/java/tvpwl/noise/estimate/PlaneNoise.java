package tvpwl.noise.estimate;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.noise.Noise;
import tvpwl.noise.PlaneSample;

/**
 * The noise of single planes, for stacks that no one model fits: a gain that rises with depth, or
 * frames that were rescaled or resampled. A plane is measured when it is first needed.
 */
final class PlaneNoise {
  private static final int READS = 4;
  private static final int PROBES = 8;

  /** A smaller plane cannot be measured by itself. */
  private static final int LEAST_PIXELS = 1024;

  /** The logarithm of the ratio of two variances that are still alike, beside chance. */
  private static final double ALIKE = 0.2;

  /** Four standard errors of that logarithm, for one pixel. */
  private static final double CHANCE = 16;

  private final Map<Long, NoiseFit> fits = new ConcurrentHashMap<>();

  /** The least and the greatest σ of some planes; none where a model fits them all. */
  double[] sigmasIfUnsteady(Source stored, Noise pooled, Workers workers) {
    Grid grid = stored.grid();
    int count = (int) Math.min(PROBES, PlaneSample.count(grid));
    if (count < 2
        || pooled.sigma() == 0
        || (long) grid.width() * grid.size(Grid.Y) < LEAST_PIXELS) {
      return new double[0];
    }
    NoiseFit[] found = new NoiseFit[count];
    workers.forEach(count, i -> found[i] = own(stored, PlaneSample.at(grid.box(), grid, i, count)));
    double[] sigmas = {Double.MAX_VALUE, 0};
    boolean steady = true;
    for (NoiseFit own : found) {
      if (isMeasured(own)) {
        steady &= misfit(own, pooled) <= ALIKE + CHANCE / Math.sqrt((double) own.pixels);
        sigmas[0] = Math.min(sigmas[0], own.noise().sigma());
        sigmas[1] = Math.max(sigmas[1], own.noise().sigma());
      }
    }
    return steady ? new double[0] : sigmas;
  }

  /** The model of a whole plane: its own, unless it has too few data for one. */
  Noise in(Source stored, Box plane, Noise pooled) {
    NoiseFit own = own(stored, plane);
    return isMeasured(own) ? own.noise() : pooled;
  }

  private NoiseFit own(Source stored, Box plane) {
    NoiseFit own = fits.get(PlaneSample.key(plane));
    if (own == null) {
      own = Survey.of(NoiseSample.read(part(stored, plane), READS, Workers.SERIAL)).fit;
      fits.put(PlaneSample.key(plane), own);
    }
    return own;
  }

  private static boolean isMeasured(NoiseFit own) {
    return own.noise().sigma() > 0 && own.pixels >= LEAST_PIXELS;
  }

  /** How far apart two models are: in the dark half, in the bright half, or in their colour. */
  private static double misfit(NoiseFit own, Noise pooled) {
    double[] sums = new double[2];
    double[] expected = new double[2];
    double below = 0;
    for (NoiseBin bin : own.bins) {
      double dark = Math.max(0, Math.min(bin.share, 0.5 - below));
      for (int half = 0; half < 2; half++) {
        double share = half == 0 ? dark : bin.share - dark;
        sums[half] += share * own.noise().variance(bin.brightness);
        expected[half] += share * pooled.variance(bin.brightness);
      }
      below += bin.share;
    }
    // A half that has next to no noise does not matter.
    double slight = 0.1 * (expected[0] + expected[1]);
    double misfit = 0;
    for (int i = 0; i < 2; i++) {
      double colour = own.noise().correlation().at(i, 1 - i) - pooled.correlation().at(i, 1 - i);
      double level = Math.log((sums[i] + slight) / (expected[i] + slight));
      misfit = Math.max(misfit, Math.max(Math.abs(level), 2 * Math.abs(colour)));
    }
    return misfit;
  }

  private static Source part(Source source, Box plane) {
    return new Source() {
      @Override
      public Grid grid() {
        return source.grid().resized(plane);
      }

      @Override
      public float[][] read(Box box) {
        return source.read(box.within(plane));
      }
    };
  }
}
