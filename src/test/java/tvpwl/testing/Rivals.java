package tvpwl.testing;

import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.auto.pilot.Pilot;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.GaussianBlur;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/** What one click is compared with: a blur tuned on the truth, and its own pilot. */
public final class Rivals {
  private Rivals() {}

  /** The best Gaussian blur of each plane, among widths from 0.4 to 8 pixels in steps of 5 %. */
  public static Picture tunedBlur(Picture noisy, Picture truth) {
    DoubleStream widths = DoubleStream.iterate(0.4, width -> width < 8, width -> 1.05 * width);
    Grid planes = new Grid(grid(noisy).box().sizes(), new double[] {1, 1, 1e9, 1});
    return best(
        widths,
        width -> picture(planes, GaussianBlur.apply(planes, field(noisy), width, Workers.SERIAL)),
        truth);
  }

  /** The pilot of all planes together, with the blind noise model. */
  public static Picture pilot(Picture noisy) {
    Source source = new FieldSource(grid(noisy), field(noisy));
    Noise noise = new ChannelSurvey(source, false, Workers.SERIAL).fit().noise();
    return pilot(noisy, noise, 1);
  }

  public static Picture pilot(Picture noisy, Noise noise, double strength) {
    Grid grid = grid(noisy);
    Box all = grid.box();
    Source source = new FieldSource(grid, field(noisy));
    return picture(grid, Pilot.estimate(source, all, all, null, noise, strength, Workers.SERIAL));
  }

  /** A copy of the rows. */
  public static float[][] field(Picture picture) {
    float[][] field = grid(picture).newField();
    for (int row = 0; row < field.length; row++) {
      System.arraycopy(picture.pixels(), row * picture.width(), field[row], 0, picture.width());
    }
    return field;
  }

  private static Grid grid(Picture picture) {
    return Grid.of(picture.width(), picture.height(), picture.depth());
  }

  private static Picture picture(Grid grid, float[][] field) {
    return Picture.of(
        grid.width(),
        grid.size(Grid.Y),
        grid.size(Grid.Z),
        (x, y, z) -> field[grid.row(y, z, 0)][x]);
  }

  private static Picture best(
      DoubleStream settings, DoubleFunction<Picture> filter, Picture truth) {
    return settings.mapToObj(filter).min(Comparator.comparingDouble(truth::distance)).orElseThrow();
  }
}
