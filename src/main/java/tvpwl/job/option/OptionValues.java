package tvpwl.job.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import tvpwl.Camera;
import tvpwl.Gamma;
import tvpwl.InvalidSettingException;
import tvpwl.Method;
import tvpwl.Selection;
import tvpwl.Settings;
import tvpwl.Tuning;
import tvpwl.image.Shape;
import tvpwl.wording.Notice;

/**
 * Internal. The values of some options. Immutable.
 *
 * <p>What the user <i>gave</i> is kept apart from what the program <i>resolved</i> an automatic
 * value to. A run uses the resolved value, and advice speaks of the given one. An option that is
 * not among the options has its default.
 */
public final class OptionValues {
  private final List<Option<?>> options;

  /** The text of each of the options, by key, with defaults filled in. */
  private final Map<String, String> given = new LinkedHashMap<>();

  private final Map<String, String> resolved;

  /** Takes these options' texts from a map by key, and ignores its other keys. */
  public OptionValues(List<Option<?>> options, Map<String, String> texts) {
    this(Options.inOrder(options), texts, Collections.emptyMap());
  }

  private OptionValues(
      List<Option<?>> options, Map<String, String> texts, Map<String, String> resolved) {
    this.options = options;
    this.resolved = resolved;
    options.forEach(option -> given.put(option.key, option.text(texts)));
  }

  /** The same values, as if the user had given this text for an option. */
  public OptionValues with(Option<?> option, String text) {
    return new OptionValues(options, plus(given, option, text), resolved);
  }

  /** The same values, with what an option came to. A value that is not automatic stays. */
  public OptionValues resolving(Option<?> option, String text) {
    return Values.isUnset(text(option))
        ? new OptionValues(options, given, plus(resolved, option, text))
        : this;
  }

  private static Map<String, String> plus(
      Map<String, String> texts, Option<?> option, String text) {
    Map<String, String> more = new LinkedHashMap<>(texts);
    more.put(option.key, text);
    return more;
  }

  private String text(Option<?> option) {
    return options.contains(option)
        ? resolved.getOrDefault(option.key, option.text(given))
        : option.defaultValue;
  }

  /** The value in effect; throws {@link InvalidSettingException} if its text is no such value. */
  public <T> T get(Option<T> option) {
    return option.read(text(option));
  }

  /** Whether the user gave an option another value than its default. */
  public boolean isGiven(Option<?> option) {
    return options.contains(option) && !option.isDefault(given);
  }

  /** What the automatic options came to, by key. */
  public Map<String, String> resolved() {
    return Collections.unmodifiableMap(resolved);
  }

  /** The texts that repeat the run, by key: of each of some options that was given or resolved. */
  public Map<String, String> stated(List<Option<?>> some) {
    Map<String, String> stated = new LinkedHashMap<>();
    for (Option<?> option : some) {
      if (isGiven(option) || resolved.containsKey(option.key)) {
        stated.put(option.key, text(option));
      }
    }
    return stated;
  }

  /** A notice for each option that was given, and yet changes nothing. */
  public List<Notice> idle() {
    List<Notice> notices = new ArrayList<>();
    for (Option<?> option : options) {
      if (isGiven(option) && !option.hasEffect(given)) {
        notices.add(option.whyIdle());
      }
    }
    return notices;
  }

  /** Checks all that can be checked without an image; throws {@link InvalidSettingException}. */
  public void validate() {
    options.forEach(this::get);
    settings(Method.TVPWL).build();
    int any = Integer.MAX_VALUE;
    chosenPlanes(Selection.ALL, new Shape(any, any, any, any, any), 1);
  }

  /** The settings for a method. The options' defaults are also the API's. */
  public Settings.Builder settings(Method method) {
    Settings.Builder builder = Settings.builder(method);
    get(Options.THREADS).ifPresent(builder::threads);
    builder.strength(get(Options.STRENGTH)).fit(get(Options.FIT)).beta(get(Options.BETA));
    builder.axes(get(Options.AXES)).tSpacing(get(Options.T_SPACING));
    builder.hotPixels(get(Options.HOT_PIXELS)).stripes(get(Options.STRIPES));
    builder.rho(get(Options.RHO)).differences(get(Options.DIFFERENCES));
    builder.tolerance(get(Options.TOLERANCE)).maxIterations(get(Options.MAX_ITERATIONS));
    builder.history(get(Options.PLOT));
    get(Options.SIGMA).ifPresent(builder::sigma);
    get(Options.WEIGHT).ifPresent(builder::weight);
    get(Options.LAMBDA).ifPresent(builder::lambda);
    get(Options.Z_SPACING).ifPresent(builder::zSpacing);
    camera().ifPresent(builder::camera);
    String tuning = get(Options.TUNING);
    if (!Values.isUnset(tuning)) {
      builder.tuning(
          Arrays.stream(tuning.split(",", -1)).map(Tuning::parse).collect(Collectors.toList()));
    }
    return builder.gamma(gamma());
  }

  private Gamma gamma() {
    if (!options.contains(Options.GAMMA_METHOD)) {
      return GammaText.parse(get(Options.GAMMA));
    }
    String name = get(Options.GAMMA_METHOD);
    return name.equals("gradient")
        ? Gamma.gradient()
        : name.equals("auto") ? Gamma.pilot() : Gamma.overTv();
  }

  private Optional<Camera> camera() {
    OptionalDouble gain = get(Options.GAIN);
    OptionalDouble offset = get(Options.OFFSET);
    OptionalDouble readNoise = get(Options.READ_NOISE);
    if (gain.isPresent()) {
      return Optional.of(new Camera(gain.getAsDouble(), offset.orElse(0), readNoise.orElse(0)));
    }
    if (offset.isPresent() || readNoise.isPresent()) {
      throw (offset.isPresent() ? Options.OFFSET : Options.READ_NOISE)
          .refusal("needs the camera's gain too");
    }
    return Optional.empty();
  }

  /**
   * The part of a selection in the chosen channels, slices and frames. It refuses a range that the
   * shape lacks.
   *
   * @param steps how many of the shape's channels are one channel to the user, as lifetime bins are
   */
  public Selection chosenPlanes(Selection selection, Shape shape, int steps) {
    IntPredicate c = positions(Options.CHANNELS, shape.channels() / steps);
    IntPredicate z = positions(Options.SLICES, shape.slices());
    IntPredicate t = positions(Options.FRAMES, shape.frames());
    return (channel, slice, frame) ->
        c.test(channel / steps) && z.test(slice) && t.test(frame)
            ? selection.areas(channel, slice, frame)
            : Collections.emptyList();
  }

  private IntPredicate positions(Option<String> range, int count) {
    return Values.positions(range.key, get(range), count);
  }
}
