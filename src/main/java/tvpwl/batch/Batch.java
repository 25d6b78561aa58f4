package tvpwl.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tvpwl.Axes;
import tvpwl.InvalidSettingException;
import tvpwl.Monitor;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.RunLog;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.ImageFile;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/** Internal. Denoises a folder tree into another, and does only what earlier runs have left. */
public final class Batch {
  /** The record is rewritten whole, so a running batch does that only now and then. */
  private static final double RECORD_SECONDS = 30;

  private final BatchOptions options;
  private final RunLog log;
  private final FileJob job;
  private final Path input;
  private final Path output;
  private final BatchSummary summary;

  /** Checks the options and the folders, and writes nothing. */
  public Batch(BatchOptions options, Function<Path, ImageFile> opener, int threads, RunLog log) {
    this.options = options;
    this.log = log;
    job = new FileJob(options.job, opener, threads);
    if (!Files.isDirectory(options.input)) {
      throw new FileProblem(options.input, "is not a folder; check the path");
    }
    if (FileNames.isStore(options.input)) {
      throw new FileProblem(options.input, "is one Zarr store; name the folder that holds it");
    }
    input = FileNames.real(options.input);
    output = FileNames.real(options.output);
    if (input.equals(output)) {
      throw new InvalidSettingException(
          options.output + " is the input folder,",
          "whose files are never replaced; choose another output folder, which may lie inside it");
    }
    for (Path above = output; above != null && above.startsWith(input); above = above.getParent()) {
      if (FileNames.isStore(above)) {
        throw new InvalidSettingException(
            options.output + " is in a Zarr store of the input,",
            "which is never changed; choose another output folder");
      }
    }
    Stream.of(Options.GAMMA, Options.MASK)
        .map(job.namedFiles::get)
        .filter(Objects::nonNull)
        .forEach(image -> opener.apply(image).close());
    summary = new BatchSummary(options.output.resolve(BatchRecord.NAME));
  }

  /**
   * A bad file is logged and counted, and the rest go on.
   *
   * @throws FileProblem if the batch as a whole cannot run
   * @throws CancellationException if the log cancels it; what is done stays done
   */
  public BatchSummary run() {
    InputTree tree = list();
    summary.failed += tree.errors.size();
    FileJob fitted =
        options.fitOn == null ? job : share(SharedFit.of(job, options.fitOn, log.part(0, 0)));
    tree.notices.forEach(log::notice);
    options.job.values.idle().forEach(notice -> log.notice(notice.text(log.words())));
    BatchState state = new BatchState(output);
    FileNames.createFolder(output);
    FileNames.createFolder(state.folder);
    if (options.sharedFit && options.fitOn == null) {
      fitted = share(SharedFit.typical(job, tree, state, fitKey(state, true), log.part(0, 0)));
    }
    Set<String> present = tree.items.stream().map(item -> item.name).collect(Collectors.toSet());
    try {
      work(pending(fitted, tree, state, FileTask::removeLeftovers).keySet(), state, present);
    } finally {
      writeRecord(state, present);
    }
    List<Map<String, String>> entries = state.readAll();
    entries.removeIf(entry -> !present.contains(entry.get(BatchRecord.FILE)));
    entries.sort(Comparator.comparing(entry -> entry.getOrDefault(BatchRecord.FILE, "")));
    DetailSpread.of(entries).ifPresent(notice -> log.notice(notice.text()));
    return summary;
  }

  /** Logs each file that {@link #run} would still denoise, and why. It writes nothing. */
  public boolean isComplete() {
    InputTree tree = list();
    BatchState state = new BatchState(output);
    FileJob fitted = job;
    if (options.fitOn != null) {
      fitted = share(SharedFit.of(job, options.fitOn, log.part(0, 0)));
    } else if (options.sharedFit) {
      fitted =
          SharedFit.stored(state, fitKey(state, false))
              .map(fit -> job.sharing(fit.tuning))
              .orElse(job);
    }
    Map<FileTask, String> pending = pending(fitted, tree, state, done -> {});
    pending.forEach((task, why) -> log.status(task.item.name + "\t" + why));
    boolean complete = pending.isEmpty() && tree.errors.isEmpty();
    log.status(
        (complete ? "Complete: " : "Incomplete: ")
            + summary.doneBefore
            + " done, "
            + pending.size()
            + " left."
            + summary.filtered);
    return complete;
  }

  private InputTree list() {
    InputTree tree = InputTree.list(input, output, options.filter);
    tree.errors.forEach(log::error);
    if (tree.items.isEmpty()) {
      String which =
          options.filter.isEmpty() ? "" : " whose name matches \"" + options.filter + "\"";
      throw new FileProblem(
          options.input,
          "has no TIFF, PNG, OME-Zarr or vendor file"
              + which
              + "; check the folder and the filter");
    }
    if (!options.filter.isEmpty()) {
      // On Windows, Java turns an unquoted *.tif into the name of a file in the current folder.
      summary.filtered =
          " The filter \""
              + options.filter
              + "\" left out "
              + Values.count(tree.leftOut, "image")
              + ".";
    }
    return tree;
  }

