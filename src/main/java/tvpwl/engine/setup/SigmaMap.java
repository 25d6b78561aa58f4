package tvpwl.engine.setup;

import tvpwl.auto.noise.Noise;
import tvpwl.auto.tune.LocalSigma;
import tvpwl.image.Raster;
import tvpwl.image.grid.Box;
import tvpwl.image.grid.Grid;
import tvpwl.image.grid.Patch;
import tvpwl.image.grid.Recycler;
import tvpwl.image.grid.Rows;
import tvpwl.image.grid.Workers;

/** Writes the standard deviation that a channel's noise model gives each pixel. */
final class SigmaMap {
  private static final int STRIP_PIXELS = 1 << 20;

  private SigmaMap() {}

  /** Pixels that are not data get NaN. */
  static void write(Raster map, int channel, MaskedChannel pixels, Noise noise, Workers workers) {
    Box all = pixels.grid().box();
    Workers plain = workers.withRecycler(Recycler.NONE);
    for (Box strip : all.strips(STRIP_PIXELS)) {
      workers.checkCancelled();
      Box wide = strip.grown(new int[] {0, LocalSigma.REACH, 0, 0}).intersection(all);
      Patch data = new Patch(wide, pixels.read(wide));
      float[][] sigma =
          noise.sigma() > 0
              ? LocalSigma.map(data, noise, 0, plain)
              : Grid.of(wide.sizes()).newField();
      for (int row = 0; row < sigma.length; row++) {
        Rows.add(sigma[row], data.field[row], 0);
      }
      int plane = map.shape().plane(channel, strip.min(Grid.Z), strip.min(Grid.T));
      map.write(plane, 0, strip.min(Grid.Y), new Patch(wide, sigma).crop(strip).field);
    }
  }
}
