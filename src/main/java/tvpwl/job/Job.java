package tvpwl.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import tvpwl.Axes;
import tvpwl.InvalidSettingException;
import tvpwl.Method;
import tvpwl.Monitor;
import tvpwl.Outputs;
import tvpwl.Report;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.engine.Run;
import tvpwl.engine.setup.Subject;
import tvpwl.image.Raster;
import tvpwl.image.Shape;
import tvpwl.image.grid.Workers;
import tvpwl.job.option.GammaText;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionValues;
import tvpwl.job.option.Options;
import tvpwl.job.option.StackPlanes;

/**
 * Internal. One kind of work with its option values, ready to run on the image of any {@link Host}.
 * Immutable. The menu, the preview, scripts, files, batches and volumes all call {@link #run}.
 */
public final class Job {
  public final JobKind kind;
  public final OptionValues values;

  /**
   * @param values of the kind's options, and perhaps of a host's too
   * @throws InvalidSettingException for a value that suits no image
   */
  public Job(JobKind kind, OptionValues values) {
    this.kind = kind;
    this.values = values;
    values.validate();
  }

  /** The same job, with what an automatic option came to. */
  public Job resolving(Option<?> option, String text) {
    return new Job(kind, values.resolving(option, text));
  }

  /** The images that a run makes, the result first. */
  public List<Product> products() {
    List<Product> products = new ArrayList<>();
    if (kind == JobKind.COMPARE) {
      Collections.addAll(products, Product.TV, Product.TVPWL, Product.TGV);
    } else if (kind.smooths()) {
      products.add(Product.valueOf(kind.name()));
    }
    for (Product extra : Product.values()) {
      if (extra.askedForBy != null && values.get(extra.askedForBy)) {
        products.add(extra);
      }
    }
    return products;
  }

  /** Makes the products through the host. After an exception the host discards what it created. */
  public Outcome run(Host host) {
    Outcome outcome = new Outcome(kind, valuesFor(host));
    Settings settings = settings(outcome.values(), kind.method, host);
    if (kind == JobKind.NOISE) {
      Raster map = values.get(Options.SIGMA_MAP) ? host.create(Product.SIGMA, true) : null;
      NoiseFigures.add(prepare(host).setup.measureNoise(map), outcome);
    } else if (kind == JobKind.GAMMA) {
      Run run = Run.forGamma(settings, subject(host), host.measurements(), host.monitor());
      Raster map = host.create(Product.GAMMA, true);
      outcome.add(
          Product.GAMMA,
          settings,
          run.fill(Collections.singletonMap(Outputs.Kind.GAMMA, map), null));
    } else if (kind == JobKind.COMPARE) {
      Comparison.run(this, host, outcome);
    } else {
      denoise(host, settings, products(), host.monitor(), outcome);
      outcome.addRowsOfBlocks();
    }
    outcome.tell(InputNotices.around(outcome, host.facts()));
    return outcome;
  }

  /** One run of the engine. It gives the denoised image, which is the first of the products. */
  Raster denoise(
      Host host, Settings settings, List<Product> products, Monitor monitor, Outcome outcome) {
    Run run = new Run(settings, subject(host), host.measurements(), monitor);
    Raster result = host.create(products.get(0), wantsFloat(host, run, products.get(0)));
    // The first of a file's series decides for all, so the result itself is asked.
    outcome.resolve(
        Options.OUTPUT_TYPE, run.setup.raster.isWhole() && !result.isWhole() ? "float" : "same");
    Map<Outputs.Kind, Raster> outputs = new EnumMap<>(Outputs.Kind.class);
    outputs.put(Outputs.Kind.RESULT, result);
    for (Product extra : products.subList(1, products.size())) {
      outputs.put(Outputs.Kind.valueOf(extra.name()), host.create(extra, true));
    }
    Report report = run.fill(outputs, host.region());
    products.forEach(product -> outcome.add(product, settings, report));
    return result;
  }

  private boolean wantsFloat(Host host, Run run, Product product) {
    String type = values.get(Options.OUTPUT_TYPE);
    return type.equals("auto")
        ? host.suitsFloat(product) && !host.facts().hasValueCalibration && run.needsFloat()
        : type.equals("float");
  }

  /**
   * The engine's run on the host's image, to ask what it would choose. It has read no pixel yet.
   */
  public Run prepare(Host host) {
    Settings settings = settings(valuesFor(host), kind.method, host);
    return new Run(settings, subject(host), host.measurements(), host.monitor());
  }

  /**
   * For an image that is to be solved in parts: what the automatic options come to, and the notices
   * about the input.
   */
  public Outcome settle(Host host, Run prepared) {
    Outcome outcome = new Outcome(kind, valuesFor(host));
    Product result = products().get(0);
    outcome.resolve(Options.OUTPUT_TYPE, wantsFloat(host, prepared, result) ? "float" : "same");
    outcome.add(result, prepared.setup.problem.settings, prepared.forecast());
    outcome.tell(InputNotices.around(outcome, host.facts()));
    return outcome;
  }

  /**
   * For an image that was solved in parts: the Info's lines, from a summary of the parts' reports.
   */
  public String info(Host host, Report summary) {
    Outcome outcome = new Outcome(kind, values);
    outcome.add(products().get(0), settings(values, kind.method, host), summary);
    return outcome.info(products().get(0), Collections.emptyMap());
  }

  /**
   * The sentence for a methods section. It reads no pixel, and so cannot settle every axes=auto.
   */
  public String methodsSentence(Host host) {
    OptionValues used = valuesFor(host);
    Settings.Builder builder = used.settings(kind.method);
    if (used.get(Options.AXES) != Axes.AUTO || host.subject().raster.shape().slices() == 1) {
      builder.axes(prepare(host).setup.settleAxes());
    }
    return builder.build().methodsSentence();
  }

  /** Planes that may be channels or frames are never joined by axes=auto. */
  private OptionValues valuesFor(Host host) {
    InputFacts facts = host.facts();
    boolean unknown =
        facts.planesInDoubt && values.get(Options.STACK_PLANES) == StackPlanes.UNKNOWN;
    return unknown || facts.unsorted ? values.resolving(Options.AXES, "xy") : values;
  }

  static Settings settings(OptionValues values, Method method, Host host) {
    Settings.Builder builder = values.settings(method);
    if (!values.get(Options.THREADS).isPresent()) {
      host.threads().ifPresent(builder::threads);
    }
    return builder.build();
  }

  /**
   * The host's image, cut to the chosen channels, slices, frames and mask, and with its map of γ.
   */
  private Subject subject(Host host) {
    Subject whole = host.subject();
    Shape shape = whole.raster.shape();
    Selection selection = values.chosenPlanes(whole.selection, shape, host.facts().stepsPerChannel);
    if (values.isGiven(Options.MASK)) {
      Raster mask = host.open(Options.MASK, values.get(Options.MASK));
      selection =
          new MaskedSelection(selection, shape, mask, new Workers(1, host.monitor()::isCancelled));
    }
    Subject chosen = whole.withSelection(selection);
    String gamma = values.get(Options.GAMMA);
    return GammaText.namesImage(gamma)
        ? chosen.withGammaMap(host.open(Options.GAMMA, gamma))
        : chosen;
  }
}
