package tvpwl.testing;

import java.util.Random;

/** Small Gaussian spots with known places, and what a user would measure on them. */
public record Spots(int width, int depth, int[][] places) {
  private static final int PITCH = 32;
  private static final int JITTER = 7;
  private static final double SPOT_WIDTH = 1.5;
  private static final double APERTURE = 5;
  private static final int RING_FROM = 8;
  private static final int RING_TO = 12;
  private static final double BACKGROUND = 10;

  /**
   * So many spots along a side, off a regular grid, which a Fourier filter would find easier. With
   * several frames, each spot flashes in one of them.
   */
  public static Spots strewn(int alongASide, int frames) {
    Random random = new Random(alongASide);
    int[][] places = new int[alongASide * alongASide][];
    for (int i = 0; i < places.length; i++) {
      int x = i % alongASide * PITCH + RING_TO + random.nextInt(JITTER + 1);
      int y = i / alongASide * PITCH + RING_TO + random.nextInt(JITTER + 1);
      places[i] = new int[] {x, y, random.nextInt(frames)};
    }
    return new Spots(alongASide * PITCH, frames, places);
  }

  /** Another scene: 25 spots of 2 pixels' σ that each move straight on, so far in each frame. */
  public static Picture moving(int side, int frames, double speed) {
    Random random = new Random(1);
    double[][] spots = new double[25][];
    for (int i = 0; i < spots.length; i++) {
      spots[i] = random.doubles(3).toArray();
    }
    return Picture.of(
        side,
        side,
        frames,
        (x, y, t) -> {
          double sum = 0;
          for (double[] spot : spots) {
            double angle = 2 * Math.PI * spot[2];
            double dx = Math.IEEEremainder(x - side * spot[0] - speed * t * Math.cos(angle), side);
            double dy = Math.IEEEremainder(y - side * spot[1] - speed * t * Math.sin(angle), side);
            sum += Math.exp(-(dx * dx + dy * dy) / 8);
          }
          return sum;
        });
  }

  /** Spots of 1.5 pixels' σ on a background of 10 photons. */
  public Picture photons(double peak) {
    return Picture.of(
        width,
        width,
        depth,
        (x, y, z) -> {
          int[] spot = places[x / PITCH + y / PITCH * (width / PITCH)];
          double radius = Math.hypot(x - spot[0], y - spot[1]) / SPOT_WIDTH;
          return BACKGROUND + (z == spot[2] ? peak * Math.exp(-radius * radius / 2) : 0);
        });
  }

  /** The mean within 5 pixels of the spots, less that of the rings from 8 to 12 pixels. */
  public double light(Picture picture) {
    return mean(picture, 0, APERTURE) - mean(picture, RING_FROM, RING_TO);
  }

  /** The same for the central pixels. */
  public double peak(Picture picture) {
    return mean(picture, 0, 0) - mean(picture, RING_FROM, RING_TO);
  }

  private double mean(Picture picture, double from, double to) {
    double sum = 0;
    int count = 0;
    for (int[] spot : places) {
      for (int dy = -RING_TO; dy <= RING_TO; dy++) {
        for (int dx = -RING_TO; dx <= RING_TO; dx++) {
          if (Math.hypot(dx, dy) >= from && Math.hypot(dx, dy) <= to) {
            sum += picture.at(spot[0] + dx, spot[1] + dy, spot[2]);
            count++;
          }
        }
      }
    }
    return sum / count;
  }
}
