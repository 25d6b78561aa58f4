package tvpwl.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tvpwl.Monitor;
import tvpwl.command.option.Values;
import tvpwl.io.AtomicFile;
import tvpwl.io.FileProblem;

/**
 * One file of a batch, with its entry in the ledger.
 *
 * <p>The entry holds the stamps of the input, the settings and the outputs, and is written just
 * before the outputs take their places. So an output that is there is never redone, and one that is
 * not, or that is from other settings, never matches its entry.
 */
final class Task {
  static final String SETTINGS = "settings";

  private static final String SOURCE = "source";
  private static final String SOURCE_STAMP = "source_stamp";
  private static final String WROTE = "wrote:";

  final Tree.Item item;
  private final Placement placement;
  private final Ledger ledger;
  private final Map<String, String> common;
  private final Targets targets;

  /** The common part of an entry has the {@link #SETTINGS}' digest and the record's columns. */
  Task(Tree.Item item, Placement placement, Ledger ledger, Map<String, String> common) {
    this.item = item;
    this.placement = placement;
    this.ledger = ledger;
    this.common = common;
    targets = placement.targets(item);
  }

  private String key() {
    return "file " + item.name;
  }

  boolean isDone() {
    try {
      Map<String, String> entry = ledger.read(key());
      boolean done =
          BatchRecord.DONE.equals(entry.get(BatchRecord.STATUS))
              && common.getOrDefault(SETTINGS, "").equals(entry.get(SETTINGS))
              && Stamp.of(item.path).equals(entry.get(SOURCE_STAMP));
      for (Path target : targets.all()) {
        done = done && Stamp.of(target).equals(entry.get(WROTE + placement.name(target)));
      }
      return done;
    } catch (FileProblem missingOrUnreadable) {
      return false;
    }
  }

  /** Denoises the file, and returns the notices. */
  List<String> run(FileJob job, boolean overwrite, Monitor monitor) throws IOException {
    long start = System.nanoTime();
    String stamp = Stamp.of(item.path);
    String source = item.path.toUri().toString();
    Map<String, String> old = ledger.read(key());
    // A file of the same name in another input folder is another experiment.
    boolean sameInput = source.equals(old.get(SOURCE)) || stamp.equals(old.get(SOURCE_STAMP));
    for (Path target : targets.all()) {
      placement.check(
          item, target, sameInput && old.containsKey(WROTE + placement.name(target)), overwrite);
    }
    Path result = targets.all().get(0);
    try {
      Files.createDirectories(result.getParent());
    } catch (IOException e) {
      throw FileProblem.writing(result, e);
    }
    try (FileRun run = job.run(item.path, targets, monitor)) {
      Map<String, String> entry = entry(sameInput ? old : new TreeMap<>(), BatchRecord.DONE);
      entry.putAll(BatchRecord.figures(run));
      entry.put(SOURCE, source);
      entry.put(SOURCE_STAMP, stamp);
      entry.put("output", placement.name(result));
      for (Map.Entry<Path, AtomicFile> file : run.files.entrySet()) {
        file.getValue().sync();
        entry.put(WROTE + placement.name(file.getKey()), Stamp.of(file.getValue().part()));
      }
      entry.put("seconds", Values.format(Math.rint((System.nanoTime() - start) / 1e6) / 1e3));
      ledger.write(key(), entry);
      run.commit();
      return run.notices();
    }
  }

  void recordFailure(String message) throws IOException {
    Map<String, String> entry = entry(ledger.read(key()), BatchRecord.FAILED);
    entry.put("message", message);
    ledger.write(key(), entry);
  }

  /** A new entry, which remembers the files that an older one wrote and their source. */
  private Map<String, String> entry(Map<String, String> old, String status) {
    Map<String, String> entry = new TreeMap<>(old);
    entry.keySet().removeIf(key -> !key.startsWith(WROTE) && !key.startsWith(SOURCE));
    entry.putAll(common);
    entry.put(BatchRecord.FILE, item.name);
    entry.put(BatchRecord.STATUS, status);
    return entry;
  }
}
