package tvpwl.job.option;

import static tvpwl.job.option.Option.Page.FRONT;
import static tvpwl.job.option.Option.Page.MODEL;
import static tvpwl.job.option.Option.Page.NOISE;
import static tvpwl.job.option.Option.Page.OUTPUT;
import static tvpwl.job.option.Option.Page.PLANES;
import static tvpwl.job.option.Option.Page.SOLVER;
import static tvpwl.job.option.Option.Trait.MAIN;
import static tvpwl.job.option.Option.Trait.REMEMBERED;
import static tvpwl.job.option.ValueType.FILE_TO_OPEN;
import static tvpwl.job.option.ValueType.FILE_TO_SAVE;
import static tvpwl.job.option.ValueType.FLAG;
import static tvpwl.job.option.ValueType.FOLDER;
import static tvpwl.job.option.ValueType.INTEGER;
import static tvpwl.job.option.ValueType.NUMBER;
import static tvpwl.job.option.ValueType.OPTIONAL_INTEGER;
import static tvpwl.job.option.ValueType.OPTIONAL_NUMBER;
import static tvpwl.job.option.ValueType.TEXT;
import static tvpwl.job.option.ValueType.oneOf;
import static tvpwl.job.option.ValueType.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import tvpwl.Axes;
import tvpwl.Differences;
import tvpwl.Fit;
import tvpwl.HotPixels;
import tvpwl.Stripes;
import tvpwl.wording.Notices;

/**
 * Internal. The table of all options, in the order in which dialogs and help list them. A row has
 * the key, type, default, label, page and traits, then the meaning, and when it has an effect. Rows
 * may share a key if no command has both.
 *
 * <p>A new option takes a row here, and a line in {@link OptionValues#settings}. If all hosts share
 * the option, the job kinds that have it list it, and their Commands get a parameter of its name in
 * camel case, worded by {@link Captions}. Otherwise its host lists it.
 */
public final class Options {
  private static final List<Option<?>> TABLE = new ArrayList<>();

  private static final String WITHOUT_OVER_TV =
      "unless gamma comes from over-TV, as it does in the paper's recipe";

  // What a batch works on.
  public static final Option<String> INPUT =
      add("input", FOLDER, "", "Input folder", FRONT, MAIN)
          .means("The folder of images, with its subfolders.");
  public static final Option<String> OUTPUT_FOLDER =
      add("output", FOLDER, "", "Output folder", FRONT, MAIN)
          .means("Gets the same tree, and a record of the run.");
  public static final Option<String> FILTER =
      add("filter", TEXT, "", "Only names with", FRONT, MAIN)
          .means(
              "Text that a name must contain, or a pattern with * and ?; commas between several.");

