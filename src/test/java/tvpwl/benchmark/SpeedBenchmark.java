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
 * <p>Ours are whole calls of the API at the default tolerance, with the stop rule and the report. A
 * peer is given the fewest iterations that bring it within 1 % of σ of the minimiser.
 */
public final class SpeedBenchmark {
  private static final String USAGE =
      "SpeedBenchmark CLEAN_FOLDER MICROGRAPH [--python COMMAND] [--ccpi LIBRARY] [--puredenoise CLASSPATH]";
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

  private static Time ours(Picture f, Method method, Picture minimiser) {
    double error = f.denoised(penalised(method)).distance(minimiser) / SIGMA;
    if (error > 0.01) {
      throw new IllegalStateException(method + " stopped " + error + " σ from the minimiser");
    }
    Time time = ours(f, penalised(method));
    return new Time(
        time.seconds(),
        String.format(Locale.ROOT, "%s, %.2f %% of σ off", time.remark(), 100 * error));
  }

  private void planeJobs() throws IOException {
    Picture exact = minimiser(plane, Method.TV);
    Time tv = ours(plane, Method.TV, exact);
    row(
        "TV, 1024²",
        tv,
        "CCPi FGP_TV",
        peers.penalised("ccpi-tv", plane, exact, ALPHA, 0.01 * SIGMA));
    Time skimage = peers.penalised("skimage", plane, exact, ALPHA, 0.01 * SIGMA);
    row("TV, 1024²", tv, "scikit-image", skimage);
    row("TV, a plane of a 40-plane file, command line", commandLine(), "scikit-image", skimage);
    row("TV, 1024²", tv, "our TV on 1 thread", ours(plane, penalised(Method.TV).threads(1)));
    row("TV, 1024²", tv, "first call in a new JVM", cold(plane, "TV"));
    Result gamma =
        new Denoiser(penalised(Method.TVPWL).build()).estimateGamma(Input.of(plane.img()));
    row(
        "TVpwL with γ given, 1024²",
        ours(plane, penalised(Method.TVPWL).gamma(Gamma.of(gamma.image()))),
        "our TV",
        tv);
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
    Time tv = ours(volume, Method.TV, exact);
    row(
        "TV, 256×256×128",
        tv,
        "CCPi FGP_TV",
        peers.penalised("ccpi-tv", volume, exact, ALPHA, 0.01 * SIGMA));
    row("TV, 256×256×128", tv, "our TV on 1 thread", ours(volume, penalised(Method.TV).threads(1)));
    exact = minimiser(plane, Method.TGV);
    Time tgv = ours(plane, Method.TGV, exact);
    row(
        "TGV², 1024²",
        tgv,
        "CCPi TGV",
        peers.penalised("ccpi-tgv", plane, exact, ALPHA, 0.01 * SIGMA));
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
