package tvpwl.imagej.form;

import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.util.LinkedHashMap;
import java.util.Map;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionText;

/** Reads the option string of a macro's {@code run}, strictly. */
final class MacroOptions {
  private MacroOptions() {}

  static Map<String, String> read(Form form) {
    String text = Macro.getOptions();
    Map<String, String> values = new LinkedHashMap<>();
    for (Option<?> option : form.options) {
      // What is left empty here takes its default from the preset.
      values.put(option.key, option.followsPreset() ? "" : option.defaultValue);
    }
    OptionText.parse(text == null ? "" : text)
        .forEach(
            (key, value) -> {
              if (values.replace(key, resolve(value)) == null) {
                throw OptionText.unknownKey(key, form.command, values.keySet());
              }
            });
    return values;
  }

  /** As in ImageJ's own commands, {@code &name} is a macro variable, unless it is a title. */
  private static String resolve(String value) {
    Interpreter macro = Interpreter.getInstance();
    if (macro == null || !value.startsWith("&") || WindowManager.getImage(value) != null) {
      return value;
    }
    String text = macro.getStringVariable(value.substring(1));
    if (text != null) {
      return text;
    }
    double number = macro.getVariable2(value.substring(1));
    return Double.isNaN(number) ? value : Double.toString(number).replaceFirst("\\.0$", "");
  }
}
