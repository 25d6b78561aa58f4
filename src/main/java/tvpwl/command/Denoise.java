package tvpwl.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import tvpwl.Axes;
import tvpwl.BlockReport;
import tvpwl.Denoiser;
import tvpwl.Method;
import tvpwl.Outputs;
import tvpwl.Report;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.engine.Run;
import tvpwl.image.RasterImg;
import tvpwl.job.option.Options;

/** Internal. What the three denoising Commands share. */
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public abstract class Denoise extends Fitting {
  @Parameter(
      persist = false,
      required = false,
      label = "Output the removed noise",
      choices = {"false", "true"},
      description = "Also gives the input minus the result.")
  private String removed = Options.REMOVED.defaultValue;

  @Parameter(
      persist = false,
      required = false,
      label = "Output a convergence plot",
      choices = {"false", "true"},
      description = "Also plots the first block's residual and gap against the iteration.")
  private String plot = Options.PLOT.defaultValue;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> result;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> removedImage;

  @Parameter(type = ItemIO.OUTPUT)
  private @Nullable Report report;

  private final Method method;

  Denoise(Method method) {
    this.method = method;
  }

  @Override
  public final List<Product> products() {
    List<Product> products = new ArrayList<>(Collections.singletonList(product(method)));
    if (get(Options.GAMMA_MAP)) {
      products.add(Product.GAMMA);
    }
    if (get(Options.REMOVED)) {
      products.add(Product.REMOVED);
    }
    if (get(Options.JUMPS)) {
      products.add(Product.JUMPS);
    }
    return products;
  }

  /** The value of the option {@code tuning} that treats other images exactly like the host's. */
  public final String tune(Host host) {
    return new Denoiser(settings(method, host).build(), host.monitor())
        .tune(selectedInput(host)).stream().map(Tuning::toText).collect(Collectors.joining(","));
  }

  /** For a host that solves its image in parts. */
  public final Settings settings(Host host) {
    return settings(method, host).build();
  }

  /** The Info's lines for an image that was solved in parts, with this summary of their reports. */
  public final String info(Host host, Report summary) {
    Outcome outcome = new Outcome(this);
    outcome.add(product(method), settings(host), summary);
    return outcome.info(product(method), Collections.emptyMap());
  }

  /** The axes that a run on the host's image smooths along. */
  public final Axes axesFor(Host host) {
    return new Denoiser(settings(method, host).build(), host.monitor()).axesFor(input(host));
  }

  /**
   * The sentence for a methods section. It reads no pixel, and so cannot settle every axes=auto.
   */
  public final String methodsSentence(Host host) {
    Settings.Builder builder = settings(method, host);
    if (builder.build().axes() != Axes.AUTO || host.image().shape().slices() == 1) {
      builder.axes(axesFor(host));
    }
    return builder.build().methodsSentence();
  }

  @Override
  public final Outcome execute(Host host) {
    validate();
    Settings settings = settings(method, host).build();
    Run run = new Run(settings, selectedInput(host), host.monitor());
    List<Product> products = products();
    Outcome outcome = new Outcome(this);
    Outputs outputs = Outputs.of(new RasterImg(createResult(host, products.get(0), run, outcome)));
    for (Product extra : products.subList(1, products.size())) {
      RasterImg image = new RasterImg(host.create(extra, true));
      outputs =
          extra == Product.GAMMA
              ? outputs.withGamma(image)
              : extra == Product.REMOVED ? outputs.withRemoved(image) : outputs.withJumps(image);
    }
    Report done = run.denoise(outputs);

    for (Product product : products) {
      outcome.add(product, settings, done);
    }
    for (BlockReport block : done.blocks()) {
      addRow(outcome.table(), block);
    }
    return outcome;
  }

  private static void addRow(Table table, BlockReport block) {
    table
        .addRow()
        .add("channel", block.channel() + 1)
        .add("slice", block.slice() + 1)
        .add("frame", block.frame() + 1)
        .add("sigma", block.sigma())
        .add("weight", block.weight())
        .add("iterations", block.iterations())
        .add("converged", String.valueOf(block.converged()))
        .add("residual", block.residual())
        .add("regulariser", block.regulariserValue());
  }

  @Override
  void collect(ScriptHost host, Outcome outcome) {
    result = host.made(product(method));
    removedImage = host.made(Product.REMOVED);
    report = outcome.report();
  }
}
