package tvpwl.engine.setup;

import java.util.Locale;
import tvpwl.InvalidSettingException;
import tvpwl.image.ChannelSource;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Workers;

/** Checks a map γ that the user supplies, before any work starts. */
public final class GammaImage {
  private static final int STRIP_PIXELS = 1 << 18;

  private GammaImage() {}

  /** The map's planes must pair up with the image's, or it must have just one. */
  static void check(Raster map, Shape image, Workers workers) {
    Shape shape = map.shape();
    if (!shape.matches(image) && !shape.equals(new Shape(image.width(), image.height(), 1, 1, 1))) {
      throw wrongSize(image, shape.toString());
    }
    ChannelSource planes = ChannelSource.ofPlanes(map, workers);
    for (Box strip : planes.grid().box().strips(STRIP_PIXELS)) {
      float[][] rows = planes.readRaw(strip);
      for (int y = 0; y < rows.length; y++) {
        check(rows[y], strip.min(Grid.Y) + y, strip.min(Grid.Z));
      }
    }
  }

  public static InvalidSettingException wrongSize(Shape image, String found) {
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
