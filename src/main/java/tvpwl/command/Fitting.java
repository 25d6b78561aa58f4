package tvpwl.command;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import tvpwl.Fit;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.command.option.Option;
import tvpwl.command.option.Values;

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
      choices = {"same", "float"},
      description = "same rounds and clamps to the type of the input; float keeps fractions.")
  private String outputType = "same";

  Fitting() {}

  @Override
  Settings.Builder settings(Method method, @Nullable Host host) {
    Settings.Builder builder = super.settings(method, host);
    builder.fit(Values.choice("fit", fit, Fit.class));
    Values.optionalNumber("weight", weight).ifPresent(builder::weight);
    isFloat();
    return builder;
  }

  final boolean isFloat() {
    return Values.choice("output_type", outputType, Arrays.asList("same", "float")).equals("float");
  }

  static Product product(Method method) {
    return Product.valueOf(method.name());
  }
}
