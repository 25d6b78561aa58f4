package tvpwl.imagej;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import tvpwl.command.Denoise;
import tvpwl.command.EstimateGamma;
import tvpwl.command.Operation;
import tvpwl.command.Smoothing;
import tvpwl.command.option.Option;
import tvpwl.command.option.Values;

/** The options that exist only inside ImageJ. */
final class HostOptions {
  static final String SELECTION = "selection";
  static final String MANAGER = "manager";
  static final String NONE = "none";

  static final Option ROI =
      new Option(
          "roi",
          "Region",
          "selection: inside the selection, if there is one with an area. manager: inside all the ROI Manager's"
              + " ROIs, each at its position. none: the whole image.",
          SELECTION,
          Arrays.asList(SELECTION, MANAGER, NONE),
          true);
  static final Option NOISE_ROI =
      new Option(
          "noise_roi",
          "Measure noise in",
          "An empty background to measure the noise in: selection, or the name of a ROI in the ROI"
              + " Manager. With none, the noise is estimated from the whole image.",
          NONE,
          Collections.emptyList(),
          false);
  static final Option CURRENT_PLANE =
      flag(
          "current_plane",
          "Current plane only",
          "Works on the current slice and frame, and on the current channel unless channels are"
              + " given. The rest is copied.");
  static final Option IN_PLACE =
      flag(
          "in_place",
          "Replace the input",
          "Changes the image itself. Edit > Undo works on one plane or one composite, not on a"
              + " stack.");
  static final Option SAVE_TO =
      new Option(
          "save_to",
          "Write to file",
          "Writes the result to this TIFF file and opens it as a virtual stack, so that it need not"
              + " fit in memory.",
          "",
          Collections.emptyList(),
          false);
  static final Option OVERWRITE =
      flag("overwrite", "Replace that file", "Lets the result replace a file that exists.");

  /** What a dialog starts with; the rest keeps its order. */
  private static final List<String> FIRST =
      Arrays.asList(
          "method",
          "reference",
          "strength",
          "sigma",
          "gamma",
          "axes",
          "hot_pixels",
          "stripes",
          "roi");

  private HostOptions() {}

  private static Option flag(String key, String label, String description) {
    return new Option(key, label, description, "false", Arrays.asList("false", "true"), false);
  }

  /** A Command's own options and these, in the dialog's order. */
  static List<Option> with(Operation operation) {
    List<Option> options = new ArrayList<>();
    if (operation instanceof Smoothing) {
      Collections.addAll(options, ROI, CURRENT_PLANE);
    }
    options.addAll(operation.options());
    options.add(NOISE_ROI);
    if (operation instanceof Denoise) {
      options.add(IN_PLACE);
    }
    if (makesOneImage(operation)) {
      Collections.addAll(options, SAVE_TO, OVERWRITE);
    }
    options.sort(Comparator.comparingInt(HostOptions::rank));
    return options;
  }

  static boolean makesOneImage(Operation operation) {
    return operation instanceof Denoise || operation instanceof EstimateGamma;
  }

  private static int rank(Option option) {
    int index = FIRST.indexOf(option.key());
    return index < 0 ? FIRST.size() : index;
  }

  /** The option's text, which is its default where the Command does not have it. */
  static String text(Option option, Map<String, String> values) {
    return Values.trim(values.getOrDefault(option.key(), option.defaultValue()));
  }

  static boolean isSet(Option flag, Map<String, String> values) {
    return Values.flag(flag.key(), text(flag, values));
  }
}
