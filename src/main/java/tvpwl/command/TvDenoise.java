package tvpwl.command;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import tvpwl.Method;

/** Denoises with total variation. */
@Plugin(
    type = Command.class,
    name = Commands.TV,
    headless = true,
    description = "Total variation: flat regions with sharp edges.")
public final class TvDenoise extends Denoise {
  public TvDenoise() {
    super(Method.TV);
  }
}
