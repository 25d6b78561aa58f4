package tvpwl.engine.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tvpwl.Area;
import tvpwl.Camera;
import tvpwl.InvalidSettingException;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.auto.noise.Correlation;
import tvpwl.auto.noise.EmptyArea;
import tvpwl.auto.noise.Noise;
import tvpwl.auto.noise.estimate.ChannelSurvey;
import tvpwl.auto.noise.estimate.NoiseFit;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Cells;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Source;

/** Settles a channel's noise model: as the settings give it, from a background, or blind. */
final class NoiseStep {
  /** A background is sampled in at most so many patches, of at most this side. */
  private static final int MOST_PATCHES = 32;

  private static final int LONGEST_SIDE = 256;

  /** Fewer pixels leave σ uncertain by over 10 %. */
  private static final int FEWEST_PIXELS = 50;

  private NoiseStep() {}

  static NoiseFit settle(
      Problem problem, MaskedChannel pixels, @Nullable Selection background, int channel) {
    Settings settings = problem.settings;
    ChannelSurvey survey = pixels.survey;

    if (background != null) {
      return measure(pixels, background, channel);
    }
    if (settings.camera().isPresent()) {
      Camera camera = settings.camera().get();
      return NoiseFit.given(survey.withCamera(camera.gain(), camera.offset(), camera.readNoise()));
    }
    if (!settings.sigma().isPresent()) {
      return survey.fit();
    }
    boolean usesCorrelation = problem.choosesWeight() || problem.gamma.kind().usesPilot();
    Correlation correlation =
        usesCorrelation ? survey.fit().noise().correlation() : Correlation.WHITE;
    return NoiseFit.given(Noise.gaussian(settings.sigma().getAsDouble(), correlation));
  }

  /** The noise in a selection that shows no structure. */
  private static NoiseFit measure(Source source, Selection selection, int channel) {
    List<Box> boxes = new ArrayList<>();
    for (Box box : Selection.bounds(selection, channel, source.grid().box())) {
      boxes.addAll(Cells.ofSides(box, LONGEST_SIDE, LONGEST_SIDE));
    }
    List<float[][]> patches = new ArrayList<>();
    List<Box> taken = new ArrayList<>();
    long pixels = 0;
    int count = Math.min(boxes.size(), MOST_PATCHES);
    for (long i = 0; i < count; i++) {
      Box box = boxes.get((int) (i * boxes.size() / count));
      Patch patch = new Patch(box, patch(source, selection, channel, box));
      for (Box earlier : taken) {
        leaveOut(patch, earlier.intersection(box));
      }
      taken.add(box);
      patches.add(patch.field);
      for (float[] row : patch.field) {
        for (float value : row) {
          pixels += Float.isNaN(value) ? 0 : 1;
        }
      }
    }
    if (pixels < FEWEST_PIXELS) {
      throw new InvalidSettingException(
          "noise_roi",
          "holds "
              + pixels
              + " pixels of channel "
              + (channel + 1)
              + "; select at least "
              + FEWEST_PIXELS);
    }
    return NoiseFit.given(EmptyArea.measure(patches));
  }

  /** A pixel counts once, however many rectangles hold it. */
  private static void leaveOut(Patch patch, Box shared) {
    int left = shared.min(Grid.X) - patch.box.min(Grid.X);
    for (int y = shared.min(Grid.Y); y < shared.end(Grid.Y) && !shared.isEmpty(); y++) {
      float[] row = patch.row(y, shared.min(Grid.Z), shared.min(Grid.T));
      Arrays.fill(row, left, left + shared.size(Grid.X), Float.NaN);
    }
  }

  private static float[][] patch(Source source, Selection selection, int channel, Box box) {
    float[][] all = source.read(box);
    float[][] patch = new float[all.length][box.size(Grid.X)];
    List<Area> areas = selection.areas(channel, box.min(Grid.Z), box.min(Grid.T));
    for (int y = 0; y < all.length; y++) {
      Arrays.fill(patch[y], Float.NaN);
      for (Area area : areas) {
        area.copy(all[y], patch[y], box.min(Grid.X), box.min(Grid.Y) + y);
      }
    }
    return patch;
  }
}
