package tvpwl.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.TypedPath;
import tvpwl.job.Job;
import tvpwl.job.JobKind;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionText;
import tvpwl.job.option.Options;
import tvpwl.job.option.Shard;
import tvpwl.job.option.Values;

/** Internal. The options of a batch, read and checked. */
public final class BatchOptions {
  /**
   * The options that a batch has beside the folders, the method, and those of a {@link FileJob}.
   */
  private static final List<Option<?>> OWN =
      Arrays.asList(
          Options.FILTER,
          Options.SHARED_FIT,
          Options.BATCH_OVERWRITE,
          Options.REDO,
          Options.OUTPUT_FORMAT,
          Options.FIT_ON,
          Options.SHARD);

  final Path input;
  final Path output;
  final String method;
  final String filter;
  final boolean sharedFit;
  final @Nullable Path fitOn;
  final boolean overwrite;
  final boolean redo;
  final String format;
  final Shard shard;

  /** What is done to each file. */
  final Job job;

  /**
   * Takes the options by macro key, the method's own among them. It checks them, and opens no file.
   */
  public BatchOptions(Map<String, String> values) {
    input = TypedPath.of(Options.INPUT.key, Options.INPUT.in(values));
    output = TypedPath.of(Options.OUTPUT_FOLDER.key, Options.OUTPUT_FOLDER.in(values));
    method = Options.BATCH_METHOD.in(values);
    filter = Values.trim(Options.FILTER.in(values));
    fitOn =
        Options.FIT_ON.isDefault(values)
            ? null
            : TypedPath.of(Options.FIT_ON.key, Options.FIT_ON.in(values));
    sharedFit = Options.SHARED_FIT.in(values) || fitOn != null;
    overwrite = Options.BATCH_OVERWRITE.in(values);
    redo = Options.REDO.in(values);
    List<String> known = new ArrayList<>();
    Options.inOrder(of(method), Options.INPUT, Options.OUTPUT_FOLDER, Options.BATCH_METHOD)
        .forEach(option -> known.add(option.key));
    for (String key : values.keySet()) {
      if (!known.contains(key)) {
        throw OptionText.unknownKey(key, kind(method).label, known);
      }
    }
    job = FileJob.job(kind(method), values);
    format = Options.OUTPUT_FORMAT.in(values);
    shard = new Shard(values);
    if (sharedFit && !Values.isUnset(Options.TUNING.in(values))) {
      throw Options.TUNING.refusal("is a shared fit already; give only one of them");
    }
  }

  /** All that a batch with this method takes, but for the folders and the method itself. */
  public static List<Option<?>> of(String method) {
    List<Option<?>> all = kind(method).options();
    all.addAll(FileJob.OWN);
    all.addAll(OWN);
    return all;
  }

  /** For one of the choices of {@link Options#BATCH_METHOD}. */
  public static JobKind kind(String method) {
    return JobKind.valueOf(method.toUpperCase(Locale.ROOT));
  }
}
