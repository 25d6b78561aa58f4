package tvpwl.batch;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tvpwl.InvalidSettingException;
import tvpwl.command.Commands;
import tvpwl.command.Operation;
import tvpwl.command.option.Option;
import tvpwl.command.option.Values;

/** Internal. The options of a batch, declared once for dialog, macro, script and command line. */
public final class BatchOptions {
  public static final Option INPUT =
      mainText("input", "Input folder", "The folder of images, with its subfolders.");
  public static final Option OUTPUT =
      mainText("output", "Output folder", "Gets the same tree, and a record of the run.");
  public static final Option METHOD =
      new Option(
          "method", "Method", "The denoiser.", "tvpwl", Arrays.asList("tvpwl", "tv", "tgv"), true);
  public static final Option FILTER =
      mainText(
          "filter",
          "Only names with",
          "Text that a name must contain, or a pattern with * and ?; commas between several.");
  public static final Option SHARED_FIT =
      flag(
          "shared_fit",
          "Same fit for all files",
          "Fits the noise model and strength once, so that the files stay comparable.");
  public static final Option FIT_ON =
      FileJob.textOption(
          "fit_on", "Fit on this file", "Shares the fit of this file, in place of a typical one.");
  public static final Option SHARD =
      FileJob.textOption("shard", "Shard", "I/N works on part I, from 0, of N parts of the files.");
  public static final Option OVERWRITE =
      flag(
          "overwrite",
          "Replace other files",
          "Allows replacing files that no batch wrote from this input. An input is never replaced.");

  /** The options beside the folders, the method and the method's own. */
  public static final List<Option> OWN =
      Collections.unmodifiableList(
          Arrays.asList(
              FILTER,
              SHARED_FIT,
              OVERWRITE,
              FIT_ON,
              SHARD,
              FileJob.ROI,
              FileJob.NOISE_ROI,
              FileJob.COMPRESSION));

  private static final Pattern SHARD_FORM = Pattern.compile("(\\d{1,9}) ?/ ?(\\d{1,9})");

  final Path input;
  final Path output;
  final String method;
  final String filter;
  final boolean sharedFit;
  final @Nullable Path fitOn;
  final boolean overwrite;
  final int shard;
  final int shards;

  /** What is left for {@link FileJob}. */
  final Map<String, String> jobValues;

  /** Takes the options by macro key, the method's own among them. */
  public BatchOptions(Map<String, String> values) {
    jobValues = new LinkedHashMap<>(values);
    input = FileJob.path(INPUT.key(), take(INPUT));
    output = FileJob.path(OUTPUT.key(), take(OUTPUT));
    method = Values.choice(METHOD.key(), take(METHOD), METHOD.choices());
    filter = Values.trim(take(FILTER));
    String file = take(FIT_ON);
    fitOn = Values.trim(file).isEmpty() ? null : FileJob.path(FIT_ON.key(), file);
    sharedFit = Values.flag(SHARED_FIT.key(), take(SHARED_FIT)) || fitOn != null;
    overwrite = Values.flag(OVERWRITE.key(), take(OVERWRITE));
    String part = Values.trim(take(SHARD));
    Matcher form = SHARD_FORM.matcher(part.isEmpty() ? "0/1" : part);
    shard = form.matches() ? Integer.parseInt(form.group(1)) : 0;
    shards = form.matches() ? Integer.parseInt(form.group(2)) : 0;
    if (shard >= shards) {
      throw new InvalidSettingException(
          SHARD.key(), "must be I/N with I from 0 to N-1, such as 0/4, not \"" + part + "\"");
    }
    if (sharedFit && !Values.isUnset(jobValues.getOrDefault("tuning", ""))) {
      throw new InvalidSettingException("tuning", "is a shared fit already; give only one of them");
    }
  }

  /** A new Command for one of {@link #METHOD}'s choices. */
  public static Operation operation(String method) {
    return Commands.create(
        method.equals("tv") ? Commands.TV : method.equals("tgv") ? Commands.TGV : Commands.TVPWL);
  }

  /** Checks the method's options too, and opens no file. */
  public void validate() {
    FileJob.configure(operation(method), jobValues);
  }

  private String take(Option option) {
    String value = jobValues.remove(option.key());
    return value == null ? option.defaultValue() : value;
  }

  private static Option mainText(String key, String label, String description) {
    return new Option(key, label, description, "", Collections.emptyList(), true);
  }

  private static Option flag(String key, String label, String description) {
    return new Option(key, label, description, "false", Arrays.asList("false", "true"), true);
  }
}
