package tvpwl.benchmark;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.scijava.util.FileUtils;
import tvpwl.Axes;
import tvpwl.Denoiser;
import tvpwl.Fit;
import tvpwl.Gamma;
import tvpwl.Input;
import tvpwl.Method;
import tvpwl.Result;
import tvpwl.Settings;
import tvpwl.benchmark.Peers.Time;
import tvpwl.testing.Picture;

/**
 * Our times beside the peers', at equal accuracy and in one run.
 *
 * <p>Each side of a race is given the fewest iterations that bring it within 1 % of σ of the
 * minimiser. Ours are whole calls of the API, with the stop rule's looks and the report.
 *
 * <p>{@code --python} names a Python with NumPy and scikit-image; {@code --ccpi} a shared library
 * of the CCPi Regularisation Toolkit's CPU core, built with {@code -O3 -march=native} and OpenMP;
 * {@code --puredenoise} PureDenoise's classes and the jars that they need; and {@code --against}
 * another version's jar. CCPi's TGV has another border rule, so it is judged against its own result
 * after 3000 iterations.
 */
public final class SpeedBenchmark {
  private static final String USAGE =
      "SpeedBenchmark CLEAN_FOLDER MICROGRAPH [--python COMMAND] [--ccpi LIBRARY] [--puredenoise CLASSPATH] [--against OTHER_JAR]";
  private static final double SIGMA = 25.5;
  private static final double ALPHA = 17.85;

  private final List<Picture> clean;
  private final Picture plane;
  private final Peers peers;
  private final Path scratch;