  // What everybody decides.
  public static final Option<String> GAMMA_METHOD =
      add(
              "method",
              words("auto", "over-tv", "gradient"),
              "auto",
              Captions.GAMMA_METHOD,
              FRONT,
              MAIN,
              REMEMBERED)
          .means(Captions.GAMMA_METHOD_MEANS);
  public static final Option<String> BATCH_METHOD =
      add("method", words("tvpwl", "tv", "tgv"), "tvpwl", "Method", FRONT, MAIN, REMEMBERED)
          .means("The denoiser.");
  public static final Option<String> REFERENCE =
      add("reference", TEXT, "", Captions.REFERENCE, FRONT, MAIN).means(Captions.REFERENCE_MEANS);
  public static final Option<String> PRESET =
      add("preset", words("auto", "paper"), "auto", Captions.PRESET, FRONT, MAIN)
          .means(Captions.PRESET_MEANS);
  public static final Option<Boolean> WITH_PAPER =
      add("with_paper", FLAG, "false", Captions.WITH_PAPER, FRONT, MAIN, REMEMBERED)
          .means(Captions.WITH_PAPER_MEANS);
  public static final Option<Double> STRENGTH =
      add("strength", NUMBER, "1", Captions.STRENGTH, FRONT, MAIN, REMEMBERED)
          .means(Captions.STRENGTH_MEANS)
          .onlyIf(Options::usesStrength, Notices.STRENGTH_IS_IDLE);
  public static final Option<StackPlanes> STACK_PLANES =
      add("planes", oneOf(StackPlanes.values()), "slices", "The planes are", PLANES)
          .means(
              "What a stack without frames holds: slices, or the frames of a movie. While that is unknown,"
                  + " the automatic axes join its planes only if it has a slice spacing.");
  public static final Option<Axes> AXES =
      add("axes", oneOf(Axes.values()), "xy", Captions.AXES, FRONT, MAIN, REMEMBERED)
          .means(Captions.AXES_MEANS);
  public static final Option<HotPixels> HOT_PIXELS =
      add(
              "hot_pixels",
              oneOf(HotPixels.values()),
              "keep",
              Captions.HOT_PIXELS,
              FRONT,
              MAIN,
              REMEMBERED)
          .means(Captions.HOT_PIXELS_MEANS);
  public static final Option<Stripes> STRIPES =
      add("stripes", oneOf(Stripes.values()), "none", Captions.STRIPES, FRONT, MAIN)
          .means(Captions.STRIPES_MEANS);

  // Where to work. ImageJ takes a region from its windows, and a run on files from a ROI file.
  public static final Option<String> ROI =
      add("roi", words("selection", "manager", "none"), "selection", "Region", PLANES, MAIN)
          .means(
              "selection: inside the selection, if there is one with an area. manager: inside all"
                  + " the ROI Manager's ROIs, each at its position. none: the whole image.");
  public static final Option<String> ROI_FILE =
      add("roi", FILE_TO_OPEN, "", "ROI file", PLANES)
          .means("An ImageJ .roi or ROI .zip. Only the pixels inside change.");
  public static final Option<String> MASK =
      add("mask", TEXT, "", Captions.MASK, PLANES).means(Captions.MASK_MEANS);
  public static final Option<Boolean> CURRENT_PLANE =
      add("current_plane", FLAG, "false", "Current plane only", PLANES)
          .means(
              "Works on the current slice and frame, and on the current channel unless channels are given. The rest is copied.");
  public static final Option<String> CHANNELS =
      add("channels", TEXT, "all", Captions.CHANNELS, PLANES).means(Captions.CHANNELS_MEANS);
  public static final Option<String> SLICES =
      add("slices", TEXT, "all", Captions.SLICES, PLANES).means(Captions.SLICES_MEANS);
  public static final Option<String> FRAMES =
      add("frames", TEXT, "all", Captions.FRAMES, PLANES).means(Captions.FRAMES_MEANS);
  public static final Option<OptionalDouble> Z_SPACING =
      add("z_spacing", OPTIONAL_NUMBER, "auto", Captions.Z_SPACING, PLANES)
          .means(Captions.Z_SPACING_MEANS)
          .onlyIf(
              values -> !AXES.is(values, "xy") && !AXES.is(values, "xyt"),
              "unless {axes} includes z");
  public static final Option<Double> T_SPACING =
      add("t_spacing", NUMBER, "1", Captions.T_SPACING, PLANES, REMEMBERED)
          .means(Captions.T_SPACING_MEANS)
          .onlyIf(
              values -> AXES.is(values, "xyt") || AXES.is(values, "xyzt"),
              "unless {axes} includes t");

