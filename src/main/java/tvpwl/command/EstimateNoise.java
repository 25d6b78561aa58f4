package tvpwl.command;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.NoiseModel;
import tvpwl.job.Commands;
import tvpwl.job.JobKind;
import tvpwl.job.Outcome;
import tvpwl.job.Product;
import tvpwl.job.option.Captions;
import tvpwl.job.option.Options;

/** Measures the noise model of each channel. */
@Plugin(
    type = Command.class,
    name = Commands.NOISE,
    headless = true,
    description = Commands.NOISE_DOES)
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public final class EstimateNoise extends Operation {
  @Parameter(
      persist = false,
      required = false,
      label = Captions.SIGMA_MAP,
      choices = {"false", "true"},
      description = Captions.SIGMA_MAP_MEANS)
  private String sigmaMap = Options.SIGMA_MAP.defaultValue;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable List<NoiseModel> models;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> sigmaImage;

  public EstimateNoise() {
    super(JobKind.NOISE);
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    models = outcome.noise();
    sigmaImage = host.made(Product.SIGMA);
  }
}
