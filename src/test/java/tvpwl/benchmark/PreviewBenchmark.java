package tvpwl.benchmark;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ShortProcessor;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import tvpwl.imagej.PreviewSolver;
import tvpwl.imagej.preview.DisplayColours;
import tvpwl.imagej.preview.Viewport;
import tvpwl.job.JobKind;

/**
 * How long the preview takes from a change of strength to its picture, at 100 % zoom on a
 * 2048×2048×16 stack of 16 bits: for the centre of the view, and for all of it.
 */
public final class PreviewBenchmark {
  private static final int SIDE = 2048;
  private static final int SLICES = 16;
  private static final Rectangle WINDOW = new Rectangle(624, 624, 800, 800);
  private static final String[] WARMING = {"1", "0.9", "1.1"};
  private static final String[] TIMED = {"0.7", "1.5", "0.85", "1.25", "2"};

  private PreviewBenchmark() {}

  public static void main(String[] arguments) {
    ImagePlus image = stack();
    System.out.println("| Axes | Slices apart | Centre, s | Whole view, s |\n|---|--:|--:|--:|");
    report(image, "xy", 3);
    report(image, "xyz", 3);
    report(image, "xyz", 1);
  }

  private static void report(ImagePlus image, String axes, int spacing) {
    image.getCalibration().pixelDepth = spacing;
    PreviewSolver solver = new PreviewSolver(JobKind.TVPWL, image);
    Arrays.stream(WARMING).forEach(strength -> change(solver, image, axes, strength));
    double[][] times =
        Arrays.stream(TIMED).map(s -> change(solver, image, axes, s)).toArray(double[][]::new);
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.2f | %.2f |%n",
        axes,
        axes.equals("xy") ? "" : spacing + " px",
        median(times, 0),
        median(times, 1));
  }

  /** The seconds until the first and the last piece have been turned into colours. */
  private static double[] change(
      PreviewSolver solver, ImagePlus image, String axes, String strength) {
    double[] seconds = new double[2];
    long start = System.nanoTime();
    solver
        .update(
            Map.of("axes", axes, "strength", strength, "output_type", "auto"),
            new Viewport(image, WINDOW))
        .run(
            () -> false,
            piece -> {
              new DisplayColours(image).render(piece.after);
              seconds[1] = (System.nanoTime() - start) / 1e9;
              seconds[0] = seconds[0] > 0 ? seconds[0] : seconds[1];
            },
            share -> {});
    return seconds;
  }

  private static double median(double[][] times, int column) {
    return Arrays.stream(times)
        .mapToDouble(row -> row[column])
        .sorted()
        .toArray()[times.length / 2];
  }

  /** Soft blobs and ridges that drift with depth, under shot noise and read noise. */
  private static ImagePlus stack() {
    SplittableRandom random = new SplittableRandom(1);
    ImageStack stack = new ImageStack(SIDE, SIDE);
    for (int z = 0; z < SLICES; z++) {
      double depth = z;
      double[] wave = new double[2 * SIDE];
      Arrays.setAll(
          wave, i -> Math.max(0, Math.sin(i / 17.0 + depth / 5) * Math.sin(i / 41.0) + 0.3));
      ShortProcessor plane = new ShortProcessor(SIDE, SIDE);
      for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
          double photons = 10 + 60 * wave[x] * wave[y] + 30 * Math.pow(wave[x + y], 2);
          plane.set(
              x, y, (int) (100 + 4 * (photons + Math.sqrt(photons + 4) * random.nextGaussian())));
        }
      }
      stack.addSlice(plane);
    }
    ImagePlus image = new ImagePlus("stack", stack);
    image.setSlice(SLICES / 2);
    return image;
  }
}
