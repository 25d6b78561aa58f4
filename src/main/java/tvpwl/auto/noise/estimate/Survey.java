package tvpwl.auto.noise.estimate;

import java.util.ArrayList;
import java.util.List;
import tvpwl.auto.noise.PixelSteps;
import tvpwl.auto.noise.defect.ConstantAreas;
import tvpwl.auto.noise.defect.MaskedPlane;
import tvpwl.image.grid.Fields;

/**
 * What a bounded sample says of a channel or a plane: what is not data, and the noise of the rest.
 */
final class Survey {
  final ConstantAreas areas;

  /** The share of the sample that lies in constant areas. */
  final double masked;

  final NoiseFit fit;
  final PlaceSurvey place;

  /** The middle of the sample's range. */
  final double middle;

  private Survey(
      PixelSteps steps, ConstantAreas areas, double masked, NoiseFit fit, PlaceSurvey place) {
    this.place = place;
    middle = steps.least / 2.0 + steps.greatest / 2.0;
    this.areas = areas;
    this.masked = masked;
    this.fit = fit;
  }

  /**
   * The variance is measured in about so many DCT blocks, and by place only if that is asked for.
   */
  static Survey of(List<float[][]> patches, int blocks, boolean byPlace) {
    PixelSteps steps = new PixelSteps(patches);
    Survey noiseless = new Survey(steps, ConstantAreas.NONE, 0, NoiseFit.NONE, PlaceSurvey.EVEN);
    if (steps.isDrawing()) {
      return noiseless;
    }
    ConstantAreas areas = new ConstantAreas(patches, steps);
    List<float[][]> data = new ArrayList<>();
    long masked = 0;
    long pixels = 0;
    for (float[][] patch : patches) {
      MaskedPlane plane = new MaskedPlane(patch);
      long present = Fields.present(plane.rows);
      areas.drop(plane);
      masked += present - Fields.present(plane.rows);
      pixels += plane.box.pixels();
      data.add(plane.rows);
    }
    NoiseFit fit = NoiseEstimator.fit(data, masked == 0 ? steps : new PixelSteps(data), blocks);
    fit = Enlargement.refit(data, fit, steps.quantum, blocks);
    // With no noise around it, a constant area is as much data as the rest.
    if (fit.noise().sigma() == 0) {
      return noiseless;
    }
    PlaceSurvey place =
        byPlace ? PlaceSurvey.of(patches, data, fit.noise(), steps.quantum) : PlaceSurvey.EVEN;
    if (place != PlaceSurvey.EVEN && fit.lacksContrast()) {
      // The noisiest place then has the most extreme block means, which passes for a gain.
      fit = fit.withoutGain();
      place = PlaceSurvey.of(patches, data, fit.noise(), steps.quantum);
    }
    return new Survey(steps, areas, (double) masked / pixels, fit, place);
  }
}
