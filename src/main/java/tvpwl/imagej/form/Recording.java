package tvpwl.imagej.form;

import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.Map;
import tvpwl.command.option.Option;
import tvpwl.command.option.OptionText;

/**
 * Writes a finished command to ImageJ's Recorder. The Recorder's own way escapes neither quotes nor
 * brackets, and answers an accent with a line that is no macro code.
 */
final class Recording {
  private Recording() {}

  static void record(Form form, Map<String, String> values) {
    if (form.command.equals(Recorder.getCommand())) {
      Recorder.disableCommandRecording();
      Recorder.recordString(line(form, values, Recorder.scriptMode()) + "\n");
    }
  }

  /** There is always an option: a line with none would open the dialog. */
  static String line(Form form, Map<String, String> values, boolean script) {
    Map<String, String> shown = new LinkedHashMap<>();
    for (Option option : form.options) {
      String value = values.getOrDefault(option.key(), option.defaultValue());
      if (!Form.isDefault(option, value) || (option.isMain() && !value.isEmpty())) {
        shown.put(option.key(), value);
      }
    }
    if (shown.isEmpty()) {
      Option last = form.options.get(form.options.size() - 1);
      shown.put(last.key(), last.defaultValue());
    }
    String line = OptionText.macroLine(form.command, shown);
    return script ? "IJ.run(imp, " + line.substring("run(".length()) : line;
  }
}
