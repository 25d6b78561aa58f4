package tvpwl.imagej.form;

import ij.Prefs;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tvpwl.command.option.GammaOptions;
import tvpwl.command.option.Option;

/** A dialog's last values, in ImageJ's preferences. Macros never read them. */
final class Remembered {
  /** The number is the version of this layout: one preference for each option that was changed. */
  private static final String PREFIX = "tvpwl.1.";

  /**
   * The options that destroy nothing and suit the next image as well. Paths, titles, ranges, ROIs
   * and values in one image's units do not, and are dropped even where the preferences hold them.
   */
  private static final List<String> HARMLESS =
      Arrays.asList(
          ("method strength axes hot_pixels stripes output_type fit beta rho differences t_spacing"
                  + " gain offset read_noise tolerance max_iterations threads removed gamma_map"
                  + " jumps plot shared_fit compression")
              .split(" "));

  private Remembered() {}

  static Map<String, String> load(Form form) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Option option : form.inDialog()) {
      String stored = Prefs.get(name(form, option), null);
      values.put(option.key(), keeps(option, stored) ? stored : option.defaultValue());
    }
    return values;
  }

  static void store(Form form, Map<String, String> values) {
    for (Option option : form.inDialog()) {
      String value = values.get(option.key());
      Prefs.set(name(form, option), keeps(option, value) ? value : null);
    }
  }

  private static boolean keeps(Option option, @Nullable String value) {
    if (value == null || Form.isDefault(option, value)) {
      return false;
    }
    return option.key().equals("gamma")
        ? GammaOptions.isKeyword(value)
        : HARMLESS.contains(option.key());
  }

  private static String name(Form form, Option option) {
    return PREFIX + form.title().replace(' ', '_') + "." + option.key();
  }
}
