package tvpwl.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.Fingerprint;
import tvpwl.io.FileNames;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionText;
import tvpwl.job.option.Options;
import tvpwl.job.option.StackPlanes;
import tvpwl.job.option.Values;
import tvpwl.wording.Provenance;

/**
 * All that makes a batch's result, beside its input. The state holds it as a digest that includes
 * the version, so the settings of another version's entry are told by making that digest again.
 */
final class BatchSettings {
  static final String VERSION = "version";
  private static final String DIGEST = "settings";
  private static final String OPTIONS = "options";
  private static final String TUNING = Options.TUNING.key;

  private final BatchOptions options;

  /** The options that can change a result. An option that names a file has the path. */
  private final Map<String, String> given;

  /** The same, with each such file as its fingerprint. */
  private final Map<String, String> stamped;

  private final long lastChangeOfNamedFiles;
  private final List<String> storedFits;

  /** The job holds the shared fit, if one has been made. */
  BatchSettings(BatchOptions options, FileJob job, BatchState state) {
    this.options = options;
    storedFits = options.sharedFit ? SharedFit.allStored(state) : Collections.emptyList();
    lastChangeOfNamedFiles =
        job.namedFiles.values().stream()
            .mapToLong(file -> file.toFile().lastModified())
            .max()
            .orElse(0);
    given = job.given();
    stamped = new TreeMap<>(given);
    job.namedFiles.forEach((option, file) -> stamped.put(option.key, Fingerprint.of(file)));
  }

  private String digest(String version, Map<String, String> values) {
    return FileNames.digest(version + " " + options.method + " " + OptionText.format(values));
  }

  /** The key of the shared fit that this version makes for these settings. */
  String fitKey(String input) {
    return fitKey(Provenance.version(), stamped, input);
  }

  private String fitKey(String version, Map<String, String> values, String input) {
    return "fit " + digest(version, with(values, "")) + input + options.filter;
  }

  /** The keys under which another version may have stored that fit. */
  List<String> earlierFitKeys(String version, String input) {
    List<String> keys = new ArrayList<>();
    meantAlike(stamped).forEach(values -> keys.add(fitKey(version, values, input)));
    return keys;
  }

  /** What each entry of this batch holds. */
  Map<String, String> columns() {
    Map<String, String> columns = new TreeMap<>();
    columns.put(DIGEST, digest(Provenance.version(), stamped));
    columns.put("method", options.method);
    columns.put("strength", Values.format(Options.STRENGTH.in(given)));
    columns.put(OPTIONS, OptionText.format(with(given, "")));
    columns.put(VERSION, Provenance.version());
    return columns;
  }

  /** Whether an entry, of any version, was made with these settings. */
  boolean made(Map<String, String> entry, Path result) {
    String version = entry.getOrDefault(VERSION, "");
    String digest = entry.getOrDefault(DIGEST, "");
    if (version.equals(Provenance.version())) {
      // A shared fit that was never made must not pass for none.
      return (!options.sharedFit || stamped.containsKey(TUNING))
          && digest.equals(digest(version, stamped));
    }
    // The other version found its own shared fit, which the entry holds for the denoised channels
    // only.
    String used = entry.getOrDefault(TUNING, "").split(" \\| ", -1)[0];
    String tuning = stamped.getOrDefault(TUNING, "");
    if (options.fitOn != null && used.split(",", -1).length < tuning.split(",", -1).length) {
      // No state holds the whole of this fit, so the digest cannot be made again.
      return options.method.equals(entry.get("method"))
          && lastChangeOfNamedFiles <= result.toFile().lastModified()
          && meantAlike(with(given, "")).stream()
              .anyMatch(all -> OptionText.format(all).equals(entry.get(OPTIONS)));
    }
    return (options.sharedFit
            ? Stream.concat(Stream.of(used), storedFits.stream())
            : Stream.of(tuning))
        .flatMap(fit -> meantAlike(with(stamped, fit)).stream())
        .anyMatch(all -> digest.equals(digest(version, all)));
  }

  /**
   * The dialog starts with planes=unknown, axes=auto and output_type=auto, and before 0.3.0 with
   * none of the three. A user who changes nothing in either dialog means the same batch.
   */
  private static List<Map<String, String>> meantAlike(Map<String, String> values) {
    List<Map<String, String>> all = new ArrayList<>(Collections.singleton(values));
    if (Options.STACK_PLANES.in(values) == StackPlanes.UNKNOWN) {
      for (Option<?> option :
          Arrays.asList(Options.STACK_PLANES, Options.AXES, Options.OUTPUT_TYPE)) {
        for (int i = all.size() - 1; i >= 0; i--) {
          Map<String, String> fewer = new TreeMap<>(all.get(i));
          fewer.remove(option.key, option == Options.STACK_PLANES ? "unknown" : "auto");
          all.add(fewer);
        }
      }
    }
    return all;
  }

  /** The values with this tuning, or with none if it is empty. */
  private static Map<String, String> with(Map<String, String> values, String tuning) {
    Map<String, String> changed = new TreeMap<>(values);
    changed.put(TUNING, tuning);
    changed.remove(TUNING, "");
    return changed;
  }
}
