package tvpwl.auto.tune;

import java.util.Arrays;
import java.util.List;
import tvpwl.auto.noise.Noise;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.GaussianBlur;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/**
 * The scale of the noise at each pixel, for a weight α(x) that follows the signal.
 *
 * <p>The variance is read at a lightly blurred image, plane by plane, and averaged with the
 * channel's mean variance. The model alone smooths a dark ground too little, as it is flat, and
 * bright spots too much, as they are steep.
 */
public final class LocalSigma {
  /** A value depends on no pixel further away than this, on any axis. */
  public static final int REACH = 3;

  /** Of the blur, in pixels. */
  private static final double WIDTH = 1.2;

  /** The weight of the channel's mean variance in the average. */
  private static final float MEAN_SHARE = 0.5f;

  /** A strip of so many pixels stays in the cache. */
  private static final int STRIP_PIXELS = 1 << 16;

  private LocalSigma() {}

  /** A field from the recycler that is finite and positive everywhere, also at missing pixels. */
  public static float[][] map(Patch data, Noise noise, Workers workers) {
    return map(data, noise, MEAN_SHARE, workers);
  }

  /** The same with another weight for the mean variance. At 0 it is the model's own σ. */
  public static float[][] map(Patch data, Noise noise, float meanShare, Workers workers) {
    Patch map = new Patch(data.box, workers.recycler().take(Grid.of(data.box.sizes())));
    List<Box> strips = data.box.strips(Math.max(STRIP_PIXELS, 8 * REACH * data.box.size(Grid.X)));
    workers.forEach(
        strips.size(), i -> write(map, strips.get(i), data, noise.over(strips.get(i)), meanShare));
    return map.field;
  }

  private static void write(Patch map, Box strip, Patch data, Noise noise, float meanShare) {
    Box wide = strip.grown(new int[] {0, REACH, 0, 0}).intersection(data.box);
    int top = data.box.row(wide.min(Grid.Y), wide.min(Grid.Z), wide.min(Grid.T));
    float[][] rows = Arrays.copyOfRange(data.field, top, top + wide.size(Grid.Y));
    float[][] means = GaussianBlur.apply(Grid.of(wide.sizes()), rows, WIDTH, REACH, Workers.SERIAL);
    for (int y = strip.min(Grid.Y); y < strip.end(Grid.Y); y++) {
      int i = y - wide.min(Grid.Y);
      float[] row = Recycler.row(map.field, top + i, rows[i].length);
      noise.relativeVariances(row, means[i]);
      Rows.affine(row, row, 1 - meanShare, meanShare);
      Rows.replaceMissing(row, 1);
      noise.scaleByPlace(row, wide, 1, i);
      Rows.sqrt(row, row);
      Rows.affine(row, row, (float) noise.sigma(), 0);
    }
  }
}
