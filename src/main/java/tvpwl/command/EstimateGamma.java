package tvpwl.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.job.Commands;
import tvpwl.job.JobKind;
import tvpwl.job.Outcome;
import tvpwl.job.Product;
import tvpwl.job.option.Captions;
import tvpwl.job.option.Options;

/** Makes the map γ for TVpwL, as a float image that can be edited and passed back. */
@Plugin(
    type = Command.class,
    name = Commands.GAMMA,
    headless = true,
    description = Commands.GAMMA_DOES)
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public final class EstimateGamma extends Smoothing {
  @Parameter(
      persist = false,
      required = false,
      label = Captions.GAMMA_METHOD,
      choices = {"auto", "over-tv", "gradient"},
      description = Captions.GAMMA_METHOD_MEANS)
  private String method = Options.GAMMA_METHOD.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.LAMBDA,
      description = Captions.LAMBDA_MEANS)
  private String lambda = Options.LAMBDA.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.RHO,
      description = Captions.RHO_MEANS)
  private String rho = Options.RHO.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.DIFFERENCES,
      choices = {"central", "forward"},
      description = Captions.DIFFERENCES_MEANS)
  private String differences = Options.DIFFERENCES.defaultValue;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> result;

  public EstimateGamma() {
    super(JobKind.GAMMA);
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    result = host.made(Product.GAMMA);
  }
}
