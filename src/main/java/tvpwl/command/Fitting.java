package tvpwl.command;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import tvpwl.Denoiser;
import tvpwl.Fit;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.command.option.Option;
import tvpwl.command.option.Values;
import tvpwl.image.Raster;

/** Internal. A Command that makes denoised images: the options for the fit and the pixel type. */
public abstract class Fitting extends Smoothing {
  @Parameter(
      persist = false,
      required = false,
      label = "Fit",
      choices = {"auto", "discrepancy"},
      description = "auto aims at the best picture; discrepancy is the paper's constraint.")
  private String fit = "auto";

  @Parameter(
      persist = false,
      required = false,
      label = "Weight (alpha)",
      description = "Solves the penalised form with exactly this weight, in the image's units.")
  private String weight = "";

  @Parameter(
      persist = false,
      required = false,
      style = Option.MAIN,
      label = "Output type",
      choices = {"same", "float", "auto"},
      description =
          "same rounds and clamps to the type of the input; float keeps fractions; auto is float for very dim images.")
  private String outputType = "same";

  Fitting() {}

  @Override
  Settings.Builder settings(Method method, @Nullable Host host) {
    Settings.Builder builder = super.settings(method, host);
    builder.fit(Values.choice("fit", fit, Fit.class));
    Values.optionalNumber("weight", weight).ifPresent(builder::weight);
    outputType();
    return builder;
  }

  private String outputType() {
    return Values.choice("output_type", outputType, Arrays.asList("same", "float", "auto"));
  }

  /** Has the host create the denoised image, and notes in the outcome what {@code auto} came to. */
  final Raster createResult(Host host, Settings settings, Input input, Outcome outcome) {
    Product product = product(settings.method());
    if (!outputType().equals("auto")) {
      return host.create(product, outputType().equals("float"));
    }
    Denoiser denoiser = new Denoiser(settings, host.monitor());
    Raster result = host.create(product, host.suitsFloat(product) && denoiser.needsFloat(input));
    // The first of a file's series decides for all, so the image itself is asked.
    outcome.resolve("output_type", host.image().isWhole() && !result.isWhole() ? "float" : "same");
    return result;
  }

  static Product product(Method method) {
    return Product.valueOf(method.name());
  }
}
