package tvpwl.command;

import java.util.Collections;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.Denoiser;
import tvpwl.Method;
import tvpwl.NoiseModel;
import tvpwl.Settings;
import tvpwl.job.option.Options;
import tvpwl.wording.Notice;

/** Measures the noise model of each channel. */
@Plugin(
    type = Command.class,
    name = Commands.NOISE,
    headless = true,
    description =
        "Measures each channel's noise: its level, its growth with the signal, and its correlation.")
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public final class EstimateNoise extends Operation {
  @Parameter(
      persist = false,
      required = false,
      label = "Output a map of sigma",
      choices = {"false", "true"},
      description = "Also gives the noise level of each pixel.")
  private String sigmaMap = Options.SIGMA_MAP.defaultValue;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable List<NoiseModel> models;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> sigmaImage;

  @Override
  public List<Product> products() {
    return get(Options.SIGMA_MAP)
        ? Collections.singletonList(Product.SIGMA)
        : Collections.emptyList();
  }

  @Override
  public Outcome execute(Host host) {
    Outcome outcome = new Outcome(this);
    Settings settings = settings(Method.TVPWL, host).build();
    Denoiser denoiser = new Denoiser(settings, host.monitor());
    List<NoiseModel> found =
        get(Options.SIGMA_MAP)
            ? denoiser.estimateNoise(input(host), host.create(Product.SIGMA, true))
            : denoiser.estimateNoise(input(host));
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
    return outcome;
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    models = outcome.noise();
    sigmaImage = host.made(Product.SIGMA);
  }
}
