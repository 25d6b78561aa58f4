package tvpwl.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import tvpwl.Report;
import tvpwl.job.JobKind;
import tvpwl.job.Outcome;
import tvpwl.job.Product;
import tvpwl.job.option.Captions;
import tvpwl.job.option.Options;

/** Internal. What the three denoising Commands share. */
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public abstract class Denoise extends Fitting {
  @Parameter(
      persist = false,
      required = false,
      label = Captions.REMOVED,
      choices = {"false", "true"},
      description = Captions.REMOVED_MEANS)
  private String removed = Options.REMOVED.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = Captions.PLOT,
      choices = {"false", "true"},
      description = Captions.PLOT_MEANS)
  private String plot = Options.PLOT.defaultValue;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> result;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> removedImage;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable Report report;

  Denoise(JobKind kind) {
    super(kind);
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    result = host.result();
    removedImage = host.made(Product.REMOVED);
    report = outcome.report();
  }
}
