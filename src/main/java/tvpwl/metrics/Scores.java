package tvpwl.metrics;

import java.util.Arrays;
import java.util.function.BiConsumer;
import tvpwl.image.ChannelSource;
import tvpwl.image.Raster;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Range;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/** Scores an image against a reference, reading both in strips. */
public final class Scores {
  private static final int STRIP_PIXELS = 1 << 18;

  private final Source image;
  private final Source reference;
  private final double range;

  Scores(Raster image, Raster reference, double range) {
    this.image = ChannelSource.ofPlanes(image, Workers.SERIAL);
    this.reference = ChannelSource.ofPlanes(reference, Workers.SERIAL);
    this.range = range;
  }

  /**
   * Takes the range from the reference: 255 where it spans over 1 and lies within 0 to 255, as
   * 8-bit data do, and its maximum minus its minimum otherwise.
   */
  public static Scores of(Raster image, Raster reference) {
    Range all = Range.of(ChannelSource.ofPlanes(reference, Workers.SERIAL), Workers.SERIAL);
    double span = all.span();
    boolean bytes = all.min() >= 0 && all.max() <= 255 && span > 1;
    return new Scores(image, reference, bytes ? 255 : span > 0 ? span : 1);
  }

  public double range() {
    return range;
  }

  public double psnr() {
    double[] sumAndCount = new double[2];
    forEachStrip(
        0,
        (a, b) -> {
          for (int y = 0; y < a.length; y++) {
            for (int x = 0; x < a[y].length; x++) {
              double error = (double) a[y][x] - b[y][x];
              addIfFinite(sumAndCount, error * error);
            }
          }
        });
    return 10 * Math.log10(range * range * sumAndCount[1] / sumAndCount[0]);
  }

  public double ssim() {
    double[] sumAndCount = new double[2];
    forEachStrip(
        Ssim.WINDOW - 1,
        (a, b) -> {
          for (int top = 0; top + Ssim.WINDOW <= a.length; top++) {
            Arrays.stream(Ssim.row(a, b, top, range)).forEach(v -> addIfFinite(sumAndCount, v));
          }
        });
    return sumAndCount[0] / sumAndCount[1];
  }

  private static void addIfFinite(double[] sumAndCount, double value) {
    if (Double.isFinite(value)) {
      sumAndCount[0] += value;
      sumAndCount[1]++;
    }
  }

  private void forEachStrip(int overlap, BiConsumer<float[][], float[][]> action) {
    Box all = image.grid().box();
    for (Box strip : all.strips(STRIP_PIXELS)) {
      Box box =
          strip.with(Grid.Y, strip.min(Grid.Y), strip.size(Grid.Y) + overlap).intersection(all);
      action.accept(image.read(box), reference.read(box));
    }
  }
}
