package tvpwl.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import tvpwl.Monitor;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.FileRun;
import tvpwl.filerun.Fingerprint;
import tvpwl.filerun.OutputPaths;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileNames;
import tvpwl.io.PendingOutput;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;
import tvpwl.wording.Provenance;

/**
 * One file of a batch, with its entry in the {@link BatchState}.
 *
 * <p>The entry holds the fingerprints of the input, the settings and the outputs, and is written
 * just before the outputs take their places. So an output that is there is never redone, and one
 * that is not, or that is from other settings, never matches its entry.
 */
final class FileTask {
  private static final String SOURCE = "source";
  private static final String SOURCE_FINGERPRINT = "source_stamp";
  private static final String WROTE = "wrote:";
  private static final String COMPANION = "companion:";

  final InputTree.Item item;
  private final FileJob job;
  private final OutputTree outputs;
  private final BatchState state;
  private final BatchSettings settings;
  private final OutputPaths targets;

  FileTask(
      FileJob job,
      InputTree.Item item,
      OutputTree outputs,
      BatchState state,
      BatchSettings settings) {
    this.job = job;
    this.item = item;
    this.outputs = outputs;
    this.state = state;
    this.settings = settings;
    targets = outputs.targets(item);
  }

  private String key() {
    return "file " + item.name;
  }

  /** 0.1.0 spelt each byte of a name that is no UTF-8 as U+FFFD. */
  private static String oldSpelling(String name) {
    return name.replaceAll("%[89A-F][0-9A-F]", "\uFFFD");
  }

  private String oldKey() {
    return oldSpelling(key());
  }

  private boolean hasOldKey() {
    return !oldKey().equals(key()) && source().equals(state.read(oldKey()).get(SOURCE));
  }

  private String source() {
    return item.path.toUri().toString();
  }

  private Map<String, String> recorded() {
    return state.read(hasOldKey() ? oldKey() : key());
  }

  boolean isOfOtherVersion() {
    return !Provenance.version().equals(recorded().get(BatchSettings.VERSION));
  }

  /** Why the file still has to be denoised; empty if it is done, by any version. */
  String whatIsLeft() {
    try {
      Map<String, String> entry = recorded();
      String status = entry.get(BatchRecord.STATUS);
      if (!BatchRecord.DONE.equals(status)) {
        return status == null ? "missing" : "failed: " + entry.get("message");
      } else if (!settings.made(entry, targets.all().get(0))) {
        return "done with other settings";
      } else if (!Fingerprint.of(item.path).equals(entry.get(SOURCE_FINGERPRINT))
          || companionChanged(entry)) {
        return "its input has changed";
      }
      for (Path target : targets.all()) {
        String wrote = WROTE + outputs.name(target);
        String then = entry.getOrDefault(hasOldKey() ? oldSpelling(wrote) : wrote, "");
        String now = Fingerprint.orAbsent(target);
        // This version could not make another's result again, so a mere copy of one stays too.
        if (!now.equals(then) && !(isOfOtherVersion() && Fingerprint.isCopy(now, then))) {
          return outputs.name(target) + (Files.exists(target) ? " has changed" : " is missing");
        }
      }
      return "";
    } catch (RuntimeException e) {
      return FileJob.explain(e);
    }
  }

  private boolean companionChanged(Map<String, String> entry) {
    for (Map.Entry<String, String> field : entry.entrySet()) {
      if (field.getKey().startsWith(COMPANION)) {
        Path companion = FileNames.resolve(item.path, field.getKey().substring(COMPANION.length()));
        if (!Fingerprint.orAbsent(companion).equals(field.getValue())) {
          return true;
        }
      }
    }
    return false;
  }

  void removeLeftovers() {
    targets.all().forEach(AtomicFolder::removeLeftovers);
  }

  /** Denoises the file, and returns the notices. */
  List<Notice> run(boolean overwrite, Monitor monitor) {
    long start = System.nanoTime();
    String fingerprint = Fingerprint.of(item.path);
    boolean renamed = hasOldKey();
    Map<String, String> old = recorded();
    // A file of the same name in another input folder is another experiment.
    boolean sameInput =
        source().equals(old.get(SOURCE)) || fingerprint.equals(old.get(SOURCE_FINGERPRINT));
    for (Path target : targets.all()) {
      String wrote = WROTE + outputs.name(target);
      boolean own = sameInput && old.containsKey(renamed ? oldSpelling(wrote) : wrote);
      outputs.check(item, target, own, overwrite);
    }
    Path result = targets.all().get(0);
    FileNames.createFolder(Objects.requireNonNull(result.getParent()));
    try (FileRun run = job.run(item.path, targets, monitor)) {
      Map<String, String> entry = entry(sameInput ? old : new TreeMap<>(), BatchRecord.DONE);
      entry.putAll(BatchRecord.figures(run));
      entry.put(SOURCE, source());
      entry.put(SOURCE_FINGERPRINT, run.stamps.of(item.path));
      run.companions.forEach(
          file -> entry.put(COMPANION + FileNames.relative(item.path, file), run.stamps.of(file)));
      entry.put("output", outputs.name(result));
      for (Map.Entry<Path, PendingOutput> file : run.results.files().entrySet()) {
        file.getValue().seal();
        entry.put(WROTE + outputs.name(file.getKey()), Fingerprint.of(file.getValue().draft()));
      }
      entry.put("seconds", Values.format(Math.rint((System.nanoTime() - start) / 1e6) / 1e3));
      state.write(key(), entry);
      if (renamed) {
        state.delete(oldKey());
      }
      run.results.commit();
      return run.notices();
    }
  }

  void recordFailure(String message) {
    Map<String, String> entry = entry(state.read(key()), BatchRecord.FAILED);
    entry.put("message", message);
    state.write(key(), entry);
  }

  /** A new entry, which remembers the files that an older one wrote and their source. */
  private Map<String, String> entry(Map<String, String> old, String status) {
    Map<String, String> entry = new TreeMap<>(old);
    entry.keySet().removeIf(key -> !key.startsWith(WROTE) && !key.startsWith(SOURCE));
    entry.putAll(settings.columns());
    entry.put(BatchRecord.FILE, item.name);
    entry.put(BatchRecord.STATUS, status);
    return entry;
  }
}
