package tvpwl.command;

import org.scijava.plugin.Parameter;
import tvpwl.Method;
import tvpwl.engine.Run;
import tvpwl.image.Raster;
import tvpwl.job.option.Options;

/** Internal. A Command that makes denoised images: the options for the fit and the pixel type. */
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public abstract class Fitting extends Smoothing {
  @Parameter(
      persist = false,
      required = false,
      label = "Model",
      choices = {"auto", "paper"},
      description =
          "paper is the paper's recipe: fit=discrepancy, and for TVpwL also gamma=over-tv.")
  private String preset = Options.PRESET.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Fit",
      choices = {"auto", "discrepancy"},
      description = "auto aims at the best picture; discrepancy is the paper's constraint.")
  private String fit = NOT_GIVEN;

  @Parameter(
      persist = false,
      required = false,
      label = "Weight (alpha)",
      description = "Solves the penalised form with exactly this weight, in the image's units.")
  private String weight = Options.WEIGHT.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Output type",
      choices = {"same", "float", "auto"},
      description =
          "same rounds and clamps to the type of the input; float keeps fractions; auto is float for very dim images.")
  private String outputType = Options.OUTPUT_TYPE.defaultValue;

  Fitting() {}

  /**
   * Has the host create the denoised image, and notes in the outcome what {@code auto} came to. The
   * run keeps the noise that it measures for this.
   */
  final Raster createResult(Host host, Product product, Run run, Outcome outcome) {
    String type = get(Options.OUTPUT_TYPE);
    if (!type.equals("auto")) {
      return host.create(product, type.equals("float"));
    }

    Raster result = host.create(product, host.suitsFloat(product) && run.needsFloat());
    // The first of a file's series decides for all, so the image itself is asked.
    outcome.resolve(
        Options.OUTPUT_TYPE, host.image().isWhole() && !result.isWhole() ? "float" : "same");
    return result;
  }

  static Product product(Method method) {
    return Product.valueOf(method.name());
  }
}
