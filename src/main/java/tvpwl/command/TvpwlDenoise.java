package tvpwl.command;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.Method;
import tvpwl.Outputs;
import tvpwl.Settings;
import tvpwl.command.option.GammaOptions;
import tvpwl.command.option.Option;
import tvpwl.command.option.Texts;
import tvpwl.command.option.Values;

/** Denoises with total variation that lets slopes up to a map γ go unpunished. */
@Plugin(
    type = Command.class,
    name = Commands.TVPWL,
    headless = true,
    description = "Total variation that keeps the slopes and texture found in the image.")
@SuppressWarnings("UnusedVariable") // SciJava reads the outputs by reflection.
public final class TvpwlDenoise extends Denoise {
  @Parameter(
      persist = false,
      required = false,
      style = Option.MAIN,
      label = Texts.GAMMA_LABEL,
      description = Texts.GAMMA)
  private String gamma = "auto";

  @Parameter(
      persist = false,
      required = false,
      style = Option.SCRIPT,
      description = "A map to use as gamma.")
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> gammaImage;

  @Parameter(
      persist = false,
      required = false,
      label = Texts.LAMBDA_LABEL,
      description = Texts.LAMBDA)
  private String lambda = "auto";

  @Parameter(persist = false, required = false, label = Texts.RHO_LABEL, description = Texts.RHO)
  private String rho = "2";

  @Parameter(
      persist = false,
      required = false,
      label = Texts.DIFFERENCES_LABEL,
      choices = {"central", "forward"},
      description = Texts.DIFFERENCES)
  private String differences = "central";

  @Parameter(
      persist = false,
      required = false,
      label = "Output gamma",
      choices = {Option.NO, Option.YES},
      description = "Also gives the map gamma that was used.")
  private String gammaMap = "false";

  @Parameter(
      persist = false,
      required = false,
      label = "Output the jump part",
      choices = {Option.NO, Option.YES},
      description = "Also gives the part of the result's slope that is above gamma.")
  private String jumps = "false";

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> gammaMapImage;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> jumpsImage;

  public TvpwlDenoise() {
    super(Method.TVPWL);
  }

  @Override
  Settings.Builder settings(Method method, @Nullable Host host) {
    Settings.Builder builder = super.settings(method, host);
    GammaOptions.applyOverTv(builder, lambda, rho, differences);
    Values.flag("gamma_map", gammaMap);
    Values.flag("jumps", jumps);
    return builder.gamma(GammaOptions.parse(gamma, host));
  }

  @Override
  Outputs withExtras(Outputs outputs, Host host, List<Product> products) {
    Outputs all = outputs;
    if (Values.flag("gamma_map", gammaMap)) {
      all = all.withGamma(extra(host, Product.GAMMA, products));
    }
    return Values.flag("jumps", jumps) ? all.withJumps(extra(host, Product.JUMPS, products)) : all;
  }

  @Override
  void offer(ScriptHost host) {
    host.offer(this, "gamma", gammaImage);
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    super.collect(host, outcome);
    gammaMapImage = host.made(Product.GAMMA);
    jumpsImage = host.made(Product.JUMPS);
  }
}
