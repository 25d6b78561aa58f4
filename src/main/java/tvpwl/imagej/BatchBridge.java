package tvpwl.imagej;

import ij.IJ;
import ij.Prefs;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import tvpwl.batch.Batch;
import tvpwl.batch.BatchDenoise;
import tvpwl.batch.BatchLog;
import tvpwl.batch.BatchOptions;
import tvpwl.batch.BatchSummary;
import tvpwl.batch.BioFormatsOpener;
import tvpwl.batch.FileJob;
import tvpwl.command.option.Option;
import tvpwl.command.option.Values;
import tvpwl.imagej.form.Failures;
import tvpwl.imagej.form.Form;
import tvpwl.imagej.form.NoticeWindow;
import tvpwl.imagej.form.PlainWords;
import tvpwl.imagej.form.ProgressBar;
import tvpwl.imagej.form.Prompt;

/** Runs Batch Denoise from its dialog or from a macro. */
final class BatchBridge {
  private static final String TITLE = BatchDenoise.NAME.replace("...", "");

  /** Those of all methods, by key. One that the chosen method lacks must keep its default. */
  private final Map<String, Option> options = new LinkedHashMap<>();

  private BatchBridge() {
    List<Option> all =
        new ArrayList<>(
            Arrays.asList(BatchOptions.INPUT, BatchOptions.OUTPUT, BatchOptions.FILTER));
    all.add(BatchOptions.METHOD);
    BatchOptions.METHOD
        .choices()
        .forEach(method -> all.addAll(BatchOptions.operation(method).options()));
    all.addAll(BatchOptions.OWN);
    all.stream().filter(option -> !option.isFlag()).forEach(o -> options.putIfAbsent(o.key(), o));
    all.forEach(option -> options.putIfAbsent(option.key(), option));
  }

  static void run() {
    Failures.guard(BatchDenoise.NAME, () -> new BatchBridge().prompt());
  }

  private void prompt() {
    Form form =
        new Form(BatchDenoise.NAME, BatchDenoise.DESCRIPTION, new ArrayList<>(options.values()))
            .checkedBy(values -> read(values).validate())
            .presentedBy(
                option ->
                    option.key().matches("sigma|gamma")
                        ? option.shown(option.defaultValue(), false)
                        : option)
            .browse(BatchOptions.INPUT.key(), Form.Browse.FOLDER)
            .browse(BatchOptions.OUTPUT.key(), Form.Browse.FOLDER);
    for (Option file : Arrays.asList(BatchOptions.FIT_ON, FileJob.ROI, FileJob.NOISE_ROI)) {
      form.browse(file.key(), Form.Browse.FILE_TO_OPEN);
    }
    boolean watched = Prompt.wantsDialog();
    Prompt.run(
        form,
        values -> {
          execute(
              read(values), new Log(watched ? new PlainWords(form)::of : text -> text), watched);
          return values;
        });
  }

  private BatchOptions read(Map<String, String> values) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    options.forEach(
        (key, option) -> {
          if (Values.trim(values.getOrDefault(key, "")).equalsIgnoreCase(option.defaultValue())) {
            changed.remove(key);
          }
        });
    return new BatchOptions(changed);
  }

  private static void execute(BatchOptions options, Log log, boolean watched) {
    BatchSummary summary;
    try {
      summary = new Batch(options, new BioFormatsOpener(), Prefs.getThreads(), log).run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    IJ.showProgress(1.0);
    IJ.showStatus(TITLE + ": " + summary.denoised() + " denoised");
    IJ.log(TITLE + ": " + summary);
    // A message box would hold up a macro that runs overnight.
    if (watched && !summary.isComplete()) {
      IJ.showMessage(TITLE, "Files that failed: " + summary.failed() + ". The Log says why.");
    } else if (watched && log.notices.get() > 0) {
      String count = Wording.count(log.notices.get(), "notice");
      NoticeWindow.show(
          TITLE + ": please note",
          Collections.singletonList(
              "The Log has " + count + " on these files. Read them before you measure."),
          null);
    }
  }

  /** Progress goes to the status bar, and what needs attention to the Log. */
  private static final class Log extends ProgressBar implements BatchLog {
    final AtomicInteger notices = new AtomicInteger();
    private final UnaryOperator<String> wording;

    Log(UnaryOperator<String> wording) {
      this.wording = wording;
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
      IJ.log(TITLE + ": " + wording.apply(sentence));
    }

    @Override
    public void error(String line) {
      notice("failed: " + line);
    }
  }
}
