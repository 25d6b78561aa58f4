package tvpwl.command;

import java.util.Arrays;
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
import tvpwl.command.option.GammaOptions;
import tvpwl.command.option.Option;
import tvpwl.command.option.Texts;
import tvpwl.command.option.Values;
import tvpwl.image.RasterImg;

/** Makes the map γ for TVpwL, as a float image that can be edited and passed back. */
@Plugin(
    type = Command.class,
    name = Commands.GAMMA,
    headless = true,
    description = "Makes the map of slopes that TVpwL leaves unpunished.")
@SuppressWarnings("UnusedVariable") // SciJava reads the outputs by reflection.
public final class EstimateGamma extends Smoothing {
  @Parameter(
      persist = false,
      required = false,
      style = Option.MAIN,
      label = "Method",
      choices = {"auto", "over-tv", "gradient"},
      description =
          "auto is the pilot's slope; over-tv is the paper's map; gradient is the slope of a clean image.")
  private String method = "auto";

  @Parameter(
      persist = false,
      required = false,
      label = Texts.LAMBDA_LABEL,
      description = Texts.LAMBDA)
  private String lambda = "auto";

  @Parameter(persist = false, required = false, label = Texts.RHO_LABEL, description = Texts.RHO)
  private String rho = "2";

  @Parameter(
      persist = false,
      required = false,
      label = Texts.DIFFERENCES_LABEL,
      choices = {"central", "forward"},
      description = Texts.DIFFERENCES)
  private String differences = "central";

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> result;

  @Override
  Settings.Builder settings(Method model, @Nullable Host host) {
    Settings.Builder builder = super.settings(model, host);
    GammaOptions.applyOverTv(builder, lambda, rho, differences);
    String name = Values.choice("method", method, Arrays.asList("auto", "over-tv", "gradient"));
    return builder.gamma(
        name.equals("gradient")
            ? Gamma.gradient()
            : name.equals("auto") ? Gamma.pilot() : Gamma.overTv());
  }

  @Override
  public void validate() {
    settings(Method.TVPWL, null).build();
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
