package tvpwl.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.Method;
import tvpwl.job.option.Options;

/** Denoises with total variation that lets slopes up to a map γ go unpunished. */
@Plugin(
    type = Command.class,
    name = Commands.TVPWL,
    headless = true,
    description =
        "Total variation that keeps slopes and texture: by default, those that a windowed Fourier filter finds.")
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public final class TvpwlDenoise extends Denoise {
  @Parameter(
      persist = false,
      required = false,
      label = "Free slope (gamma)",
      description =
          "auto extends the paper's model. For the paper's: pilot, over-tv, a number, or an image.")
  private String gamma = NOT_GIVEN;

  @Parameter(
      persist = false,
      required = false,
      label = "Over-TV weight (lambda)",
      description = "The weight of over-tv; auto is 500/255 of the intensity range.")
  private String lambda = Options.LAMBDA.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Over-TV blur (rho)",
      description = "The width of over-tv's Gaussian, in pixels.")
  private String rho = Options.RHO.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Differences",
      choices = {"central", "forward"},
      description = "How over-tv and gradient take the slope.")
  private String differences = Options.DIFFERENCES.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Output gamma",
      choices = {"false", "true"},
      description = "Also gives the map gamma that was used.")
  private String gammaMap = Options.GAMMA_MAP.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Output the jump part",
      choices = {"false", "true"},
      description = "Also gives the part of the result's slope that is above gamma.")
  private String jumps = Options.JUMPS.defaultValue;

  @Parameter(persist = false, required = false, description = "A map to use as gamma.")
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> gammaImage;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> gammaMapImage;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> jumpsImage;

  public TvpwlDenoise() {
    super(Method.TVPWL);
  }

  @Override
  void offer(ScriptHost host) {
    host.offer(this, Options.GAMMA, gammaImage);
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    super.collect(host, outcome);
    gammaMapImage = host.made(Product.GAMMA);
    jumpsImage = host.made(Product.JUMPS);
  }
}
