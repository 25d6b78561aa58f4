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

/** Runs TV, TVpwL and TGV² on one image, and scores them against a reference if there is one. */
@Plugin(
    type = Command.class,
    name = Commands.COMPARE,
    headless = true,
    description = Commands.COMPARE_DOES)
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public final class CompareDenoisers extends Fitting {
  @Parameter(
      persist = false,
      required = false,
      label = Captions.REFERENCE,
      description = Captions.REFERENCE_MEANS)
  private String reference = Options.REFERENCE.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.WITH_PAPER,
      choices = {"false", "true"},
      description = Captions.WITH_PAPER_MEANS)
  private String withPaper = Options.WITH_PAPER.defaultValue;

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
      label = Captions.BETA,
      description = Captions.BETA_MEANS)
  private String beta = Options.BETA.defaultValue;

  @Parameter(persist = false, required = false, description = "A clean image of the same size.")
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> referenceImage;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> tvImage;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> tvpwlImage;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> tgvImage;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> paperImage;

  public CompareDenoisers() {
    super(JobKind.COMPARE);
  }

  @Override
  void offer(ScriptHost host) {
    super.offer(host);
    host.offer(Options.REFERENCE, referenceImage);
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    tvImage = host.made(Product.TV);
    tvpwlImage = host.made(Product.TVPWL);
    tgvImage = host.made(Product.TGV);
    paperImage = host.made(Product.PAPER);
  }
}
