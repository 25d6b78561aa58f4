package tvpwl.imagej;

import ij.IJ;
import ij.Prefs;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import tvpwl.batch.Batch;
import tvpwl.batch.BatchDenoise;
import tvpwl.batch.BatchOptions;
import tvpwl.batch.BatchSummary;
import tvpwl.filerun.RunLog;
import tvpwl.imagej.form.Failures;
import tvpwl.imagej.form.Form;
import tvpwl.imagej.form.NoticeWindow;
import tvpwl.imagej.form.OptionLabels;
import tvpwl.imagej.form.ProgressBar;
import tvpwl.imagej.form.Prompt;
import tvpwl.io.bioformats.BioFormatsOpener;
import tvpwl.job.JobKind;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/** Runs Batch Denoise from its dialog or from a macro. */
final class BatchBridge {
  private static final String TITLE = BatchDenoise.NAME.replace("...", "");

  private BatchBridge() {}

  /** The options of all methods. An option that the chosen method lacks must keep its default. */
  static List<Option<?>> options() {
    List<Option<?>> all = new ArrayList<>();
    Options.BATCH_METHOD.choices().forEach(method -> all.addAll(BatchOptions.of(method)));
    return Options.inOrder(all, Options.INPUT, Options.OUTPUT_FOLDER, Options.BATCH_METHOD);
  }

  static void run() {
    Failures.guard(
        BatchDenoise.NAME, () -> prompt(BatchDenoise.DESCRIPTION, Collections.emptyMap()));
  }

  /** Opens the dialog with a denoiser's values, but for the options that need an open image. */
  static void continueFrom(JobKind kind, Map<String, String> values) {
    Map<String, String> start = new LinkedHashMap<>();
    kind.options(Options.STACK_PLANES)
        .forEach(option -> start.put(option.key, option.text(values)));
    start.put(Options.BATCH_METHOD.key, Values.name(kind));
    String note = "Selections do not come along. Give a region or a background as a ROI file.";
    Failures.guard(BatchDenoise.NAME, () -> prompt(note, start));
  }

  private static void prompt(String description, Map<String, String> start) {
    Form form =
        new Form(BatchDenoise.NAME, description, options())
            .checkedBy(BatchBridge::read)
            .openingWith(start)
            .inFront(Options.STACK_PLANES);
    boolean interactive = Prompt.wantsDialog();
    Prompt.run(
        form,
        values -> {
          execute(read(values), new Log(interactive ? new OptionLabels(form) : null), interactive);
          return values;
        });
  }

  private static BatchOptions read(Map<String, String> values) {
    return new BatchOptions(Options.withoutDefaults(values, options()));
  }

  private static void execute(BatchOptions options, Log log, boolean interactive) {
    BatchSummary summary =
        new Batch(options, new BioFormatsOpener(), Prefs.getThreads(), log).run();

    IJ.showProgress(1.0);
    IJ.showStatus(TITLE + ": " + summary.denoised() + " denoised");
    IJ.log(TITLE + ": " + summary);
    // A message box would hold up a macro that runs overnight.
    if (interactive && !summary.isComplete()) {
      IJ.showMessage(TITLE, "Files that failed: " + summary.failed() + ". The Log says why.");
    } else if (interactive && log.notices.get() > 0) {
      String count = Values.count(log.notices.get(), "notice");
      NoticeWindow.show(
          TITLE + ": please note",
          Collections.singletonList(
              "The Log has " + count + " on these files. Read them before you measure."),
          null);
    }
  }

  /** Progress goes to the status bar, and what needs attention to the Log. */
  private static final class Log extends ProgressBar implements RunLog {
    final AtomicInteger notices = new AtomicInteger();

    /** Null for a macro, whose author knows the options by their keys. */
    private final @Nullable OptionLabels labels;

    Log(@Nullable OptionLabels labels) {
      this.labels = labels;
    }

    @Override
    public Notice.OptionWords words() {
      return labels == null ? Notice.OptionWords.KEYS : labels;
    }

    @Override
    public void status(String line) {
      if (GraphicsEnvironment.isHeadless()) {
        notice(line);
      } else {
        IJ.showStatus(TITLE + ": " + line);
      }
    }

    @Override
    public void notice(String sentence) {
      notices.incrementAndGet();
      IJ.log(TITLE + ": " + sentence);
    }

    @Override
    public void error(String line) {
      notice("failed: " + (labels == null ? line : labels.of(line)));
    }
  }
}
