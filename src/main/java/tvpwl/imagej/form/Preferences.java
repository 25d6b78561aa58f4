package tvpwl.imagej.form;

import ij.Prefs;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tvpwl.job.option.Option;
import tvpwl.job.option.Values;

/** A dialog's last values, in ImageJ's preferences. Macros never read them. */
final class Preferences {
  /** The number is the version of this layout: one preference for each option that was changed. */
  private static final String PREFIX = "tvpwl.1.";

  private Preferences() {}

  static Map<String, String> load(Form form) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Option<?> option : form.options) {
      String stored = form.opening.isEmpty() ? Prefs.get(name(form, option), null) : null;
      String value = keeps(form, option, stored) ? stored : form.initial(option);
      values.put(option.key, form.opening.getOrDefault(option.key, value));
    }
    return values;
  }

  static void store(Form form, Map<String, String> values) {
    for (Option<?> option : form.options) {
      String value = values.get(option.key);
      Prefs.set(name(form, option), keeps(form, option, value) ? value : null);
    }
  }

  /** What is not to be remembered is dropped even where the preferences hold it. */
  private static boolean keeps(Form form, Option<?> option, @Nullable String value) {
    return value != null
        && option.remembers(value)
        && !Values.trim(value).equalsIgnoreCase(form.initial(option));
  }

  private static String name(Form form, Option<?> option) {
    return PREFIX + form.title().replace(' ', '_') + "." + option.key;
  }
}