  /**
   * The key of the shared fit in the state. If another version began this batch, the remaining
   * files get that version's fit, so that all results have one fit. The fit is copied to a key of
   * this version, because the other version's name is known only from results that may all be
   * redone.
   */
  private String fitKey(BatchState state, boolean mayWrite) {
    BatchSettings settings = new BatchSettings(options, job, state);
    String folder = input.toUri().toString();
    String own = settings.fitKey(folder);
    String copy = "earlier " + own;
    if (options.redo || !state.read(own).isEmpty()) {
      return own;
    }
    Optional<String> earlier =
        state.readAll().stream()
            .map(entry -> entry.getOrDefault(BatchSettings.VERSION, ""))
            .distinct()
            .sorted(Comparator.reverseOrder())
            .flatMap(version -> settings.earlierFitKeys(version, folder).stream())
            .filter(key -> !state.read(key).isEmpty())
            .findFirst();
    if (mayWrite && earlier.isPresent() && state.read(copy).isEmpty()) {
      state.write(copy, state.read(earlier.get()));
    }
    return state.read(copy).isEmpty() ? earlier.orElse(own) : copy;
  }

  /** Windows lets nobody replace a file that a spreadsheet has open. */
  private void writeRecord(BatchState state, Set<String> present) {
    Path spare = output.resolve(BatchRecord.SPARE_NAME);
    try {
      try {
        BatchRecord.write(output.resolve(BatchRecord.NAME), state, present);
        spare.toFile().delete();
      } catch (FileProblem blocked) {
        BatchRecord.write(spare, state, present);
        summary.record = options.output.resolve(BatchRecord.SPARE_NAME);
        log.notice(
            BatchRecord.NAME
                + " could not be replaced, perhaps because a spreadsheet has it open. The record is in "
                + BatchRecord.SPARE_NAME
                + " until the next run.");
      }
    } catch (FileProblem e) {
      summary.recorded = false;
      log.error(FileJob.explain(e));
    }
  }

  private FileJob share(SharedFit fit) {
    log.status("All files share one noise model, and the strength of " + fit.file);
    if (options.job.values.get(Options.AXES) == Axes.AUTO) {
      log.notice(
          log.words().of(Options.AXES.key, "auto")
              + " still decides for each file; to treat them alike, name the axes.");
    }
    return job.sharing(fit.tuning);
  }

  /**
   * The files that are not done, each with the reason. Each file that is done is handed to {@code
   * done}.
   */
  private Map<FileTask, String> pending(
      FileJob fitted, InputTree tree, BatchState state, Consumer<FileTask> done) {
    BatchSettings settings = new BatchSettings(options, fitted, state);
    int kept = 0;
    OutputTree outputs = new OutputTree(job, tree, input, output, options.format);
    Map<FileTask, String> pending = new LinkedHashMap<>();
    for (int i = options.shard.index; i < tree.items.size(); i += options.shard.count) {
      checkCancelled();
      FileTask task = new FileTask(fitted, tree.items.get(i), outputs, state, settings);
      String why = task.whatIsLeft();
      if (why.isEmpty() && !(options.redo && task.isOfOtherVersion())) {
        summary.doneBefore++;
        done.accept(task);
        kept += task.isOfOtherVersion() ? 1 : 0;
      } else {
        pending.put(task, why.isEmpty() ? "done by another version" : why);
      }
    }
    if (kept > 0) {
      log.notice(
          "Another version's work is kept as it is: "
              + Values.count(kept, "result")
              + ". With this version's results, the folder mixes versions. "
              + log.words().of(Options.REDO.key, "true")
              + " does that work again.");
    }
    return pending;
  }

  private void checkCancelled() {
    if (log.isCancelled()) {
      throw new CancellationException();
    }
  }

  private void work(Set<FileTask> tasks, BatchState state, Set<String> present) {
    log.status(tasks.size() + " to denoise, " + summary.doneBefore + " already done");
    TimeEstimate estimate =
        new TimeEstimate(tasks.stream().mapToLong(task -> task.item.bytes).sum());
    long recorded = System.nanoTime();
    int number = 0;
    for (FileTask task : tasks) {
      checkCancelled();
      attempt(task, "[" + ++number + "/" + tasks.size() + "] " + task.item.name, estimate);
      if (secondsSince(recorded) > RECORD_SECONDS) {
        try {
          BatchRecord.update(output.resolve(BatchRecord.NAME), state, present);
        } catch (FileProblem e) {
          log.notice(FileJob.explain(e));
        }
        recorded = System.nanoTime();
      }
    }
  }

  private void attempt(FileTask task, String title, TimeEstimate estimate) {
    long start = System.nanoTime();
    Monitor monitor = log.part(estimate.done(), estimate.share(task.item.bytes));
    try {
      List<Notice> notices = task.run(options.overwrite, monitor);
      notices.removeAll(options.job.values.idle());
      summary.denoised++;
      estimate.finished(task.item.bytes, secondsSince(start));
      log.status(
          String.format(
              Locale.ROOT, "%s: %.1f s, %s", title, secondsSince(start), estimate.timeLeft()));
      notices.forEach(notice -> log.notice(task.item.name + ": " + notice.text(log.words())));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | Error e) {
      summary.failed++;
      estimate.failed(task.item.bytes);
      String message = FileJob.explain(e);
      log.error(title + ": " + message);
      try {
        task.recordFailure(message);
      } catch (RuntimeException unrecorded) {
        log.notice("The failure of " + task.item.name + " is missing from the record.");
      }
    }
  }

  private static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
