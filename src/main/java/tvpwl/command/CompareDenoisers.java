package tvpwl.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.Denoiser;
import tvpwl.Input;
import tvpwl.InvalidSettingException;
import tvpwl.Method;
import tvpwl.Monitor;
import tvpwl.Outputs;
import tvpwl.Report;
import tvpwl.Settings;
import tvpwl.command.option.GammaOptions;
import tvpwl.command.option.Option;
import tvpwl.command.option.Texts;
import tvpwl.command.option.Values;
import tvpwl.image.Raster;
import tvpwl.image.RasterImg;
import tvpwl.image.Shape;
import tvpwl.metrics.Scores;

/** Runs TV, TVpwL and TGV² on one image, and scores them against a reference if there is one. */
@Plugin(
    type = Command.class,
    name = Commands.COMPARE,
    headless = true,
    description =
        "Runs all three methods, with their time and, given a clean image, PSNR and SSIM.")
@SuppressWarnings("UnusedVariable") // SciJava reads the outputs by reflection.
public final class CompareDenoisers extends Fitting {
  @Parameter(
      persist = false,
      required = false,
      style = Option.MAIN,
      label = "Clean reference",
      description = "The title or file of a clean image of the same size, for PSNR and SSIM.")
  private String reference = "";

  @Parameter(
      persist = false,
      required = false,
      style = Option.SCRIPT,
      description = "A clean image of the same size.")
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> referenceImage;

  @Parameter(
      persist = false,
      required = false,
      label = Texts.GAMMA_LABEL,
      description = Texts.GAMMA)
  private String gamma = "auto";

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

  @Parameter(persist = false, required = false, label = Texts.BETA_LABEL, description = Texts.BETA)
  private String beta = "1.25";

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> tvImage;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> tvpwlImage;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> tgvImage;

  @Override
  Settings.Builder settings(Method method, @Nullable Host host) {
    Settings.Builder builder = super.settings(method, host).beta(Values.number("beta", beta));
    GammaOptions.applyOverTv(builder, lambda, rho, differences);
    return builder.gamma(GammaOptions.parse(gamma, method == Method.TVPWL ? host : null));
  }

  @Override
  public void validate() {
    settings(Method.TVPWL, null).build();
  }

  @Override
  public Outcome execute(Host host) {
    List<Settings> all = new ArrayList<>();
    for (Method method : Arrays.asList(Method.TV, Method.TVPWL, Method.TGV)) {
      all.add(settings(method, host).build());
    }
    Input input = selectedInput(host);
    Raster clean = openReference(host);
    Outcome outcome = new Outcome(this);
    Table table = outcome.table();
    table.addRow().add("image", "input").add("seconds", 0).add("iterations", 0);
    if (clean != null) {
      addScores(table, Scores.of(host.image(), clean));
    }
    for (Settings settings : all) {
      Product product = product(settings.method());
      Raster target = createResult(host, settings, input, outcome);
      Monitor monitor =
          host.monitor().part(all.indexOf(settings) / (double) all.size(), 1.0 / all.size());
      Report report =
          new Denoiser(settings, monitor).denoise(input, Outputs.of(new RasterImg(target)));
      outcome.add(product, settings, report);
      table.addRow().add("image", product.suffix());
      table.add("seconds", report.seconds()).add("iterations", report.iterations());
      if (clean != null) {
        addScores(table, Scores.of(target, clean));
      }
    }
    return outcome;
  }

  private @Nullable Raster openReference(Host host) {
    if (Values.trim(reference).isEmpty()) {
      return null;
    }
    Raster clean = host.open("reference", reference);
    Shape shape = host.image().shape();
    if (!clean.shape().matches(shape)) {
      throw new InvalidSettingException(
          "reference", "must have the input's size, " + shape + ", not " + clean.shape());
    }
    return clean;
  }

  private static void addScores(Table table, Scores scores) {
    table.add("psnr", scores.psnr()).add("ssim", scores.ssim()).add("range", scores.range());
  }

  @Override
  void offer(ScriptHost host) {
    host.offer(this, "reference", referenceImage);
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    tvImage = host.made(Product.TV);
    tvpwlImage = host.made(Product.TVPWL);
    tgvImage = host.made(Product.TGV);
  }
}
