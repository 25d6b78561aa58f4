package tvpwl.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import tvpwl.imagej.form.Failures;
import tvpwl.imagej.form.Form;
import tvpwl.imagej.form.NoticeWindow;
import tvpwl.imagej.form.OptionLabels;
import tvpwl.imagej.form.ProgressBar;
import tvpwl.imagej.form.Prompt;
import tvpwl.io.imageplus.ImagePlusRaster;
import tvpwl.job.JobKind;
import tvpwl.job.Outcome;
import tvpwl.wording.Notice;

/** Runs a job on the current image, from its options to its notices. */
final class Bridge {
  private final JobKind kind;
  private final String name;
  private final ImagePlus image;
  private final Form form;

  /** Whether the options come from a dialog, which needs an image that is on screen. */
  private final boolean interactive;

  private Bridge(String command, ImagePlus image) {
    kind = JobKind.labelled(command);
    this.image = image;
    name = command.replace("...", "");
    interactive = Prompt.wantsDialog() && image.getWindow() != null && !Interpreter.isBatchMode();

    form = new Form(command, kind.description, Request.options(kind)).checkedBy(this::request);
  }

  static void run(String command) {
    ImagePlus image = WindowManager.getCurrentImage();
    Failures.guard(
        command,
        () -> {
          if (image == null) {
            throw new IllegalArgumentException("There are no images open; open one first");
          }
          new Bridge(command, image).prompt();
        });
  }

  private void prompt() {
    // What no option can put right is refused before a dialog opens.
    input();
    if (interactive) {
      Prompt.run(ImageDialog.of(form, kind, image), this::execute);
    } else {
      Prompt.fromMacro(form, this::execute);
    }
  }

  private ImagePlusRaster input() {
    if (image.isLocked()) {
      throw locked();
    }
    return ImagePlusRaster.of(image);
  }

  private IllegalArgumentException locked() {
    return new IllegalArgumentException(
        "\"" + image.getTitle() + "\" is locked by another command; wait for that to end");
  }

  /** The image may change while the dialog is open, so each request reads it anew. */
  private Request request(Map<String, String> values) {
    return new Request(kind, input(), values);
  }

  private Map<String, String> execute(Map<String, String> values) {
    Request request = request(values);
    if (!image.lockSilently()) {
      throw locked();
    }
    try {
      return execute(request);
    } finally {
      image.unlock();
    }
  }

  private Map<String, String> execute(Request request) {
    IJ.showStatus(name + "... (Esc stops)");
    long start = System.nanoTime();
    Outcome outcome;
    List<ImagePlus> images;
    try (RunHost host = new RunHost(request, new ProgressBar())) {
      outcome = request.job.run(host);
      if (host.monitor().isCancelled()) {
        throw new CancellationException();
      }
      images = host.finish(outcome);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    IJ.showProgress(1.0);
    List<Notice> notices = outcome.notices();
    // A dialog's summary has said already that a line or a point is no selection.
    notices.removeIf(notice -> interactive && notice.equals(Regions.NO_AREA));
    ResultWindows windows = new ResultWindows(request, outcome, interactive);
    notices.addAll(windows.notices());
    Notice.OptionWords words = interactive ? new OptionLabels(form) : Notice.OptionWords.KEYS;
    notices.forEach(notice -> IJ.log(name + " (" + image.getTitle() + "): " + notice.text(words)));
    windows.show(images);
    // Which axes were chosen is nothing to act on.
    notices.removeIf(notice -> notice.kind() == Notice.Kind.AXES_CHOSEN);
    if (interactive && !notices.isEmpty()) {
      ImagePlus about = images.size() == 1 && !request.inPlace ? images.get(0) : image;
      List<String> texts =
          notices.stream().map(notice -> notice.text(words)).collect(Collectors.toList());
      NoticeWindow.show(name + ": please note", texts, about);
    }
    String how = Request.hasOneResult(kind) ? "; " + RunSummary.outcome(outcome.report()) : "";
    IJ.showStatus(String.format(Locale.ROOT, "%s: %.2f s%s", name, seconds, how));
    Map<String, String> resolved = new LinkedHashMap<>(request.values);
    resolved.putAll(outcome.values().resolved());
    return resolved;
  }
}
