package tvpwl.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import tvpwl.Axes;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.metrics.Metrics;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Rivals;
import tvpwl.testing.Specimen;

/** A Markdown table of what TVpwL gains from smoothing along z or t as well. */
final class StackQuality {
  private static final int SIDE = 128;
  private static final int PLANES = 32;
  private static final double SLICE_SPACING = 2;
  private static final Detector CAMERA = new Detector(2, 100, 3);

  private StackQuality() {}

  static void series(Picture frames) {
    Picture mean =
        Picture.of(
            frames.width(),
            frames.height(),
            1,
            (x, y, z) ->
                IntStream.range(0, frames.depth()).mapToDouble(t -> frames.at(x, y, t)).sum()
                    / frames.depth());
    Picture truth =
        Picture.of(frames.width(), frames.height(), frames.depth(), (x, y, t) -> mean.at(x, y, 0));
    printHeading();
    printRow("Series against its mean", frames, truth, Axes.XYT);
    System.out.println();
  }

  static void generated() {
    printHeading();
    for (Specimen specimen :
        List.of(Specimen.CELLS, Specimen.FILAMENTS, Specimen.SPOTS, Specimen.DISCS)) {
      for (int photons : new int[] {3, 30}) {
        printRow(specimen.toString(), specimen.draw(SIDE, SIDE, PLANES), photons, Axes.XYZ);
      }
    }
    for (double speed : new double[] {0, 0.5, 3}) {
      printRow("Spots that move " + speed + " px a frame", movingSpots(speed), 3, Axes.XYT);
    }
    System.out.println();
  }

  private static Picture movingSpots(double speed) {
    Random random = new Random(1);
    double[][] spots = new double[25][];
    for (int i = 0; i < spots.length; i++) {
      spots[i] = random.doubles(3).toArray();
    }
    return Picture.of(
        SIDE,
        SIDE,
        PLANES,
        (x, y, t) -> {
          double sum = 0;
          for (double[] spot : spots) {
            double angle = 2 * Math.PI * spot[2];
            double dx = Math.IEEEremainder(x - SIDE * spot[0] - speed * t * Math.cos(angle), SIDE);
            double dy = Math.IEEEremainder(y - SIDE * spot[1] - speed * t * Math.sin(angle), SIDE);
            sum += Math.exp(-(dx * dx + dy * dy) / 8);
          }
          return sum;
        });
  }

  private static void printHeading() {
    System.out.println(
        "| PSNR (dB) | Axes | Input | xy | With the axis | Gain | A third of the spacing | Thrice the spacing | Pilot alone |");
    System.out.println("|---|---|" + "--:|".repeat(7));
  }

  private static void printRow(String name, Picture scene, int mean, Axes axes) {
    Picture photons = Detector.exposed(scene, mean);
    printRow(
        name + ", " + mean + " photons",
        CAMERA.capture(photons, 1),
        CAMERA.expected(photons),
        axes);
  }

  private static void printRow(String name, Picture noisy, Picture truth, Axes axes) {
    String letters = axes.name().toLowerCase(Locale.ROOT);
    Input input = Input.of(noisy.img(), letters);
    var values = truth.values().summaryStatistics();
    double range = values.getMax() - values.getMin();
    double flat = psnr(input, Axes.XY, 1, truth, range);
    double deep = psnr(input, axes, 1, truth, range);
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.2f | %.2f | %.2f | %+.2f | %.2f | %.2f | %.2f |%n",
        name,
        letters,
        Metrics.psnr(noisy.img(), truth.img(), range),
        flat,
        deep,
        deep - flat,
        psnr(input, axes, 1 / 3.0, truth, range),
        psnr(input, axes, 3, truth, range),
        Metrics.psnr(Rivals.pilot(noisy).img(), truth.img(), range));
  }

  private static double psnr(Input input, Axes axes, double stretch, Picture truth, double range) {
    Settings.Builder settings = Settings.builder(Method.TVPWL).axes(axes);
    Denoiser denoiser =
        new Denoiser(settings.zSpacing(SLICE_SPACING * stretch).tSpacing(stretch).build());
    return Metrics.psnr(denoiser.denoise(input).image(), truth.img(), range);
  }
}
