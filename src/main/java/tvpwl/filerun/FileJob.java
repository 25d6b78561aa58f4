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
import tvpwl.Tuning;
import tvpwl.image.grid.Workers;
import tvpwl.io.AtomicFolder;
import tvpwl.io.Compression;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;
import tvpwl.io.format.WriteOptions;
import tvpwl.job.Job;
import tvpwl.job.JobKind;
import tvpwl.job.option.GammaText;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionValues;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;

/** Internal. A {@link Job}, ready to run on files. Immutable. */
public final class FileJob {
  /** The options that a run on files has beside its kind's. */
  public static final List<Option<?>> OWN =
      Collections.unmodifiableList(
          Arrays.asList(
              Options.ROI_FILE,
              Options.NOISE_ROI_FILE,
              Options.STACK_PLANES,
              Options.COMPRESSION,
              Options.ZARR_VERSION));

  public final Job job;
  final Function<Path, ImageFile> opener;
  final int threads;
  final @Nullable RoiFile roi;
  final @Nullable RoiFile background;

  /** The files that options name. */
  public final Map<Option<String>, Path> namedFiles = new LinkedHashMap<>();

  /**
   * Reads the ROI files.
   *
   * @param job as {@link #job(JobKind, Map)} makes it
   * @param opener reads a file; in Fiji it knows more formats than on the command line
   * @param threads the number of threads, where the options give none
   */
  public FileJob(Job job, Function<Path, ImageFile> opener, int threads) {
    this.job = job;
    this.opener = opener;
    this.threads = threads;
    for (Option<String> option :
        Arrays.asList(
            Options.GAMMA,
            Options.REFERENCE,
            Options.MASK,
            Options.ROI_FILE,
            Options.NOISE_ROI_FILE,
            Options.FIT_ON)) {
      String text = job.values.get(option);
      if (option == Options.GAMMA ? GammaText.namesImage(text) : job.values.isGiven(option)) {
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

  /**
   * The job for some texts by key: of the kind's options, those of {@link #OWN}, and {@code
   * fit_on}.
   */
  public static Job job(JobKind kind, Map<String, String> texts) {
    List<Option<?>> options = kind.options(Options.FIT_ON);
    options.addAll(OWN);
    return new Job(kind, new OptionValues(options, texts));
  }

  /** The same, with the fit that the files of a batch share. */
  public FileJob sharing(String tuning) {
    return new FileJob(job.resolving(Options.TUNING, tuning), opener, threads);
  }

  private @Nullable RoiFile readRois(Option<String> option) {
    Path file = namedFiles.get(option);
    return file == null ? null : new RoiFile(option.key, file);
  }

  /** The options that can change a result, by key. */
  public Map<String, String> given() {
    Map<String, String> given = new TreeMap<>(job.values.stated(job.kind.options()));
    given.remove(Options.THREADS.key);
    job.values
        .stated(OWN)
        .forEach((key, text) -> given.put(key, Values.trim(text).toLowerCase(Locale.ROOT)));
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
      Compression compression =
          Compression.valueOf(job.values.get(Options.COMPRESSION).toUpperCase(Locale.ROOT));
      WriteOptions options =
          new WriteOptions(
              compression, input, job.values.get(Options.ZARR_VERSION), workers(monitor));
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

  /** What a run would settle for each channel of a file's first series. */
  public List<Tuning> tune(Path input, Monitor monitor) {
    Stamps stamps = stamps(input);
    try (ImageFile image = opener.apply(input);
        FileHost host = new FileHost(this, image, monitor)) {
      image.companions().forEach(stamps::add);
      List<Tuning> tunings = job.prepare(host).setup.tune();
      stamps.requireUnchanged();
      return tunings;
    }
  }

  public Workers workers(Monitor monitor) {
    return new Workers(job.values.get(Options.THREADS).orElse(threads), monitor::isCancelled);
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
