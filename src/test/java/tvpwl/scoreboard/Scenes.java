package tvpwl.scoreboard;

import java.util.Random;
import tvpwl.testing.Filters;
import tvpwl.testing.Picture;

/** Random specimens with a grain of their own, which a noise estimate must not take for noise. */
final class Scenes {
  private Scenes() {}

  static Picture blank(int side, int depth) {
    return Picture.of(side, side, depth, (x, y, z) -> 0);
  }

  /** Mottled cells of about 1, fibres and bright spots on an empty field. */
  static Picture culture(int side, Random random) {
    return culture(side, 1.4, random);
  }

  /** The same through a lens whose blur has this standard deviation, in pixels. */
  static Picture culture(int side, double lens, Random random) {
    Picture cells = blank(side, 1);
    for (int i = 0; i < Math.max(2, side * side / 6500); i++) {
      double[] centre = random.doubles(2, 15, side - 15).toArray();
      double[] radii = random.doubles(2, 11, 24).toArray();
      double value = random.nextDouble(0.6, 1.3);
      Picture before = cells;
      cells =
          before.like(
              (x, y, z) -> {
                double dx = (x - centre[0]) / radii[0];
                double dy = (y - centre[1]) / radii[1];
                return Math.max(before.at(x, y, 0), dx * dx + dy * dy < 1 ? value : 0);
              });
    }
    Picture fine = blank(side, 1);
    for (int i = 0; i < side / 40; i++) {
      drawCurve(fine, random.doubles(6, 0, side - 1).toArray());
    }
    for (int i = 0; i < side * side / 2000; i++) {
      fine.set(random.nextInt(side), random.nextInt(side), 0, 22);
    }
    Picture mottled = cells.with(mottle(side, 0.2, 2.5, random), (a, b) -> a * b);
    return Filters.blur(mottled.with(fine, Double::sum), lens, lens);
  }

  /** A quadratic Bézier curve with three points. */
  private static void drawCurve(Picture picture, double[] points) {
    for (double t = 0; t <= 1; t += 0.25 / picture.width()) {
      int[] at = new int[2];
      for (int k = 0; k < 2; k++) {
        double bend = 2 * t * (1 - t) * points[2 + k];
        at[k] = (int) ((1 - t) * (1 - t) * points[k] + bend + t * t * points[4 + k]);
      }
      picture.set(at[0], at[1], 0, 2.5f);
    }
  }

  /** An even grain about 1, with this standard deviation and this width in pixels. */
  static Picture mottle(int side, double contrast, double width, Random random) {
    Picture grain = Filters.smoothNoise(blank(side, 1), random.nextLong(), width, width);
    return grain.map(value -> Math.max(0.2, 1 + contrast * value));
  }

  /** Structure of every size and no empty ground, with a mean of 1, through such a lens. */
  static Picture tissue(int side, double lens, Random random) {
    Picture logs = blank(side, 1);
    for (double width : new double[] {0.5, 1.2, 3, 8}) {
      logs = logs.with(Filters.smoothNoise(logs, random.nextLong(), width, width), Double::sum);
    }
    return withMeanOne(Filters.blur(logs.map(value -> Math.exp(0.35 * value)), lens, lens));
  }

  /** Gaussian spots of this width, one in each square of 16 pixels, with peaks from ⅕ to 1. */
  static Picture puncta(int side, double width, Random random) {
    int across = side / 16;
    double[] draws = random.doubles(3L * across * across).toArray();
    return blank(side, 1)
        .like(
            (x, y, z) -> {
              int spot = 3 * (x / 16 + across * (y / 16));
              double dx = x % 16 - 5 - 6 * draws[spot];
              double dy = y % 16 - 5 - 6 * draws[spot + 1];
              double peak = 0.2 + 0.8 * draws[spot + 2];
              return peak * Math.exp(-(dx * dx + dy * dy) / (2 * width * width));
            });
  }

  /** Spots at random places, one for so many pixels, through such a lens. The mean is 1. */
  static Picture granules(int side, double pixelsEach, double lens, Random random) {
    Picture points = blank(side, 1).map(v -> random.nextDouble(pixelsEach) < 1 ? 1 : 0);
    return withMeanOne(Filters.blur(points, lens, lens));
  }

  /** Mottled bodies in 128×128×24 voxels, with a mean of 1. */
  static Picture cellVolume(Random random) {
    Picture shape = blank(128, 24);
    Picture bodies = Filters.smoothNoise(shape, random.nextLong(), 8, 8, 4);
    Picture grain = Filters.smoothNoise(shape, random.nextLong(), 2, 2, 1);
    return imaged(bodies.with(grain, (body, log) -> body > 0.6 ? Math.exp(0.3 * log) : 0));
  }

  /** So many bent fibres of so many half pixels in that volume. A length of 1 gives spots. */
  static Picture fibreVolume(int count, int length, Random random) {
    Picture volume = blank(128, 24);
    for (int i = 0; i < count; i++) {
      double[] at = {random.nextDouble(128), random.nextDouble(128), random.nextDouble(24)};
      double angle = random.nextDouble(7);
      double bend = random.nextGaussian(0, 0.005);
      float value = random.nextFloat(0.3f, 1);
      for (int step = 0; step < length; step++) {
        at[0] += Math.cos(angle + step * bend) / 2;
        at[1] += Math.sin(angle + step * bend) / 2;
        int x = Math.floorMod((int) at[0], 128);
        int y = Math.floorMod((int) at[1], 128);
        int z = (int) (at[2] + 0.02 * step) % 24;
        volume.set(x, y, z, volume.at(x, y, z) + value);
      }
    }
    return imaged(volume);
  }

  private static Picture imaged(Picture volume) {
    return withMeanOne(Filters.blur(volume, 1.4, 1.4, 1.4)).map(value -> 0.2 + 0.8 * value);
  }

  static Picture withMeanOne(Picture picture) {
    double mean = picture.mean();
    return picture.map(value -> value / mean);
  }
}
