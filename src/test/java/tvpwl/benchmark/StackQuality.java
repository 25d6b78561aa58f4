package tvpwl.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tvpwl.Axes;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.metrics.Metrics;
import tvpwl.testing.Detector;
import tvpwl.testing.Picture;
import tvpwl.testing.Specimen;
import tvpwl.testing.Spots;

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
      printRow(
          "Spots that move " + speed + " px a frame",
          Spots.moving(SIDE, PLANES, speed),
          3,
          Axes.XYT);
    }
    System.out.println();
  }

  private static void printHeading() {
    System.out.println("| PSNR (dB) | Axes | Input | xy | With the axis | Gain | auto takes z |");
    System.out.println("|---|---|" + "--:|".repeat(4) + "---|");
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
    double flat = psnr(input, Axes.XY, truth, range);
    double deep = psnr(input, axes, truth, range);
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.2f | %.2f | %.2f | %+.2f | %s |%n",
        name,
        letters,
        Metrics.psnr(noisy.img(), truth.img(), range),
        flat,
        deep,
        deep - flat,
        axes.hasT() ? "" : denoiser(Axes.AUTO).axesFor(input).hasZ() ? "yes" : "no");
  }

  private static Denoiser denoiser(Axes axes) {
    return new Denoiser(Settings.builder(Method.TVPWL).axes(axes).zSpacing(SLICE_SPACING).build());
  }

  private static double psnr(Input input, Axes axes, Picture truth, double range) {
    return Metrics.psnr(denoiser(axes).denoise(input).image(), truth.img(), range);
  }
}
