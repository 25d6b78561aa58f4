package tvpwl.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import tvpwl.Method;
import tvpwl.Monitor;
import tvpwl.Outputs;
import tvpwl.Report;
import tvpwl.Settings;
import tvpwl.engine.Run;
import tvpwl.image.Raster;
import tvpwl.image.RasterImg;
import tvpwl.image.Shape;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.metrics.Scores;

/** Runs TV, TVpwL and TGV² on one image, and scores them against a reference if there is one. */
@Plugin(
    type = Command.class,
    name = Commands.COMPARE,
    headless = true,
    description =
        "Runs all three methods, with their time and, given a clean image, PSNR and SSIM.")
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public final class CompareDenoisers extends Fitting {
  @Parameter(
      persist = false,
      required = false,
      label = "Clean reference",
      description = "The title or file of a clean image of the same size, for PSNR and SSIM.")
  private String reference = Options.REFERENCE.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Also show the paper's recipe",
      choices = {"false", "true"},
      description = "Adds a fourth result: TVpwL by the paper's recipe.")
  private String withPaper = Options.WITH_PAPER.defaultValue;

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
      label = "Slope weight (beta)",
      description = "TGV's cost of a change of slope, relative to a jump.")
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

  @Override
  public List<Product> products() {
    List<Product> all = Arrays.asList(Product.TV, Product.TVPWL, Product.TGV, Product.PAPER);
    return get(Options.WITH_PAPER) ? all : all.subList(0, 3);
  }

  /** The recipe, with this Command's options for the noise, the axes and over-TV. */
  private Settings papersRecipe(Host host) {
    Operation recipe = new TvpwlDenoise();
    Map<String, String> shared = changedValues();
    shared.keySet().retainAll(recipe.values().keySet());
    Stream.of(Options.FIT, Options.WEIGHT, Options.GAMMA).forEach(own -> shared.remove(own.key));
    shared.put(Options.PRESET.key, "paper");
    shared.forEach(recipe::set);
    return recipe.settings(Method.TVPWL, host).build();
  }

  @Override
  public Outcome execute(Host host) {
    List<Settings> all = new ArrayList<>();
    for (Method method : Arrays.asList(Method.TV, Method.TVPWL, Method.TGV)) {
      all.add(settings(method, host).build());
    }
    if (get(Options.WITH_PAPER)) {
      all.add(papersRecipe(host));
    }

    Raster clean = openReference(host);
    Outcome outcome = new Outcome(this);
    Table table = outcome.table();
    table.addRow().add("image", "input").add("seconds", 0).add("iterations", 0);
    if (clean != null) {
      addScores(table, Scores.of(host.image(), clean));
    }
    for (Settings settings : all) {
      Product product = products().get(all.indexOf(settings));
      Monitor monitor =
          host.monitor().part(all.indexOf(settings) / (double) all.size(), 1.0 / all.size());
      Run run = new Run(settings, selectedInput(host), monitor);
      Raster target = createResult(host, product, run, outcome);
      Report report = run.denoise(Outputs.of(new RasterImg(target)));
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
    Raster clean = host.open(Options.REFERENCE, reference);
    Shape shape = host.image().shape();
    if (!clean.shape().matches(shape)) {
      throw Options.REFERENCE.refusal(
          "must have the input's size, " + shape + ", not " + clean.shape());
    }
    return clean;
  }

  private static void addScores(Table table, Scores scores) {
    table.add("psnr", scores.psnr()).add("ssim", scores.ssim()).add("range", scores.range());
  }

  @Override
  void offer(ScriptHost host) {
    host.offer(this, Options.REFERENCE, referenceImage);
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    tvImage = host.made(Product.TV);
    tvpwlImage = host.made(Product.TVPWL);
    tgvImage = host.made(Product.TGV);
    paperImage = host.made(Product.PAPER);
  }
}
