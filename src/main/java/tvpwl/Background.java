package tvpwl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.grid.Box;
import tvpwl.grid.Grid;
import tvpwl.grid.Source;
import tvpwl.noise.NoiseEstimator;
import tvpwl.noise.NoiseFit;

/** Measures a channel's noise in a selection that shows no structure. */
final class Background {
  private static final int MOST_PATCHES = 32;
  private static final int LONGEST_SIDE = 256;

  /** Fewer pixels leave σ uncertain by over 10 %. */
  private static final int FEWEST_PIXELS = 50;

  private Background() {}

  static NoiseFit measure(Source source, Selection selection, int channel) {
    List<Box> boxes = new ArrayList<>();
    for (Box box : Layout.selected(selection, channel, source.grid().box())) {
      for (int y = box.min(Grid.Y); y < box.end(Grid.Y); y += LONGEST_SIDE) {
        for (int x = box.min(Grid.X); x < box.end(Grid.X); x += LONGEST_SIDE) {
          boxes.add(
              box.with(Grid.X, x, LONGEST_SIDE).with(Grid.Y, y, LONGEST_SIDE).intersection(box));
        }
      }
    }
    List<float[][]> patches = new ArrayList<>();
    long pixels = 0;
    int count = Math.min(boxes.size(), MOST_PATCHES);
    for (long i = 0; i < count; i++) {
      float[][] patch =
          patch(source, selection, channel, boxes.get((int) (i * boxes.size() / count)));
      patches.add(patch);
      for (float[] row : patch) {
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
    return NoiseEstimator.background(patches);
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
