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
import tvpwl.Gamma;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Report;
import tvpwl.Settings;
import tvpwl.image.RasterImg;
import tvpwl.job.option.Options;

/** Makes the map γ for TVpwL, as a float image that can be edited and passed back. */
@Plugin(
    type = Command.class,
    name = Commands.GAMMA,
    headless = true,
    description = "Makes the map of slopes that TVpwL leaves unpunished.")
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public final class EstimateGamma extends Smoothing {
  @Parameter(
      persist = false,
      required = false,
      label = "Method",
      choices = {"auto", "over-tv", "gradient"},
      description =
          "auto is the pilot's slope; over-tv is the paper's map; gradient is the slope of a clean image.")
  private String method = Options.GAMMA_METHOD.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Over-TV weight (lambda)",
      description = "The weight of over-tv; auto is 500/255 of the intensity range.")
  private String lambda = Options.LAMBDA.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Over-TV blur (rho)",
      description = "The width of over-tv's Gaussian, in pixels.")
  private String rho = Options.RHO.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Differences",
      choices = {"central", "forward"},
      description = "How over-tv and gradient take the slope.")
  private String differences = Options.DIFFERENCES.defaultValue;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> result;

  @Override
  Gamma gamma(@Nullable Host host) {
    String name = get(Options.GAMMA_METHOD);
    return name.equals("gradient")
        ? Gamma.gradient()
        : name.equals("auto") ? Gamma.pilot() : Gamma.overTv();
  }

  @Override
  public List<Product> products() {
    return Collections.singletonList(Product.GAMMA);
  }

  @Override
  public Outcome execute(Host host) {
    Settings settings = settings(Method.TVPWL, host).build();
    Input input = selectedInput(host);
    RasterImg gamma = new RasterImg(host.create(Product.GAMMA, true));
    Report report = new Denoiser(settings, host.monitor()).estimateGamma(input, gamma);
    Outcome outcome = new Outcome(this);
    outcome.add(Product.GAMMA, settings, report);
    return outcome;
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    result = host.made(Product.GAMMA);
  }
}
