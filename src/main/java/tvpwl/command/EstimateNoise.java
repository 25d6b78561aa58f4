package tvpwl.command;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.Denoiser;
import tvpwl.Method;
import tvpwl.NoiseModel;
import tvpwl.Settings;
import tvpwl.notice.Notice;

/** Measures the noise model of each channel. */
@Plugin(
    type = Command.class,
    name = Commands.NOISE,
    headless = true,
    description =
        "Measures each channel's noise: its level, its growth with the signal, and its correlation.")
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public final class EstimateNoise extends Operation {
  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable List<NoiseModel> models;

  @Override
  public List<Product> products() {
    return Collections.emptyList();
  }

  @Override
  public Outcome execute(Host host) {
    Outcome outcome = new Outcome(this);
    Settings settings = settings(Method.TVPWL, host).build();
    outcome.noise().addAll(new Denoiser(settings, host.monitor()).estimateNoise(input(host)));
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
          .add("row_stripes", noise.rowStripes());
      if (noise.sigma() == 0) {
        outcome.addNotice(
            new Notice(Notice.Kind.NO_NOISE, "No noise was found in channel " + channel + ".", ""));
      }
    }
    return outcome;
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    models = outcome.noise();
  }
}
