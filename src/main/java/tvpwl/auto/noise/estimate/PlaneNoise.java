package tvpwl.auto.noise.estimate;

import static tvpwl.auto.noise.estimate.NoiseEstimator.LEAST_PIXELS;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.MODEL_PER_PLANE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.NEGLIGIBLE_VARIANCE;
import static tvpwl.auto.noise.estimate.NoiseHeuristics.PLANE_TOLERANCE;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Sampler;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/**
 * The noise of single planes, for stacks that no one model fits: a gain that rises with depth, or
 * frames that were rescaled or resampled. A plane is measured when it is first needed.
 */
final class PlaneNoise {
  /** A plane's own model is fitted to this many patches. */
  private static final int READS = 4;

  /** And to about this many DCT blocks in them. */
  private static final int BLOCKS = 3000;

  /** This many planes are measured to see whether one model fits them all. */
  private static final int PROBES = 8;

  /** Over the root of a plane's pixel count, this is four standard errors of its log variance. */
  private static final double CHANCE = 16;

  private final Map<Long, NoiseFit> fits = new ConcurrentHashMap<>();

  /** The least and the greatest σ of some planes; none where a model fits them all. */
  double[] sigmasIfUnsteady(Source stored, Noise pooled, Workers workers) {
    Grid grid = stored.grid();
    int count = (int) Math.min(PROBES, Sampler.planes(grid));
    if (count < 2
        || pooled.sigma() == 0
        || (long) grid.width() * grid.size(Grid.Y) < LEAST_PIXELS) {
      return new double[0];
    }
    NoiseFit[] found = new NoiseFit[count];
    workers.forEach(
        count, i -> found[i] = own(stored, Sampler.inPlane(grid.box(), grid, i, count)));
    double[] sigmas = {Double.MAX_VALUE, 0};
    boolean steady = true;
    for (NoiseFit own : found) {
      if (isMeasured(own)) {
        steady &=
            misfit(own, pooled) <= PLANE_TOLERANCE.get() + CHANCE / Math.sqrt((double) own.pixels);
        sigmas[0] = Math.min(sigmas[0], own.noise().sigma());
        sigmas[1] = Math.max(sigmas[1], own.noise().sigma());
      }
    }
    return steady || !MODEL_PER_PLANE.isOn() ? new double[0] : sigmas;
  }

  /** The model of a whole plane: its own, unless it has too few data for one. */
  Noise in(Source stored, Box plane, Noise pooled) {
    NoiseFit own = own(stored, plane);
    if (!isMeasured(own)) {
      return pooled;
    }
    // An even plane shows no gain, and its single photons would pass for hot pixels or spots.
    double ratio = own.noise().sigma() / own.sigmaUnder(pooled);
    return own.lacksContrast() && pooled.gain() != 0
        ? pooled
            .averaged(ratio * ratio)
            .withSigma(own.noise().sigma())
            .withCorrelation(own.noise().correlation())
        : own.noise();
  }

  /** Whether the noise varies by place in the middle plane, under a model of its own. */
  static PlaceSurvey byPlace(Source stored, Workers workers) {
    Source middle = stored.crop(Sampler.inPlane(stored.grid().box(), stored.grid(), 0, 1));
    return Survey.of(NoiseSample.read(middle, NoiseSample.READS, workers), BLOCKS, true).place;
  }

  private NoiseFit own(Source stored, Box plane) {
    long key = (long) plane.min(Grid.T) * stored.grid().size(Grid.Z) + plane.min(Grid.Z);
    NoiseFit own = fits.get(key);
    if (own == null) {
      own =
          Survey.of(NoiseSample.read(stored.crop(plane), READS, Workers.SERIAL), BLOCKS, false).fit;
      fits.put(key, own);
    }
    return own;
  }

  private static boolean isMeasured(NoiseFit own) {
    return own.noise().sigma() > 0 && own.pixels >= LEAST_PIXELS;
  }

  /**
   * How far apart two models are: in the dark half, in the bright half, or in their correlation.
   */
  private static double misfit(NoiseFit own, Noise pooled) {
    double[] sums = new double[2];
    double[] expected = new double[2];
    double below = 0;
    for (VarianceBin bin : own.bins) {
      double dark = Math.max(0, Math.min(bin.share, 0.5 - below));
      for (int half = 0; half < 2; half++) {
        double share = half == 0 ? dark : bin.share - dark;
        sums[half] += share * own.noise().variance(bin.brightness);
        expected[half] += share * pooled.variance(bin.brightness);
      }
      below += bin.share;
    }
    double negligible = NEGLIGIBLE_VARIANCE.get() * (expected[0] + expected[1]) / 2;
    double misfit = 0;
    for (int i = 0; i < 2; i++) {
      double correlation =
          own.noise().correlation().at(i, 1 - i) - pooled.correlation().at(i, 1 - i);
      double level = Math.log((sums[i] + negligible) / (expected[i] + negligible));
      misfit = Math.max(misfit, Math.max(Math.abs(level), 2 * Math.abs(correlation)));
    }
    return misfit;
  }
}
