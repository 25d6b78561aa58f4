package tvpwl.benchmark;

import java.util.Locale;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Rivals;

/** A Markdown table of the bias in what a user measures on small spots. */
final class SpotPhotometry {
  private static final int PITCH = 27;
  private static final int SIDE = 19 * PITCH;
  private static final double WIDTH = 1.5;
  private static final double APERTURE = 5;
  private static final double RING_FROM = 8;
  private static final double RING_TO = 12;
  private static final double BACKGROUND = 10;
  private static final Detector CAMERA = new Detector(1, 100, 1.5);

  private SpotPhotometry() {}

  static void print() {
    System.out.println(
        "| Peak (photons) | Measure | Input | TVpwL | TV | TGV | Tuned blur | Pilot alone |");
    System.out.println("|--:|---|" + "--:|".repeat(6));
    for (int peak : new int[] {10, 30, 100, 1000}) {
      Picture photons =
          Picture.of(
              SIDE,
              SIDE,
              1,
              (x, y, z) -> BACKGROUND + peak * Math.exp(-Math.pow(radius(x, y) / WIDTH, 2) / 2));
      Picture truth = CAMERA.expected(photons);
      Picture noisy = CAMERA.capture(photons, peak);
      Picture[] results = {
        noisy,
        noisy.denoised(Settings.builder(Method.TVPWL)),
        noisy.denoised(Settings.builder(Method.TV)),
        noisy.denoised(Settings.builder(Method.TGV)),
        Rivals.tunedBlur(noisy, truth),
        Rivals.pilot(noisy)
      };
      printRow(peak + " | Integrated", APERTURE, truth, results);
      printRow(peak + " | Peak", 0, truth, results);
    }
    System.out.println();
  }

  private static void printRow(String name, double radius, Picture truth, Picture[] results) {
    System.out.print("| " + name + " |");
    for (Picture result : results) {
      double bias = overBackground(result, radius) / overBackground(truth, radius) - 1;
      System.out.printf(Locale.ROOT, " %+.1f %% |", 100 * bias);
    }
    System.out.println();
  }

  /** The mean within a radius of all spots, less the mean of the rings around them. */
  private static double overBackground(Picture picture, double radius) {
    return mean(picture, 0, radius) - mean(picture, RING_FROM, RING_TO);
  }

  private static double mean(Picture picture, double from, double to) {
    double sum = 0;
    int count = 0;
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        if (radius(x, y) >= from && radius(x, y) <= to) {
          sum += picture.at(x, y, 0);
          count++;
        }
      }
    }
    return sum / count;
  }

  /** The distance from the nearest spot. */
  private static double radius(int x, int y) {
    return Math.hypot(x % PITCH - PITCH / 2, y % PITCH - PITCH / 2);
  }
}
