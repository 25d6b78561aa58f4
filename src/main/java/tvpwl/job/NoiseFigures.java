package tvpwl.job;

import java.util.List;
import tvpwl.NoiseModel;
import tvpwl.wording.Notice;

/** The table of Estimate Noise, with a row for each channel. */
final class NoiseFigures {
  private NoiseFigures() {}

  static void add(List<NoiseModel> found, Outcome outcome) {
    outcome.noise().addAll(found);
    int channel = 0;
    for (NoiseModel noise : outcome.noise()) {
      double[] planes = noise.planeSigmaRange();
      outcome
          .table()
          .addRow()
          .add("channel", ++channel)
          .add("model", noise.gain() != 0 ? "Poisson-Gaussian" : "Gaussian")
          .add("sigma", noise.sigma())
          .add("gain", noise.gain())
          .add("intercept", noise.intercept())
          .add("correlation_x", noise.correlation(1, 0))
          .add("correlation_y", noise.correlation(0, 1))
          .add("correlation_reach", noise.correlationReach())
          .add("bent", String.valueOf(noise.isBent()))
          .add("varies_by_plane", String.valueOf(noise.variesByPlane()))
          .add("least_plane_sigma", planes.length > 0 ? planes[0] : noise.sigma())
          .add("greatest_plane_sigma", planes.length > 0 ? planes[1] : noise.sigma())
          .add("fills_percent", 100 * noise.fillShare())
          .add("hot_pixels_percent", 100 * noise.hotPixelShare())
          .add("column_stripes", noise.columnStripes())
          .add("row_stripes", noise.rowStripes())
          .add("varies_by_place", String.valueOf(noise.variesByPlace()));
      if (noise.sigma() == 0) {
        outcome.addNotice(
            new Notice(Notice.Kind.NO_NOISE, "No noise was found in channel " + channel + ".", ""));
      }
    }
  }
}
