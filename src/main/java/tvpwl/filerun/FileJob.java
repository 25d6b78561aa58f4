package tvpwl.filerun;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tvpwl.Monitor;
import tvpwl.NotEnoughMemoryException;
import tvpwl.command.Denoise;
import tvpwl.command.Host;
import tvpwl.command.Operation;
import tvpwl.image.grid.Workers;
import tvpwl.io.AtomicFolder;
import tvpwl.io.Compression;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;
import tvpwl.io.format.WriteOptions;
import tvpwl.job.option.GammaText;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.job.option.StackPlanes;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/** Internal. A Command with its options set, ready to run on files. */
public final class FileJob {
  /** The options that a run on files has beside its Command's. */
  public static final List<Option<?>> OWN =
      Collections.unmodifiableList(
          Arrays.asList(
              Options.ROI_FILE,
              Options.NOISE_ROI_FILE,
              Options.STACK_PLANES,
              Options.COMPRESSION,
              Options.ZARR_VERSION));

  public final Operation operation;
  public final Compression compression;
  public final String zarrVersion;
  public final StackPlanes planes;

  /** A notice for each given option that has no effect. */
  public final List<Notice> idle;

  final Function<Path, ImageFile> opener;
  final int threads;
  final @Nullable RoiFile roi;
  final @Nullable RoiFile background;

  /** The files that options name. */
  public final Map<Option<String>, Path> namedFiles = new LinkedHashMap<>();

  /**
   * Checks the options, and reads the ROI files.
   *
   * @param values the options by key: the Command's own, and those of this class
   * @param opener reads a file; in Fiji it knows more formats than on the command line
   * @param threads the number of threads, where the options give none
   */
  public FileJob(
      Operation operation,
      Map<String, String> values,
      Function<Path, ImageFile> opener,
      int threads) {
    this.operation = operation;
    this.opener = opener;
    this.threads = threads;
    configure(operation, values);
    zarrVersion = Options.ZARR_VERSION.in(values);
    planes = Options.STACK_PLANES.in(values);
    Map<String, String> all = new LinkedHashMap<>(values);
    all.putAll(operation.values());
    idle = Options.idle(operation.options(), all);
    idle.addAll(Options.idle(OWN, all));
    compression = Compression.valueOf(Options.COMPRESSION.in(values).toUpperCase(Locale.ROOT));
    for (Option<String> option :
        Arrays.asList(Options.GAMMA, Options.REFERENCE, Options.ROI_FILE, Options.NOISE_ROI_FILE)) {
      String text = option.in(values);
      if (option == Options.GAMMA ? GammaText.namesImage(text) : !option.isDefault(values)) {
        namedFiles.put(option, TypedPath.of(option.key, text));
      }
    }
    Path gamma = namedFiles.get(Options.GAMMA);
    if (gamma != null && !Files.exists(gamma)) {
      throw Options.GAMMA.refusal(
          "must be "
              + String.join(", ", GammaText.KEYWORDS)
              + ", a number or an image, and there is no file \""
              + gamma
              + "\"");
    }
    roi = readRois(Options.ROI_FILE);
    background = readRois(Options.NOISE_ROI_FILE);
  }

  /** Sets the Command's options, and checks them and those of {@link #OWN}. */
  public static void configure(Operation operation, Map<String, String> values) {
    Map<String, String> rest = new LinkedHashMap<>(values);
    OWN.forEach(option -> rest.remove(option.key));
    rest.forEach(operation::set);
    operation.validate();
    OWN.forEach(option -> option.in(values));
  }

  private @Nullable RoiFile readRois(Option<String> option) {
    Path file = namedFiles.get(option);
    return file == null ? null : new RoiFile(option.key, file);
  }

  /** The options that can change a result, by key. */
  public Map<String, String> given() {
    Map<String, String> given = new TreeMap<>(operation.changedValues());
    given.remove(Options.THREADS.key);
    if (compression != Compression.NONE) {
      given.put(Options.COMPRESSION.key, Values.name(compression));
    }
    if (planes != StackPlanes.SLICES) {
      given.put(Options.STACK_PLANES.key, Values.name(planes));
    }
    if (!zarrVersion.equals(Options.ZARR_VERSION.defaultValue)) {
      given.put(Options.ZARR_VERSION.key, zarrVersion);
    }
    namedFiles.forEach((option, file) -> given.put(option.key, file.toString()));
    return given;
  }

  /** Whether writing a file would destroy one that the run reads. */
  public boolean wouldDestroyInput(Path target, Path input) {
    List<Path> inputs = new ArrayList<>(namedFiles.values());
    inputs.add(input);
    return inputs.stream().anyMatch(file -> FileNames.overlap(target, file))
        || Stream.concat(Stream.of(target), AtomicFolder.helpersOf(target).stream())
            .anyMatch(place -> Files.exists(place) && new InputPlaces(inputs).overlaps(place));
  }

  /** Runs on each series of a file. The outputs appear when the caller commits them. */
  public FileRun run(Path input, OutputPaths targets, Monitor monitor) {
    Stamps stamps = stamps(input);
    try (ImageFile image = opener.apply(input)) {
      image.companions().forEach(stamps::add);
      WriteOptions options = new WriteOptions(compression, input, zarrVersion, workers(monitor));
      return new FileRun(
          this, image, stamps, new ResultFiles(targets, image.headers(), options), monitor);
    }
  }

  /** The fingerprints of an input and of the files that options name, as they are now. */
  public Stamps stamps(Path input) {
    Stamps stamps = new Stamps();
    stamps.add(input);
    namedFiles.values().forEach(stamps::add);
    return stamps;
  }

  /** The value of the option {@code tuning} that treats others like a file's first series. */
  public String tune(Path input, Monitor monitor) {
    Stamps stamps = stamps(input);
    try (ImageFile image = opener.apply(input)) {
      image.companions().forEach(stamps::add);
      String tuning = inspect(image, 0, monitor, ((Denoise) operation)::tune);
      stamps.requireUnchanged();
      return tuning;
    }
  }

  /** Hands a series to a step that makes no image. */
  public <T> T inspect(ImageFile image, int series, Monitor monitor, Function<Host, T> step) {
    ResultFiles none =
        new ResultFiles(OutputPaths.NONE, image.headers(), WriteOptions.of(compression));
    try (FileHost host = new FileHost(this, image, none, monitor)) {
      host.select(series);
      return host.apply(step);
    }
  }

  public Workers workers(Monitor monitor) {
    return new Workers(operation.get(Options.THREADS).orElse(threads), monitor::isCancelled);
  }

  /** A failure as one line, with the remedy where the exception has none. */
  public static String explain(Throwable failure) {
    String text;
    if (failure instanceof NotEnoughMemoryException) {
      text = failure.getMessage() + "; give Java more memory, as with -Xmx8g";
    } else if (failure instanceof OutOfMemoryError) {
      long limit = Runtime.getRuntime().maxMemory() >> 20;
      text = "Java ran out of its " + limit + " MB of memory; give it more, as with -Xmx8g";
    } else if (failure instanceof FileProblem || failure instanceof IllegalArgumentException) {
      text = String.valueOf(failure.getMessage());
    } else if (failure instanceof LinkageError) {
      text = "This Java lacks a part that PNG and ROI files need (" + failure + "); use a full JRE";
    } else {
      text = failure.toString();
    }
    return text.replaceAll("\\p{Cntrl}+", " ");
  }
}
