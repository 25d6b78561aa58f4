package tvpwl.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.command.option.Texts;
import tvpwl.command.option.Values;

/** Denoises with second-order total generalised variation. */
@Plugin(
    type = Command.class,
    name = Commands.TGV,
    headless = true,
    description = "Total generalised variation: even slopes with sharp edges.")
public final class TgvDenoise extends Denoise {
  @Parameter(persist = false, required = false, label = Texts.BETA_LABEL, description = Texts.BETA)
  private String beta = "1.25";

  public TgvDenoise() {
    super(Method.TGV);
  }

  @Override
  Settings.Builder settings(Method method, @Nullable Host host) {
    return super.settings(method, host).beta(Values.number("beta", beta));
  }
}