  private SpeedBenchmark(Arguments arguments, Path scratch) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(arguments.positional(0)))) {
      clean = files.filter(f -> f.toString().endsWith(".tif")).sorted().map(Picture::read).toList();
    }
    plane = tiled(1024, 1).noisy(SIGMA, 1);
    peers = new Peers(arguments, scratch);
    this.scratch = scratch;
  }

  public static void main(String[] args) throws IOException {
    Arguments arguments = new Arguments(args, USAGE, 2);
    Path scratch = Files.createTempDirectory("tvpwl-benchmark");
    try {
      System.out.printf(
          "Java %s, %d cores%n%n| Job | Ours | Beside it | Ratio |%n|---|---|---|---|%n",
          Runtime.version(), Runtime.getRuntime().availableProcessors());
      SpeedBenchmark benchmark = new SpeedBenchmark(arguments, scratch);
      benchmark.planeJobs();
      benchmark.oneClickJobs(Picture.read(Path.of(arguments.positional(1))));
      benchmark.recipeJob();
      benchmark.slowJobs();
      if (arguments.named("--against").isPresent()) {
        System.out.println();
        OneClickBenchmark.run(
            Path.of(arguments.positional(1)), arguments.named("--against").get(), scratch);
      }
    } finally {
      FileUtils.deleteRecursively(scratch.toFile());
    }
  }

  /** The clean images side by side; deeper planes drift by a pixel each. */
  private Picture tiled(int side, int depth) {
    int tile = clean.get(0).width();
    return Picture.of(
        side,
        side,
        depth,
        (x, y, z) ->
            clean
                .get((x / tile + side / tile * (y / tile)) % clean.size())
                .at((x + z) % tile, y % tile, 0));
  }

  private static Settings.Builder penalised(Method method) {
    return Settings.builder(method).sigma(SIGMA).weight(ALPHA).axes(Axes.XYZ);
  }

  private static Picture minimiser(Picture f, Method method) {
    return f.denoised(penalised(method).tolerance(3e-4));
  }

  private static Time ours(Picture f, Settings.Builder settings) {
    Denoiser denoiser = new Denoiser(settings.build());
    double seconds = Timing.warm(f.depth() > 1 ? 5 : 15, () -> denoiser.denoise(f.img()));
    return new Time(seconds, denoiser.denoise(f.img()).report().iterations() + " iterations");
  }

  /** Times the fewest iterations that are enough, and then the default stop rule, beside a peer. */
  private void race(String job, Picture f, Method method, Picture exact, String name, Time peer) {
    int low = 0;
    int high = new Denoiser(penalised(method).build()).denoise(f.img()).report().iterations();
    double error = f.denoised(penalised(method)).distance(exact) / SIGMA;
    if (error > 0.01) {
      throw new IllegalStateException(method + " stopped " + error + " σ from the minimiser");
    }
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (f.denoised(penalised(method).maxIterations(middle)).distance(exact) <= 0.01 * SIGMA) {
        high = middle;
      } else {
        low = middle;
      }
    }
    row(job, ours(f, penalised(method).maxIterations(high)), name, peer);
    String stopped = String.format(Locale.ROOT, ", own stop rule (%.2f %% of σ off)", 100 * error);
    row(job + stopped, ours(f, penalised(method)), name, peer);
  }

  private Time peer(String name, Picture f, Picture exact) throws IOException {
    return peers.penalised(name, f, exact, ALPHA, 0.01 * SIGMA);
  }

  private void planeJobs() throws IOException {
    Picture exact = minimiser(plane, Method.TV);
    race("TV, 1024²", plane, Method.TV, exact, "CCPi FGP_TV", peer("ccpi-tv", plane, exact));
    Time skimage = peer("skimage", plane, exact);
    race("TV, 1024²", plane, Method.TV, exact, "scikit-image", skimage);
    row("TV, a plane of a 40-plane file, command line", commandLine(), "scikit-image", skimage);
    Result gamma =
        new Denoiser(penalised(Method.TVPWL).build()).estimateGamma(Input.of(plane.img()));
    Time given = ours(plane, penalised(Method.TVPWL).gamma(Gamma.of(gamma.image())));
    Time tv = ours(plane, penalised(Method.TV));
    row("TVpwL with γ given, 1024²", given, "our TV", tv);
    row("TV, 1024²", tv, "our TV on 1 thread", ours(plane, penalised(Method.TV).threads(1)));
    row("TV, 1024²", tv, "first call in a new JVM", cold(plane, "TV"));
  }

  private Time commandLine() {
    int planes = 40;
    ImageStack stack = new ImageStack(plane.width(), plane.height());
    for (int z = 0; z < planes; z++) {
      stack.addSlice("", tiled(1024, 1).noisy(SIGMA, z).pixels());
    }
    String in = scratch.resolve("in.tif").toString();
    new FileSaver(new ImagePlus("", stack)).saveAsTiff(in);
    String[] command = {
      "-jar",
      System.getProperty("cli.jar"),
      "tv",
      in,
      scratch.resolve("out.tif").toString(),
      "--sigma",
      "" + SIGMA,
      "--weight",
      "" + ALPHA,
      "--overwrite"
    };
    return new Time(
        Timing.median(3, () -> Timing.java(command)) / planes, "JVM start and files included");
  }

  private Time cold(Picture f, String method) {
    String file = scratch.resolve("cold.tif").toString();
    new FileSaver(new ImagePlus("", new FloatProcessor(f.width(), f.height(), f.pixels())))
        .saveAsTiff(file);
    String answer =
        Timing.java(
            "-cp", System.getProperty("java.class.path"), FirstCall.class.getName(), file, method);
    return new Time(Double.parseDouble(answer), "class loading and compiling");
  }

  private void oneClickJobs(Picture micrograph) throws IOException {
    String job = "TVpwL with no options, " + micrograph.width() + "×" + micrograph.height();
    Time auto = ours(micrograph, Settings.builder(Method.TVPWL));
    row(job, auto, "PureDenoise", peers.pureDenoise(micrograph));
    row(job, auto, "our automatic TGV²", ours(micrograph, Settings.builder(Method.TGV)));
    row(job, auto, "first call in a new JVM", cold(micrograph, "TVPWL"));
  }

  private void recipeJob() {
    Settings.Builder paper =
        Settings.builder(Method.TVPWL)
            .sigma(SIGMA)
            .fit(Fit.DISCREPANCY)
            .gamma(Gamma.overTv())
            .lambda(500);
    Time tgv = ours(plane, Settings.builder(Method.TGV).sigma(SIGMA).fit(Fit.DISCREPANCY));
    row("The paper's recipe with over-TV, 1024²", ours(plane, paper), "our discrepancy TGV²", tgv);
  }

  private void slowJobs() throws IOException {
    Picture volume = tiled(256, 128).noisy(SIGMA, 2);
    Picture exact = minimiser(volume, Method.TV);
    race(
        "TV, 256×256×128", volume, Method.TV, exact, "CCPi FGP_TV", peer("ccpi-tv", volume, exact));
    exact = minimiser(plane, Method.TGV);
    race("TGV², 1024²", plane, Method.TGV, exact, "CCPi TGV", peer("ccpi-tgv", plane, exact));
  }

  private static void row(String job, Time ours, String name, Time other) {
    boolean absent = Double.isNaN(other.seconds());
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s: %s | %s |%n",
        job,
        describe(ours),
        name,
        absent ? other.remark() : describe(other),
        absent ? "" : String.format(Locale.ROOT, "%.2f", other.seconds() / ours.seconds()));
  }

  private static String describe(Time time) {
    return String.format(Locale.ROOT, "%.0f ms (%s)", 1000 * time.seconds(), time.remark());
  }

  /** Prints the seconds that a JVM's first call takes: penalised for TV, else with no options. */
  public static final class FirstCall {
    private FirstCall() {}

    public static void main(String[] args) {
      var image = Picture.read(Path.of(args[0])).img();
      Method method = Method.valueOf(args[1]);
      Settings.Builder settings =
          method == Method.TV ? penalised(method) : Settings.builder(method);
      System.out.println(Timing.once(() -> new Denoiser(settings.build()).denoise(image)));
    }
  }
}