  // The noise.
  public static final Option<OptionalDouble> SIGMA =
      add("sigma", OPTIONAL_NUMBER, "auto", Captions.SIGMA, NOISE, MAIN)
          .means(Captions.SIGMA_MEANS)
          .onlyIf(Options::lacksTuning, "with a {tuning}");
  public static final Option<String> NOISE_ROI =
      add("noise_roi", TEXT, "none", "Measure noise in", NOISE)
          .means(
              "An empty background to measure the noise in: selection, or the name of a ROI in the"
                  + " ROI Manager. With none, the noise is estimated from the whole image.")
          .onlyIf(Options::lacksTuning, "with a {tuning}");
  public static final Option<String> NOISE_ROI_FILE =
      add("noise_roi", FILE_TO_OPEN, "", "Measure noise in", NOISE)
          .means("An ImageJ .roi or ROI .zip with no structure in it, where the noise is measured.")
          .onlyIf(Options::lacksTuning, "with a {tuning}");
  public static final Option<OptionalDouble> GAIN =
      add("gain", OPTIONAL_NUMBER, "", Captions.GAIN, NOISE)
          .means(Captions.GAIN_MEANS)
          .onlyIf(Options::lacksTuning, "with a {tuning}");
  public static final Option<OptionalDouble> OFFSET =
      add("offset", OPTIONAL_NUMBER, "", Captions.OFFSET, NOISE)
          .means(Captions.OFFSET_MEANS)
          .onlyIf(Options::usesCamera, "without {gain}, or with a {tuning}");
  public static final Option<OptionalDouble> READ_NOISE =
      add("read_noise", OPTIONAL_NUMBER, "", Captions.READ_NOISE, NOISE)
          .means(Captions.READ_NOISE_MEANS)
          .onlyIf(Options::usesCamera, "without {gain}, or with a {tuning}");
  public static final Option<String> TUNING =
      add("tuning", TEXT, "", Captions.TUNING, NOISE).means(Captions.TUNING_MEANS);
  public static final Option<String> FIT_ON =
      add("fit_on", FILE_TO_OPEN, "", "Fit on this file", NOISE)
          .means("Shares the fit of this file, in place of a typical one.");

  // The model.
  public static final Option<Fit> FIT =
      add("fit", oneOf(Fit.values()), "auto", Captions.FIT, MODEL, REMEMBERED)
          .means(Captions.FIT_MEANS)
          .presetTo("discrepancy", values -> isPaper(values) && !hasWeight(values));
  public static final Option<OptionalDouble> WEIGHT =
      add("weight", OPTIONAL_NUMBER, "", Captions.WEIGHT, MODEL).means(Captions.WEIGHT_MEANS);
  public static final Option<String> GAMMA =
      add("gamma", ValueType.GAMMA, "auto", Captions.GAMMA, MODEL, MAIN, REMEMBERED)
          .means(Captions.GAMMA_MEANS)
          .presetTo("over-tv", Options::isPaper)
          .onlyIf(Options::usesTvpwl, "on TV and TGV");
  public static final Option<OptionalDouble> LAMBDA =
      add("lambda", OPTIONAL_NUMBER, "auto", Captions.LAMBDA, MODEL)
          .means(Captions.LAMBDA_MEANS)
          .onlyIf(Options::usesOverTv, WITHOUT_OVER_TV);
  public static final Option<Double> RHO =
      add("rho", NUMBER, "2", Captions.RHO, MODEL, REMEMBERED)
          .means(Captions.RHO_MEANS)
          .onlyIf(Options::usesOverTv, WITHOUT_OVER_TV);
  public static final Option<Differences> DIFFERENCES =
      add(
              "differences",
              oneOf(Differences.values()),
              "central",
              Captions.DIFFERENCES,
              MODEL,
              REMEMBERED)
          .means(Captions.DIFFERENCES_MEANS)
          .onlyIf(
              values -> usesOverTv(values) || GAMMA_METHOD.is(values, "gradient"), WITHOUT_OVER_TV);
  public static final Option<Double> BETA =
      add("beta", NUMBER, "1.25", Captions.BETA, MODEL, REMEMBERED)
          .means(Captions.BETA_MEANS)
          .onlyIf(
              values -> !values.containsKey(BATCH_METHOD.key) || BATCH_METHOD.is(values, "tgv"),
              "on TV and TVpwL");

