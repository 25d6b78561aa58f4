package tvpwl.testing;

import java.util.Random;

/** Noise-free scenes like those under a microscope, with values from 0 to about 1. */
public enum Specimen {
  /** Round cells with a soft rim and a mottled inside. */
  CELLS,
  /** Thin curved fibres. */
  FILAMENTS,
  /** Small spots on a dark ground. */
  SPOTS,
  /** A plain slope. */
  RAMP,
  /** Flat discs with sharp edges. */
  DISCS;

  /** The scene, the same at each call. Slices lie two pixels apart. */
  public Picture draw(int width, int height, int depth) {
    return draw(width, height, depth, ordinal());
  }

  /** Another scene of this kind for each seed. */
  public Picture draw(int width, int height, int depth, long seed) {
    if (this == RAMP) {
      return Picture.of(width, height, depth, (x, y, z) -> (x + 0.5 * y) / (width + 0.5 * height));
    }
    Picture picture = Picture.of(width, height, depth, (x, y, z) -> 0);
    Random random = new Random(seed);
    double areaEach = this == SPOTS ? 700 : 3500;
    for (int i = 0; i < width * height * (1 + depth / 12) / areaEach; i++) {
      double x = width * random.nextDouble();
      double y = height * random.nextDouble();
      double z = (depth - 1) * random.nextDouble();
      double brightness = 0.3 + 0.7 * random.nextDouble();
      if (this == FILAMENTS) {
        addFilament(picture, x, y, z, brightness, random);
      } else if (this == SPOTS) {
        addSpot(picture, x, y, z, brightness, 1.3 + random.nextDouble());
      } else {
        addCell(picture, x, y, z, brightness, 8 + 14 * random.nextDouble());
      }
    }
    return picture;
  }

  private static void addFilament(
      Picture picture, double x, double y, double z, double brightness, Random random) {
    double angle = 2 * Math.PI * random.nextDouble();
    double bend = 0.01 * random.nextGaussian();
    double[] at = {x, y};
    for (int step = 0; step < 200; step++) {
      addSpot(picture, at[0], at[1], z, 0.2 * brightness, 1.4);
      at[0] += Math.cos(angle + step * bend);
      at[1] += Math.sin(angle + step * bend);
    }
  }

  private static void addSpot(
      Picture picture, double x0, double y0, double z0, double peak, double width) {
    paint(
        picture,
        x0,
        y0,
        6 * width,
        (x, y, z) -> {
          double squared = (x - x0) * (x - x0) + (y - y0) * (y - y0) + (z - z0) * (z - z0);
          return picture.at(x, y, z) + peak * Math.exp(-squared / (2 * width * width));
        });
  }

  private void addCell(
      Picture picture, double x0, double y0, double z0, double brightness, double radius) {
    paint(
        picture,
        x0,
        y0,
        radius + 12,
        (x, y, z) -> {
          double inside = radius - Math.hypot(Math.hypot(x - x0, y - y0), 2 * (z - z0));
          if (this == DISCS) {
            return inside > 0 ? brightness : picture.at(x, y, z);
          }
          double mottle = 0.8 + 0.2 * Math.sin(0.45 * x + x0) * Math.sin(0.35 * y + 0.3 * z + y0);
          return picture.at(x, y, z) + brightness * mottle * (1 + Math.tanh(inside / 2)) / 2;
        });
  }

  private static void paint(
      Picture picture, double x0, double y0, double reach, Picture.Formula formula) {
    for (int z = 0; z < picture.depth(); z++) {
      for (int y = (int) Math.max(0, y0 - reach); y < Math.min(picture.height(), y0 + reach); y++) {
        for (int x = (int) Math.max(0, x0 - reach);
            x < Math.min(picture.width(), x0 + reach);
            x++) {
          picture.set(x, y, z, (float) formula.at(x, y, z));
        }
      }
    }
  }
}
