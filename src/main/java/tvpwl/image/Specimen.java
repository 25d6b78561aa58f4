package tvpwl.image;

import java.util.Random;

/** A generated fluorescence image of cells, with nuclei, fibres and vesicles, and its capture. */
public final class Specimen {
  public static final int SIDE = 448;

  /** The camera: counts for each photon, counts in the dark, and their standard deviation. */
  public static final double GAIN = 8;

  public static final double OFFSET = 100;
  private static final double READ_NOISE = 10;
  private static final double BACKGROUND_PHOTONS = 2;

  /** Each cell's centre, radius and direction. */
  private static final double[][] CELLS = {
    {125, 120, 105, 0.5}, {335, 135, 92, 2.1}, {130, 335, 90, 2.7}, {325, 335, 108, 1.0}
  };

  private final Random random = new Random(7);
  private final double[][] photons = new double[SIDE][SIDE];

  public Specimen() {
    for (double[] cell : CELLS) {
      body(cell[0], cell[1], cell[2], cell[3]);
      for (int i = 0; i < 9; i++) {
        fibre(cell[0], cell[1], cell[2], cell[3] + i * 0.7 + 0.3 * random.nextDouble());
      }
      for (int i = 0; i < 14; i++) {
        double angle = 2 * Math.PI * random.nextDouble();
        double reach = cell[2] * (0.42 + 0.33 * random.nextDouble());
        spot(cell[0] + reach * Math.cos(angle), cell[1] + reach * Math.sin(angle), 1.9, 26);
      }
    }
  }

  private void body(double centreX, double centreY, double radius, double direction) {
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        double distance = Math.hypot(x - centreX, y - centreY);
        if (distance < 1.4 * radius) {
          double angle = Math.atan2(y - centreY, x - centreX) - direction;
          double outline = radius * (1 + 0.1 * Math.cos(2 * angle) + 0.06 * Math.sin(5 * angle));
          double nucleus = 0.3 * radius * (1 + 0.15 * Math.cos(2 * angle));
          double chromatin = 1 + 0.2 * Math.sin(x / 4.0 + direction) * Math.sin(y / 5.0 + x / 11.0);
          photons[y][x] += inside(outline - distance) * (17 - 11 * distance / outline);
          photons[y][x] += inside(nucleus - distance) * 24 * chromatin;
        }
      }
    }
  }

  /** An edge as the optics blur it, by the depth inside it. */
  private static double inside(double depth) {
    return 1 / (1 + Math.exp(-depth / 0.8));
  }

  private void fibre(double centreX, double centreY, double radius, double direction) {
    double bend = (random.nextDouble() - 0.5) / radius;
    for (int step = (int) (0.36 * radius); step < 0.85 * radius; step++) {
      double angle = direction + bend * step;
      spot(centreX + step * Math.cos(angle), centreY + step * Math.sin(angle), 1.4, 3.2);
    }
  }

  private void spot(double centreX, double centreY, double width, double peak) {
    int reach = (int) (4 * width);
    for (int y = (int) centreY - reach; y <= centreY + reach; y++) {
      for (int x = (int) centreX - reach; x <= centreX + reach; x++) {
        double distance = Math.hypot(x - centreX, y - centreY) / width;
        photons[y][x] += peak * Math.exp(-distance * distance / 2);
      }
    }
  }

  /** The mean of endless captures, or one capture with its shot and read noise. */
  public float[][] image(boolean noisy) {
    float[][] rows = new float[SIDE][SIDE];
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        double mean = photons[y][x] + BACKGROUND_PHOTONS;
        double counts =
            noisy ? GAIN * poisson(mean) + READ_NOISE * random.nextGaussian() : GAIN * mean;
        rows[y][x] = (float) (OFFSET + counts);
      }
    }
    return rows;
  }

  /** Counts the arrivals, at exponential intervals, within a time. */
  private int poisson(double mean) {
    int count = 0;
    double limit = Math.exp(-mean);
    for (double product = random.nextDouble(); product > limit; product *= random.nextDouble()) {
      count++;
    }
    return count;
  }
}
