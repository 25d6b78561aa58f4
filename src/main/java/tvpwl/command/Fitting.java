package tvpwl.command;

import org.scijava.plugin.Parameter;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.command.option.Options;
import tvpwl.image.Raster;

/** Internal. A Command that makes denoised images: the options for the fit and the pixel type. */
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public abstract class Fitting extends Smoothing {
  @Parameter(persist = false, required = false)
  private String fit = Options.FIT.defaultValue;

  @Parameter(persist = false, required = false)
  private String weight = Options.WEIGHT.defaultValue;

  @Parameter(persist = false, required = false)
  private String outputType = Options.OUTPUT_TYPE.defaultValue;

  Fitting() {}

  /** Has the host create the denoised image, and notes in the outcome what {@code auto} came to. */
  final Raster createResult(Host host, Settings settings, Input input, Outcome outcome) {
    Product product = product(settings.method());
    String type = get(Options.OUTPUT_TYPE);
    if (!type.equals("auto")) {
      return host.create(product, type.equals("float"));
    }
    Denoiser denoiser = new Denoiser(settings, host.monitor());
    Raster result = host.create(product, host.suitsFloat(product) && denoiser.needsFloat(input));
    // The first of a file's series decides for all, so the image itself is asked.
    outcome.resolve(
        Options.OUTPUT_TYPE, host.image().isWhole() && !result.isWhole() ? "float" : "same");
    return result;
  }

  static Product product(Method method) {
    return Product.valueOf(method.name());
  }
}
