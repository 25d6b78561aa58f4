package tvpwl.engine;

import java.util.Arrays;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Patch;
import tvpwl.grid.Source;
import tvpwl.grid.Workers;
import tvpwl.image.ChannelSource;
import tvpwl.noise.ChannelSurvey;
import tvpwl.noise.Noise;
import tvpwl.noise.NoiseFit;
import tvpwl.noise.Places;
import tvpwl.noise.Screening;
import tvpwl.noise.Sheet;

/**
 * Stands between a channel's stored pixels and every step of a run. Infinities, fills and outliers
 * read as missing, and stripes are taken off. A pixel reads the same in every box.
 */
final class Screen implements Source {
  private final ChannelSource stored;
  final ChannelSurvey survey;
  private final Screening screening;

  Screen(ChannelSource stored, ChannelSurvey survey, Screening screening) {
    this.stored = stored;
    this.survey = survey;
    this.screening = screening;
  }

  @Override
  public Grid grid() {
    return stored.grid();
  }

  @Override
  public float[][] read(Box box) {
    Box wide = screening.context(box, grid());
    // Planes with their context are cut down one by one, so that only one is held in full.
    float[][] field = new float[grid().resized(box).rows()][];
    int height = box.size(Grid.Y);
    for (int first = 0; first < field.length; first += height) {
      Box plane = plane(wide, first / height);
      Sheet sheet = new Sheet(plane, stored.readRaw(plane));
      survey.screen(sheet, stored, screening);
      for (int y = 0; y < height; y++) {
        field[first + y] = cut(sheet.row(box.min(Grid.Y) - wide.min(Grid.Y) + y), wide, box);
      }
    }
    return field;
  }

  /** A box as it is stored and as the steps see it. The two share the rows that are the same. */
  Screened screen(Box box, Workers workers) {
    Box wide = screening.context(box, grid());
    float[][] raw = stored.readRaw(box, workers);
    float[][] data = raw.clone();
    int height = box.size(Grid.Y);
    int top = box.min(Grid.Y) - wide.min(Grid.Y);
    Places[] outliers = new Places[raw.length / height];
    workers.forEach(
        outliers.length,
        index -> {
          Box plane = plane(wide, index);
          int first = index * height;
          float[][] rows =
              box.contains(wide)
                  ? Arrays.copyOfRange(raw, first, first + height)
                  : stored.readRaw(plane);
          Sheet sheet = new Sheet(plane, rows);
          outliers[index] = survey.screen(sheet, stored, screening).within(box.relativeTo(wide));
          for (int y = 0; y < height; y++) {
            if (sheet.hasChanged(top + y)) {
              data[first + y] = cut(sheet.row(top + y), wide, box);
            }
          }
        });
    return new Screened(new Patch(box, raw), new Patch(box, data), outliers);
  }

  /** A fit's model, which gives planes their own where the fit says so. */
  Noise noise(NoiseFit fit) {
    return fit.variesByPlane() ? survey.byPlane(fit.noise(), stored) : fit.noise();
  }

  /** The number of fields that screening may add to a tile's own. */
  int fields() {
    boolean stripes = screening.takesOffStripes(Grid.X) || screening.takesOffStripes(Grid.Y);
    return stripes || survey.filledShare() > 0 || survey.outlierShare() > 0 ? 1 : 0;
  }

  private static Box plane(Box box, int index) {
    return box.with(Grid.Z, box.min(Grid.Z) + index % box.size(Grid.Z), 1)
        .with(Grid.T, box.min(Grid.T) + index / box.size(Grid.Z), 1);
  }

  private static float[] cut(float[] row, Box wide, Box box) {
    int left = box.min(Grid.X) - wide.min(Grid.X);
    int width = box.size(Grid.X);
    return width == row.length ? row : Arrays.copyOfRange(row, left, left + width);
  }
}
