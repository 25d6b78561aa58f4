package tvpwl.command;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.Method;
import tvpwl.job.option.Options;

/** Denoises with second-order total generalised variation. */
@Plugin(
    type = Command.class,
    name = Commands.TGV,
    headless = true,
    description = "Total generalised variation: even slopes with sharp edges.")
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public final class TgvDenoise extends Denoise {
  @Parameter(
      persist = false,
      required = false,
      label = "Slope weight (beta)",
      description = "TGV's cost of a change of slope, relative to a jump.")
  private String beta = Options.BETA.defaultValue;

  public TgvDenoise() {
    super(Method.TGV);
  }
}
