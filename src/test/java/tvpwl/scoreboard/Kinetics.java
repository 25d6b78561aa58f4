package tvpwl.scoreboard;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import tvpwl.Axes;
import tvpwl.testing.Detector;
import tvpwl.testing.Filters;
import tvpwl.testing.Picture;
import tvpwl.testing.Shot;

/** Movies from which a lab takes a rate. Each figure is in per cent of the raw movie's. */
final class Kinetics {
  private static final int SIDE = 160;
  private static final int FRAMES = 40;

  /** One spot or disc lies in each square of this side. */
  private static final int PITCH = 32;

  private static final int ACROSS = SIDE / PITCH;

  private Kinetics() {}

  private static Trial trial(
      Picture photons, Random random, String figure, ToDoubleFunction<Picture> rate) {
    Shot shot = new Detector(1, 0, 0.3).shoot(photons, random.nextLong());
    return Trial.of(shot)
        .along(Axes.XYT)
        .measuring(figure, u -> 100 * rate.applyAsDouble(u) / rate.applyAsDouble(shot.noisy()));
  }

  /** Spots on a random walk of 0.3 pixels a frame. */
  static Trial diffusion(Random random) {
    double[][][] paths = new double[ACROSS * ACROSS][2][FRAMES];
    for (int spot = 0; spot < paths.length; spot++) {
      for (int axis = 0; axis < 2; axis++) {
        double at = PITCH * ((axis == 0 ? spot % ACROSS : spot / ACROSS) + 0.5);
        for (int t = 0; t < FRAMES; t++) {
          at += 0.3 * random.nextGaussian();
          paths[spot][axis][t] = at;
        }
      }
    }
    Picture photons =
        Picture.of(
            SIDE,
            SIDE,
            FRAMES,
            (x, y, t) -> {
              double[][] path = paths[x / PITCH + y / PITCH * ACROSS];
              return 10
                  + 20 * Math.exp(-Math.pow(Math.hypot(x - path[0][t], y - path[1][t]), 2) / 4);
            });
    return trial(
        photons, random, "% of the diffusion constant", movie -> diffusionConstant(movie, paths));
  }

  /** The rise of the mean squared displacement along x, from a lag of 1 frame to 4. */
  private static double diffusionConstant(Picture movie, double[][][] paths) {
    Picture blurred = Filters.blur(movie, 1.4, 1.4);
    double rise = 0;
    for (double[][] path : paths) {
      double[] track = new double[FRAMES];
      for (int t = 0; t < FRAMES; t++) {
        int x = (int) Math.round(path[0][t]);
        int y = (int) Math.round(path[1][t]);
        double left = blurred.at(x - 1, y, t);
        double right = blurred.at(x + 1, y, t);
        track[t] = x + (left - right) / (2 * (left - 2 * blurred.at(x, y, t) + right));
      }
      for (int t = 4; t < FRAMES; t++) {
        rise += Math.pow(track[t] - track[t - 4], 2) - Math.pow(track[t] - track[t - 1], 2);
      }
    }
    return rise;
  }

  private static boolean isBleached(int x, int y) {
    return Math.hypot(x % PITCH - PITCH / 2, y % PITCH - PITCH / 2) <= 4;
  }

  /**
   * Discs that lose 80 % of their light in frame 10, and recover with a time constant of 3 frames.
   */
  static Trial recovery(Random random) {
    Picture photons =
        Picture.of(
            SIDE,
            SIDE,
            FRAMES,
            (x, y, t) -> 5 - (t >= 10 && isBleached(x, y) ? 1 + 3 * Math.exp((10 - t) / 3.0) : 0));
    return trial(
        Filters.blur(photons, 0.7, 0.7),
        random,
        "% of the first four frames' recovery",
        movie ->
            Picture.of(
                    SIDE,
                    SIDE,
                    1,
                    (x, y, z) ->
                        isBleached(x, y)
                            ? movie.at(x, y, 14)
                                + movie.at(x, y, 13)
                                - movie.at(x, y, 11)
                                - movie.at(x, y, 10)
                            : 0)
                .mean());
  }
}
