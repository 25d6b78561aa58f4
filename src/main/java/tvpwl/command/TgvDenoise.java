package tvpwl.command;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.job.Commands;
import tvpwl.job.JobKind;
import tvpwl.job.option.Captions;
import tvpwl.job.option.Options;

/** Denoises with second-order total generalised variation. */
@Plugin(type = Command.class, name = Commands.TGV, headless = true, description = Commands.TGV_DOES)
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public final class TgvDenoise extends Denoise {
  @Parameter(
      persist = false,
      required = false,
      label = Captions.BETA,
      description = Captions.BETA_MEANS)
  private String beta = Options.BETA.defaultValue;

  public TgvDenoise() {
    super(JobKind.TGV);
  }
}
