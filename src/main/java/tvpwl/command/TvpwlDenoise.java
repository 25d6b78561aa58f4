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

/** Denoises with total variation that lets slopes up to a map γ go unpunished. */
@Plugin(
    type = Command.class,
    name = Commands.TVPWL,
    headless = true,
    description = Commands.TVPWL_DOES)
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public final class TvpwlDenoise extends Denoise {
  @Parameter(
      persist = false,
      required = false,
      label = Captions.GAMMA,
      description = Captions.GAMMA_MEANS)
  private String gamma = NOT_GIVEN;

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

  @Parameter(
      persist = false,
      required = false,
      label = Captions.GAMMA_MAP,
      choices = {"false", "true"},
      description = Captions.GAMMA_MAP_MEANS)
  private String gammaMap = Options.GAMMA_MAP.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.JUMPS,
      choices = {"false", "true"},
      description = Captions.JUMPS_MEANS)
  private String jumps = Options.JUMPS.defaultValue;

  @Parameter(persist = false, required = false, description = "A map to use as gamma.")
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> gammaImage;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> gammaMapImage;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> jumpsImage;

  public TvpwlDenoise() {
    super(JobKind.TVPWL);
  }

  @Override
  void offer(ScriptHost host) {
    super.offer(host);
    host.offer(Options.GAMMA, gammaImage);
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    super.collect(host, outcome);
    gammaMapImage = host.made(Product.GAMMA);
    jumpsImage = host.made(Product.JUMPS);
  }
}
