package tvpwl.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.NotEnoughMemoryException;
import tvpwl.command.Denoise;
import tvpwl.command.Operation;
import tvpwl.command.option.GammaOptions;
import tvpwl.command.option.Option;
import tvpwl.command.option.Values;
import tvpwl.io.Compression;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;

/** Internal. A Command with its options set, ready to run on files. */
public final class FileJob {
  public static final Option ROI =
      textOption("roi", "ROI file", "An ImageJ .roi or ROI .zip. Only the pixels inside change.");
  public static final Option NOISE_ROI =
      textOption(
          "noise_roi",
          "Measure noise in",
          "An ImageJ .roi or ROI .zip with no structure in it, where the noise is measured.");

  public static final Option COMPRESSION =
      new Option(
          "compression",
          "Compression",
          "Of TIFF output. Deflate loses nothing.",
          "none",
          Arrays.asList("none", "deflate"),
          false);

  final Operation operation;
  final Compression compression;
  final ImageOpener opener;
  final int threads;
  final @Nullable RoiFile roi;
  final @Nullable RoiFile background;

  /** The files that options name, by key. */
  final Map<String, Path> namedFiles = new LinkedHashMap<>();

  /**
   * Checks the options, and reads the ROI files.
   *
   * @param values the options by key: the Command's own, and those of this class
   * @param threads the number of threads, where the options give none
   */
  public FileJob(Operation operation, Map<String, String> values, ImageOpener opener, int threads)
      throws FileProblem {
    this.operation = operation;
    this.opener = opener;
    this.threads = threads;
    configure(operation, values);
    compression = compression(values);
    values.forEach(
        (key, value) -> {
          if (namesFile(key, value)) {
            namedFiles.put(key, path(key, value));
          }
        });
    Path gamma = namedFiles.get("gamma");
    if (gamma != null && !Files.exists(gamma)) {
      throw new InvalidSettingException(
          "gamma",
          "must be "
              + String.join(", ", GammaOptions.KEYWORDS)
              + ", a number or an image, and there is no file \""
              + gamma
              + "\"");
    }
    roi = readRois(ROI.key());
    background = readRois(NOISE_ROI.key());
  }

  /** Sets and checks the Command's own options. */
  static void configure(Operation operation, Map<String, String> values) {
    values.forEach(
        (key, value) -> {
          if (!isRoi(key) && !key.equals(COMPRESSION.key())) {
            operation.set(key, value);
          }
        });
    operation.validate();
    compression(values);
  }

  private static Compression compression(Map<String, String> values) {
    String key = COMPRESSION.key();
    return Values.choice(
        key, values.getOrDefault(key, COMPRESSION.defaultValue()), Compression.class);
  }

  /** Whether the Command has an option, and that has a value. */
  boolean is(String key, String value) {
    return operation.has(key) && Values.trim(operation.get(key)).equalsIgnoreCase(value);
  }

  private static boolean isRoi(String key) {
    return key.equals(ROI.key()) || key.equals(NOISE_ROI.key());
  }

  static Option textOption(String key, String label, String description) {
    return new Option(key, label, description, "", Collections.emptyList(), false);
  }

  private static boolean namesFile(String key, String value) {
    String word = Values.trim(value);
    if (key.equals("gamma")) {
      return !word.isEmpty() && !GammaOptions.isKeyword(word) && !Values.isNumber(word);
    }
    return !word.isEmpty() && (isRoi(key) || key.equals("reference"));
  }

  private @Nullable RoiFile readRois(String key) throws FileProblem {
    Path file = namedFiles.get(key);
    return file == null ? null : new RoiFile(key, file);
  }

  /** The path that an option or argument names. */
  public static Path path(String option, String text) {
    try {
      if (text.isEmpty()) {
        throw new InvalidSettingException(option, "must be given; name a path");
      }
      return Paths.get(text);
    } catch (InvalidPathException e) {
      throw new InvalidSettingException(
          option,
          "is no valid path here: \""
              + text
              + "\"; for accents, set LC_ALL=C.UTF-8 before Java starts");
    }
  }

  /** Whether writing a file would destroy one that the run reads. */
  public boolean wouldDestroyInput(Path target, Path input) throws IOException {
    List<Path> inputs = new ArrayList<>(namedFiles.values());
    inputs.add(input);
    for (Path read : inputs) {
      if (Files.exists(target) && Files.exists(read) && Files.isSameFile(target, read)) {
        return true;
      }
    }
    return false;
  }

  /** Runs on each series of a file. The outputs appear when the caller commits them. */
  public FileRun run(Path input, Targets targets, Monitor monitor) throws IOException {
    try (ImageFile image = opener.open(input)) {
      return FileRun.execute(this, image, targets, monitor);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The value of the option {@code tuning} that treats others like a file's first series. */
  String tune(Path input, Monitor monitor) throws IOException {
    try (ImageFile image = opener.open(input);
        FileHost host = new FileHost(this, image, Targets.NONE, monitor)) {
      return host.apply(((Denoise) operation)::tune);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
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
