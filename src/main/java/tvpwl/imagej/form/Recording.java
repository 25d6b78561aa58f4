package tvpwl.imagej.form;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionText;

/**
 * Writes a finished command to ImageJ's Recorder. The Recorder's own way escapes neither quotes nor
 * brackets, and answers an accent with a line that is no macro code.
 *
 * <p>The Recorder notes each image that comes to the front, unless it has a command under way. So
 * it has none while the dialog is open, and has this one until the new windows have come to rest.
 */
final class Recording {
  private static final int REST_MILLIS = 300;
  private static final int MOST_WAITS = 10;

  private final Form form;
  private boolean recorded;

  Recording(Form form) {
    this.form = form;
    recorded = form.command.equals(Recorder.getCommand());
  }

  /** What the user does beside the dialog is recorded as usual. */
  void dialogOpens() {
    if (recorded) {
      Recorder.disableCommandRecording();
    }
  }

  /** Meanwhile the user may have opened or closed the Recorder, and gone on to another image. */
  void workStarts() {
    ImagePlus image = form.image;
    if (Recorder.record) {
      // The Recorder declines for a macro that is not to be recorded.
      Recorder.setCommand(form.command);
    }
    recorded = Recorder.record && form.command.equals(Recorder.getCommand());
    if (recorded
        && image != null
        && !Objects.equals(image.getWindow(), WindowManager.getCurrentWindow())) {
      WindowManager.setCurrentWindow(image.getWindow());
      String title = OptionText.literal(image.getTitle());
      Recorder.recordString(
          Recorder.scriptMode()
              ? "imp = WindowManager.getImage(" + title + ");\n"
              : "selectImage(" + title + ");\n");
    }
  }

  void finish(Map<String, String> values) {
    if (!recorded) {
      return;
    }
    Recorder.recordString(line(form, values, Recorder.scriptMode()) + "\n");
    for (int wait = 0; wait < MOST_WAITS; wait++) {
      ImageWindow front = WindowManager.getCurrentWindow();
      IJ.wait(REST_MILLIS);
      if (Objects.equals(front, WindowManager.getCurrentWindow())) {
        break;
      }
    }
    if (form.command.equals(Recorder.getCommand())) {
      Recorder.disableCommandRecording();
    }
  }

  /** There is always an option: a line with none would open the dialog. */
  static String line(Form form, Map<String, String> values, boolean script) {
    Map<String, String> shown = new LinkedHashMap<>();
    for (Option<?> option : form.options) {
      String value = option.text(values);
      if (!option.isDefault(values) || (option.isMain() && !value.isEmpty())) {
        shown.put(option.key, value);
      }
    }
    if (shown.isEmpty()) {
      Option<?> last = form.options.get(form.options.size() - 1);
      shown.put(last.key, last.defaultValue);
    }
    String line = OptionText.macroLine(form.command, shown);
    return script ? "IJ.run(imp, " + line.substring("run(".length()) : line;
  }
}
