package tvpwl.benchmark;

import java.util.Locale;
import java.util.function.ToDoubleFunction;
import tvpwl.Axes;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Rivals;
import tvpwl.testing.Spots;

/** A Markdown table of the change in what a user measures on small spots, against the input. */
final class SpotPhotometry {
  private static final Detector CAMERA = new Detector(1, 100, 1.5);

  private SpotPhotometry() {}

  static void print() {
    System.out.println("| Peak (photons) | Measure | TVpwL | TV | TGV | Tuned blur |");
    System.out.println("|---|---|" + "--:|".repeat(4));
    for (int peak : new int[] {10, 30, 100}) {
      printRows(String.valueOf(peak), Spots.strewn(16, 1), peak);
    }
    for (int peak : new int[] {20, 100}) {
      printRows(peak + ", in one slice of 12", Spots.strewn(8, 12), peak);
    }
    System.out.println();
  }

  private static void printRows(String name, Spots spots, int peak) {
    Picture photons = spots.photons(peak);
    Picture noisy = CAMERA.capture(photons, peak);
    Picture[] results = {
      denoised(noisy, Method.TVPWL),
      denoised(noisy, Method.TV),
      denoised(noisy, Method.TGV),
      Rivals.tunedBlur(noisy, CAMERA.expected(photons))
    };
    printRow(name + " | Light", spots::light, noisy, results);
    printRow(name + " | Peak", spots::peak, noisy, results);
  }

  /** A third axis of unit spacing is the same problem as z or as t. */
  private static Picture denoised(Picture noisy, Method method) {
    return noisy.denoised(Settings.builder(method).axes(Axes.XYZ));
  }

  private static void printRow(
      String name, ToDoubleFunction<Picture> measure, Picture noisy, Picture[] results) {
    System.out.print("| " + name + " |");
    for (Picture result : results) {
      double change = measure.applyAsDouble(result) / measure.applyAsDouble(noisy) - 1;
      System.out.printf(Locale.ROOT, " %+.1f %% |", 100 * change);
    }
    System.out.println();
  }
}
