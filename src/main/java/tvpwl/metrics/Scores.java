package tvpwl.metrics;

import java.util.Arrays;
import java.util.function.BiConsumer;
import tvpwl.grid.Fields;
import tvpwl.grid.Workers;
import tvpwl.image.Raster;
import tvpwl.image.Shape;

/** Internal. Scores an image against a reference, reading both in strips. */
public final class Scores {
  private static final int STRIP = 256;

  private final Raster image;
  private final Raster reference;
  private final double range;

  Scores(Raster image, Raster reference, double range) {
    this.image = image;
    this.reference = reference;
    this.range = range;
  }

  /**
   * Takes the range from the reference: 255 where it spans over 1 and lies within 0 to 255, as
   * 8-bit data do, and its maximum minus its minimum otherwise.
   */
  public static Scores of(Raster image, Raster reference) {
    float[] all = {Float.MAX_VALUE, -Float.MAX_VALUE};
    new Scores(reference, reference, 1)
        .forEachStrip(
            0,
            (strip, same) -> {
              float[] part = Fields.range(strip, Workers.SERIAL);
              all[0] = Math.min(all[0], part[0]);
              all[1] = Math.max(all[1], part[1]);
            });
    double span = (double) all[1] - all[0];
    boolean bytes = all[0] >= 0 && all[1] <= 255 && span > 1;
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
    Shape shape = image.shape();
    for (int plane = 0; plane < shape.planes(); plane++) {
      for (int y = 0; y + overlap < shape.height(); y += STRIP) {
        int height = Math.min(STRIP + overlap, shape.height() - y);
        float[][] a = new float[height][shape.width()];
        float[][] b = new float[height][shape.width()];
        image.read(plane, 0, y, a);
        reference.read(plane, 0, y, b);
        action.accept(a, b);
      }
    }
  }
}