  // The solver.
  public static final Option<Double> TOLERANCE =
      add("tolerance", NUMBER, "0.01", Captions.TOLERANCE, SOLVER, REMEMBERED)
          .means(Captions.TOLERANCE_MEANS);
  public static final Option<Integer> MAX_ITERATIONS =
      add("max_iterations", INTEGER, "20000", Captions.MAX_ITERATIONS, SOLVER, REMEMBERED)
          .means(Captions.MAX_ITERATIONS_MEANS);
  public static final Option<OptionalInt> THREADS =
      add("threads", OPTIONAL_INTEGER, "auto", Captions.THREADS, SOLVER, REMEMBERED)
          .means(Captions.THREADS_MEANS);

  // The outputs, and where they go.
  public static final Option<String> OUTPUT_TYPE =
      add(
              "output_type",
              words("same", "float", "auto"),
              "same",
              Captions.OUTPUT_TYPE,
              OUTPUT,
              MAIN,
              REMEMBERED)
          .means(Captions.OUTPUT_TYPE_MEANS);
  public static final Option<Boolean> REMOVED =
      add("removed", FLAG, "false", Captions.REMOVED, OUTPUT, REMEMBERED)
          .means(Captions.REMOVED_MEANS);
  public static final Option<Boolean> GAMMA_MAP =
      add("gamma_map", FLAG, "false", Captions.GAMMA_MAP, OUTPUT, REMEMBERED)
          .means(Captions.GAMMA_MAP_MEANS)
          .onlyIf(Options::usesTvpwl, "on TV and TGV");
  public static final Option<Boolean> SIGMA_MAP =
      add("sigma_map", FLAG, "false", Captions.SIGMA_MAP, OUTPUT, MAIN, REMEMBERED)
          .means(Captions.SIGMA_MAP_MEANS);
  public static final Option<Boolean> JUMPS =
      add("jumps", FLAG, "false", Captions.JUMPS, OUTPUT, REMEMBERED)
          .means(Captions.JUMPS_MEANS)
          .onlyIf(Options::usesTvpwl, "on TV and TGV");
  public static final Option<Boolean> PLOT =
      add("plot", FLAG, "false", Captions.PLOT, OUTPUT, REMEMBERED).means(Captions.PLOT_MEANS);
  public static final Option<Boolean> IN_PLACE =
      add("in_place", FLAG, "false", "Replace the input", OUTPUT)
          .means(
              "Changes the image itself. Edit > Undo works on one plane or one composite, not on a stack.");
  public static final Option<String> SAVE_TO =
      add("save_to", FILE_TO_SAVE, "", "Write to file", OUTPUT)
          .means(
              "Writes the result to this TIFF file and opens it as a virtual stack, so that it need not fit in memory.");
  public static final Option<Boolean> OVERWRITE_SAVED =
      add("overwrite", FLAG, "false", "Replace that file", OUTPUT)
          .means("Lets the result replace a file that exists.")
          .onlyIf(values -> !SAVE_TO.isDefault(values), "without {save_to}");
  public static final Option<Boolean> OVERWRITE =
      add("overwrite", FLAG, "false", "Overwrite", OUTPUT)
          .means("Allows replacing an output. An input is never replaced.");
  public static final Option<String> COMPRESSION =
      add("compression", words("none", "deflate"), "none", "Compression", OUTPUT, REMEMBERED)
          .means("Of TIFF output. Deflate loses nothing.");

  public static final Option<String> OUTPUT_FORMAT =
      add(
              "output_format",
              words("same", "tiff", "zarr"),
              "same",
              "Output format",
              OUTPUT,
              REMEMBERED)
          .means("same keeps each file's format where that can be written, and else gives TIFF.");
  public static final Option<String> ZARR_VERSION =
      add(
              "zarr_version",
              words("auto", "0.4", "0.5"),
              "auto",
              "OME-Zarr version",
              OUTPUT,
              REMEMBERED)
          .means("Of OME-Zarr output; auto is that of the input, or 0.4.");
  public static final Option<String> PART_SIZE =
      add("part_size", TEXT, "", "Part size", OUTPUT)
          .means("X,Y,Z: the pixels of a volume that are denoised and written together.");

