package tvpwl.auto.pilot.movie;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.auto.noise.SoftDecision;
import tvpwl.auto.noise.StepTest;
import tvpwl.image.grid.Binning;
import tvpwl.image.grid.Grid;

/**
 * The evidence, in one mean of three frames, that things are not where the estimate has them.
 *
 * <p>It is the power of the residual's {@link Refit} to the estimate's slopes, which is about 1 for
 * noise. A random walk shows nine times as clearly in such means as in single frames, and an even
 * drift, which the prediction follows, does not show.
 */
final class Jitter {
  /** The evidence is averaged over so many means on either side. */
  static final int REACH = 4;

  /** The evidence is kept in cells of this many bins a side. */
  private static final int CELL = 2;

  /** No one window counts for more than three standard deviations. */
  private static final double MOST_POWER = 9;

  static final double FIELDS = 2.0 / (CELL * CELL * Movie.BIN * Movie.BIN);

  /**
   * Sums over x and y of the weighted power less 1, and of the weight, which is 0 where the slope
   * is too weak to locate an object.
   */
  private final float[][] excess;

  private final float[][] weights;

  Jitter(Residual residual) {
    Grid bins = residual.movie.binning.bins;
    float[][] over = bins.newField();
    float[][] weight = bins.newField();
    double grain = Math.max(1, residual.movie.noise.correlation().sumWithin(Refit.WIDTH));
    for (int axis = Grid.X; axis <= Grid.Y; axis++) {
      Refit fit = new Refit(residual, Refit.slope(residual, axis));
      for (int row = 0; row < over.length; row++) {
        for (int x = 0; x < over[row].length; x++) {
          double energy = Refit.AREA * fit.squares[row][x] / grain;
          double sure = SoftDecision.above(energy, MovieHeuristics.PLACED.get());
          if (sure > 0) {
            double sum = Refit.AREA * fit.products[row][x] / grain;
            over[row][x] += (float) (sure * (Math.min(MOST_POWER, sum * sum / energy) - 1));
            weight[row][x] += (float) sure;
          }
        }
      }
    }
    excess = new Binning(bins, CELL).means(over);
    weights = new Binning(bins, CELL).means(weight);
  }

  /**
   * From 0 to 1 for each bin, how surely things jitter there in some successive means; null if
   * nowhere.
   */
  static float @Nullable [][] shares(Movie movie, List<Jitter> jitters) {
    Binning cells = new Binning(movie.binning.bins, CELL);
    List<float[][]> excesses = new ArrayList<>();
    List<float[][]> weights = new ArrayList<>();
    for (Jitter jitter : jitters) {
      excesses.add(jitter.excess);
      weights.add(jitter.weights);
    }
    double width = MovieHeuristics.JITTER_WINDOW.get();
    float[][] sure = cells.blur(StepTest.mean(excesses), width / Movie.BIN);
    float[][] weight = cells.blur(StepTest.mean(weights), width / Movie.BIN);
    double windows = jitters.size() * (1 + width * width / (Refit.WIDTH * Refit.WIDTH));
    double clear = MovieHeuristics.JITTER_SIGNIFICANCE.get();
    double least = MovieHeuristics.LEAST_JITTER.get();
    boolean any = false;
    for (int row = 0; row < sure.length; row++) {
      for (int x = 0; x < sure[row].length; x++) {
        double chance = Math.sqrt(2 / (windows * weight[row][x]));
        sure[row][x] =
            weight[row][x] > 0
                ? (float)
                    Math.min(
                        1, Math.max(0, (sure[row][x] / weight[row][x] - least) / chance - clear))
                : 0;
        any |= sure[row][x] > 0;
      }
    }
    if (!any) {
      return null;
    }
    float[][] shares = movie.binning.bins.newField();
    for (int row = 0; row < shares.length; row++) {
      cells.enlarge(shares[row], sure, row);
    }
    return shares;
  }
}
