package tvpwl.imagej.form;

import ij.Prefs;
import java.util.Map;
import tvpwl.command.option.Option;

/** A dialog's last values, in ImageJ's preferences. Macros never read them. */
final class Remembered {
  /** The number is the version of this layout: one preference for each option that was changed. */
  private static final String PREFIX = "tvpwl.1.";

  private Remembered() {}

  static Map<String, String> load(Form form) {
    Map<String, String> values = form.defaults();
    values.replaceAll((key, initial) -> Prefs.get(name(form, key), initial));
    return values;
  }

  static void store(Form form, Map<String, String> values) {
    for (Option option : form.options) {
      String value = values.get(option.key());
      Prefs.set(name(form, option.key()), Form.isDefault(option, value) ? null : value);
    }
  }

  private static String name(Form form, String key) {
    return PREFIX + form.title().replace(' ', '_') + "." + key;
  }
}
