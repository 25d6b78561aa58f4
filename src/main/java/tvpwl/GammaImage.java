package tvpwl;

import java.util.Locale;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import tvpwl.grid.Workers;
import tvpwl.image.Raster;
import tvpwl.image.Shape;

/** Checks a map γ that the user supplies, before any work starts. */
final class GammaImage {
  private static final int STRIP_PIXELS = 1 << 18;

  private GammaImage() {}

  /** The map as a raster whose planes pair up with the image's, or that has a single plane. */
  static Raster checked(
      RandomAccessibleInterval<? extends RealType<?>> map,
      Input input,
      Shape image,
      Workers workers) {
    int dimensions = map.numDimensions();
    if (dimensions != 2 && dimensions != input.image().numDimensions()) {
      throw wrongSize(image, dimensions + " dimensions");
    }
    Raster raster = input.raster(map);
    Shape shape = raster.shape();
    if (!shape.matches(image) && !shape.equals(new Shape(image.width(), image.height(), 1, 1, 1))) {
      throw wrongSize(image, shape.toString());
    }
    int strip = Math.max(1, STRIP_PIXELS / shape.width());
    float[][] rows = new float[0][];
    for (int plane = 0; plane < shape.planes(); plane++) {
      for (int top = 0; top < shape.height(); top += strip) {
        workers.checkCancelled();
        int height = Math.min(strip, shape.height() - top);
        rows = rows.length == height ? rows : new float[height][shape.width()];
        raster.read(plane, 0, top, rows);
        for (int y = 0; y < height; y++) {
          check(rows[y], top + y, plane);
        }
      }
    }
    return raster;
  }

  private static InvalidSettingException wrongSize(Shape image, String found) {
    return new InvalidSettingException(
        "gamma", "must have the input's size, " + image + ", or be one plane of it, not " + found);
  }

  private static void check(float[] row, int y, int plane) {
    for (int x = 0; x < row.length; x++) {
      if (!(row[x] >= 0 && row[x] <= Float.MAX_VALUE)) {
        throw new InvalidSettingException(
            "gamma",
            String.format(
                Locale.ROOT,
                "must be finite and not negative, but is %s at x=%d, y=%d in plane %d",
                row[x],
                x,
                y,
                plane + 1));
      }
    }
  }
}
