package tvpwl.noise.estimate;

import java.util.ArrayList;
import java.util.List;
import tvpwl.noise.PixelSteps;
import tvpwl.noise.defect.Fills;
import tvpwl.noise.defect.MaskedPlane;

/**
 * What a bounded sample says of a channel or a plane: what is not data, and the noise of the rest.
 */
final class Survey {
  final Fills fills;

  /** The share of the sample that is a fill. */
  final double filled;

  final NoiseFit fit;

  /** The middle of the sample's range. */
  final double middle;

  private Survey(PixelSteps steps, Fills fills, double filled, NoiseFit fit) {
    middle = steps.least / 2.0 + steps.greatest / 2.0;
    this.fills = fills;
    this.filled = filled;
    this.fit = fit;
  }

  static Survey of(List<float[][]> patches) {
    PixelSteps steps = new PixelSteps(patches);
    Survey noiseless = new Survey(steps, Fills.NONE, 0, NoiseFit.NONE);
    if (steps.isDrawing()) {
      return noiseless;
    }
    Fills fills = Fills.of(patches, steps);
    List<float[][]> data = new ArrayList<>();
    long filled = 0;
    long pixels = 0;
    for (float[][] patch : patches) {
      MaskedPlane sheet = new MaskedPlane(patch);
      filled += fills.drop(sheet);
      pixels += (long) sheet.width * sheet.height;
      data.add(sheet.rows);
    }
    NoiseFit fit = NoiseEstimator.fit(data, filled == 0 ? steps : new PixelSteps(data));
    // With no noise around it, a constant area is as much data as the rest.
    return fit.noise().sigma() == 0
        ? noiseless
        : new Survey(steps, fills, (double) filled / pixels, fit);
  }
}