  // How a batch runs.
  public static final Option<String> SHARD =
      add("shard", TEXT, "", "Shard", OUTPUT)
          .means("I/N works on share I, from 0, of N shares of the files or parts.");
  public static final Option<Boolean> SHARED_FIT =
      add("shared_fit", FLAG, "false", "Same fit for all files", FRONT, MAIN, REMEMBERED)
          .means(
              "Fits the camera's noise and the strength once for all files. A dimmer file still loses more detail.");
  public static final Option<Boolean> BATCH_OVERWRITE =
      add("overwrite", FLAG, "false", "Replace other files", FRONT, MAIN)
          .means(
              "Allows replacing files that no batch wrote from this input. An input is never replaced.");
  public static final Option<Boolean> REDO =
      add("redo", FLAG, "false", "Redo other versions' results", FRONT, MAIN)
          .means("Also does again what another version has finished, and replaces it.");
  public static final Option<Boolean> CHECK =
      add("check", FLAG, "false", "Check", FRONT, MAIN)
          .means(
              "Denoises nothing. Lists the files that are missing, failed or out of date, and exits with 1 if there are any.");

  private Options() {}

  private static <T> Option<T> add(
      String key,
      ValueType<T> type,
      String defaultValue,
      String label,
      Option.Page page,
      Option.Trait... traits) {
    Option<T> option = new Option<>(key, type, defaultValue, label, page, traits);
    TABLE.add(option);
    return option;
  }

  /** Some options and some more, each once and in the table's order. */
  public static List<Option<?>> inOrder(Collection<Option<?>> some, Option<?>... more) {
    List<Option<?>> all = new ArrayList<>(TABLE);
    all.removeIf(option -> !some.contains(option) && !Arrays.asList(more).contains(option));
    return all;
  }

  /** The values, without any that is the default of one of these options. */
  public static Map<String, String> withoutDefaults(
      Map<String, String> values, List<Option<?>> options) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    for (Option<?> option : options) {
      if (option.isDefault(values)) {
        changed.remove(option.key);
      }
    }
    return changed;
  }

  private static boolean isPaper(Map<String, String> values) {
    return PRESET.is(values, "paper");
  }

  private static boolean hasWeight(Map<String, String> values) {
    return !Values.isUnset(WEIGHT.text(values));
  }

  /** A weight leaves the strength only the pilot to act on. Only TVpwL has γ, and so a pilot. */
  private static boolean usesStrength(Map<String, String> values) {
    if (GAMMA_METHOD.is(values, "over-tv") || GAMMA_METHOD.is(values, "gradient")) {
      return false;
    }
    boolean hasGamma = values.containsKey(GAMMA.key) && usesTvpwl(values);
    return !hasWeight(values)
        || WITH_PAPER.is(values, "true")
        || (hasGamma && (Values.isUnset(GAMMA.text(values)) || GAMMA.is(values, "pilot")));
  }

  private static boolean lacksTuning(Map<String, String> values) {
    return Values.isUnset(TUNING.text(values));
  }

  private static boolean usesCamera(Map<String, String> values) {
    return lacksTuning(values) && !Values.isUnset(GAIN.text(values));
  }

  /** A batch's dialog has the options of all three methods. */
  private static boolean usesTvpwl(Map<String, String> values) {
    return BATCH_METHOD.isDefault(values);
  }

  private static boolean usesOverTv(Map<String, String> values) {
    return GAMMA_METHOD.is(values, "over-tv")
        || WITH_PAPER.is(values, "true")
        || (usesTvpwl(values) && GAMMA.is(values, "over-tv"));
  }
}
