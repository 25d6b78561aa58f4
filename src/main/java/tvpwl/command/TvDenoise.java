package tvpwl.command;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import tvpwl.job.Commands;
import tvpwl.job.JobKind;

/** Denoises with total variation. */
@Plugin(type = Command.class, name = Commands.TV, headless = true, description = Commands.TV_DOES)
public final class TvDenoise extends Denoise {
  public TvDenoise() {
    super(JobKind.TV);
  }
}
