package tvpwl.engine.setup;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.defect.MaskedPlane;
import tvpwl.auto.noise.defect.Masking;
import tvpwl.auto.noise.defect.PixelList;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.auto.noise.estimate.NoiseFit;
import tvpwl.image.ChannelSource;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Source;
import tvpwl.image.grid.Workers;

/**
 * A channel as every step of a run reads it. Infinities, constant areas and outliers are masked as
 * missing, and stripes are taken off. A pixel reads the same in every box.
 */
public final class MaskedChannel implements Source {
  private final ChannelSource stored;
  public final ChannelSurvey survey;
  private final Masking masking;
  private final Workers serial;

  /** Each model with its factor by place, so that the steps of a run measure that once. */
  private final Map<Noise, Noise> byPlace = new HashMap<>();

  MaskedChannel(ChannelSource stored, ChannelSurvey survey, Masking masking, Workers workers) {
    this.stored = stored;
    this.survey = survey;
    this.masking = masking;
    serial = workers.withThreads(1);
  }

  @Override
  public Grid grid() {
    return stored.grid();
  }

  @Override
  public float[][] read(Box box) {
    return read(box, serial).data.field;
  }

  /** A box both as it is stored and masked. The two share the rows that are the same. */
  public MaskedBox read(Box box, Workers workers) {
    Box wide = masking.context(box, grid());
    int height = box.size(Grid.Y);
    int top = box.min(Grid.Y) - wide.min(Grid.Y);
    // Planes that need a margin are read and cut down one by one, so that few are held in full.
    boolean hasMargin = !box.contains(wide);
    float[][] raw = hasMargin ? new float[height * box.planes()][] : stored.readRaw(box, workers);
    float[][] data = new float[raw.length][];
    PixelList[] outliers = new PixelList[box.planes()];
    Noise noise = byBrightness(survey.fit());
    workers.forEach(
        outliers.length,
        index -> {
          Box plane = wide.plane(index);
          int first = index * height;
          float[][] rows =
              hasMargin ? stored.readRaw(plane) : Arrays.copyOfRange(raw, first, first + height);
          MaskedPlane masked = new MaskedPlane(plane, rows);
          survey.masker.mask(masked, stored, masking, noise);
          outliers[index] = masked.outliers.within(box.relativeTo(wide));
          for (int y = 0; y < height; y++) {
            raw[first + y] = cut(rows[top + y], wide, box);
            data[first + y] =
                masked.hasChanged(top + y) ? cut(masked.rows[top + y], wide, box) : raw[first + y];
          }
        });
    return new MaskedBox(new Patch(box, raw), new Patch(box, data), outliers);
  }

  /** A fit's model, with each plane's own model and its factor by place where the fit says so. */
  Noise noise(NoiseFit fit) {
    return fit.variesByPlace()
        ? byPlace.computeIfAbsent(fit.noise(), unused -> survey.byPlace(byBrightness(fit), this))
        : byBrightness(fit);
  }

  private Noise byBrightness(NoiseFit fit) {
    return fit.variesByPlane() ? survey.byPlane(fit.noise(), stored) : fit.noise();
  }

  /** The number of fields that masking may add to a tile's own. */
  int fields() {
    boolean stripes = masking.takesOffStripes(Grid.X) || masking.takesOffStripes(Grid.Y);
    return stripes || survey.maskedShare() > 0 || survey.outlierShare() > 0 ? 1 : 0;
  }

  private static float[] cut(float[] row, Box wide, Box box) {
    int left = box.min(Grid.X) - wide.min(Grid.X);
    int width = box.size(Grid.X);
    return width == row.length ? row : Arrays.copyOfRange(row, left, left + width);
  }
}
