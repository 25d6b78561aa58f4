package tvpwl.command;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.util.ClassUtils;
import tvpwl.Input;
import tvpwl.InvalidSettingException;
import tvpwl.Method;
import tvpwl.Settings;
import tvpwl.image.ImgRaster;
import tvpwl.image.RasterImg;
import tvpwl.job.option.Option;
import tvpwl.job.option.OptionText;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;
import tvpwl.wording.Notice;

/**
 * Internal. A Command on one image, which runs from a script or in any other {@link Host}.
 *
 * <p>Every option is a String parameter that its row of {@link Options} parses: SciJava's own
 * conversion turns a mistyped number into 0. The parameter {@code zSpacing} is the option {@code
 * z_spacing}. SciJava takes a label, description and choices from the annotation alone, so each
 * annotation repeats its row's, and {@code CommandServiceTest} holds the two equal.
 */
@SuppressWarnings("UnusedVariable") // Parameters are read by reflection.
public abstract class Operation implements Command {
  /** What a parameter starts with if its default depends on the preset. */
  static final String NOT_GIVEN = "";

  private static final Pattern CAPITAL = Pattern.compile("[A-Z]");

  @Parameter(persist = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> image;

  @Parameter(
      persist = false,
      required = false,
      description =
          "A letter of xyczt for each dimension. If empty: the image's own axes, or else xy or xyz.")
  private String imageAxes = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Threads",
      description = "The number of threads. It never changes the result.")
  private String threads = Options.THREADS.defaultValue;

  @Parameter(type = ItemIO.OUTPUT, description = "The figures, with tabs between the columns.")
  private String table = "";

  @Parameter(type = ItemIO.OUTPUT, description = "What the user should be told, a line each.")
  private String notices = "";

  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final List<Option<?>> options;
  private Runnable beforeRun = () -> {};

  Operation() {
    // SciJava's CommandInfo finds the same, but loads some thirty classes first.
    List<Option<?>> found = new ArrayList<>();
    for (Class<?> type = getClass(); type != Object.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        Option<?> option = Options.withKey(snakeCase(field.getName()));
        if (option != null && field.isAnnotationPresent(Parameter.class)) {
          fields.put(option.key, field);
          found.add(option);
        }
      }
    }
    options = Collections.unmodifiableList(Options.inOrder(found));
  }

  private static String snakeCase(String name) {
    return CAPITAL.matcher(name).replaceAll("_$0").toLowerCase(Locale.ROOT);
  }

  /** The menu label, such as "TV Denoise...". */
  public final String name() {
    return getClass().getAnnotation(Plugin.class).name();
  }

  /** One sentence on what the Command does. */
  public final String description() {
    return getClass().getAnnotation(Plugin.class).description();
  }

  public final List<Option<?>> options() {
    return options;
  }

  /** Sets an option by its macro key. {@link #validate} checks the value. */
  public final void set(String key, String value) {
    Field field = fields.get(key);
    if (field == null) {
      throw OptionText.unknownKey(key, name(), values().keySet());
    }
    ClassUtils.setValue(field, this, value);
  }

  /** An option's value, which is its default if this Command does not have it. */
  public final <T> T get(Option<T> option) {
    Field field = fields.get(option.key);
    if (field == null) {
      return option.read(option.defaultValue);
    }
    return option.followsPreset() ? option.in(values()) : option.read(text(field));
  }

  private String text(Field field) {
    return String.valueOf(ClassUtils.getValue(field, this));
  }

  /** The text of each option, by key. */
  public final Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    for (Option<?> option : options) {
      values.put(option.key, text(Objects.requireNonNull(fields.get(option.key))));
    }
    options.forEach(option -> values.put(option.key, option.text(values)));
    return values;
  }

  /** Those that differ from their defaults. */
  public final Map<String, String> changedValues() {
    return Options.withoutDefaults(values(), options);
  }

  /** The images that a run makes, the result first. */
  public abstract List<Product> products();

  /** Checks all that can be checked without an image; throws {@link InvalidSettingException}. */
  public final void validate() {
    options.forEach(this::get);
    settings(Method.TVPWL, null).build();
  }

  /** The settings that the options describe. Without a host, no image is opened. */
  Settings.Builder settings(Method method, @Nullable Host host) {
    return Settings.builder(method)
        .threads(get(Options.THREADS).orElse(host == null ? 1 : host.threads()));
  }

  /** Validates, and then runs in a host. After an exception the host discards what it created. */
  public abstract Outcome execute(Host host);

  /** Hands a script its output images. */
  abstract void collect(ScriptHost host, Outcome outcome);

  @Override
  public final void run() {
    beforeRun.run();
    ScriptHost host = new ScriptHost(givenImage(), Values.trim(imageAxes));
    offer(host);
    Outcome outcome = execute(host);
    table = outcome.table().toString();
    Options.idle(options, values()).forEach(outcome::addNotice);
    notices = outcome.notices().stream().map(Notice::text).collect(Collectors.joining("\n"));
    collect(host, outcome);
  }

  final RandomAccessibleInterval<? extends RealType<?>> givenImage() {
    if (image == null) {
      throw new InvalidSettingException("image", "must be given");
    }
    return image;
  }

  /** Sets a step that the next {@link #run} starts with. */
  final void beforeRun(Runnable step) {
    beforeRun =
        () -> {
          beforeRun = () -> {};
          step.run();
        };
  }

  /** Passes on the further images that a script gave. */
  void offer(ScriptHost host) {}

  /** The host's image, as the API takes it. */
  static Input input(Host host) {
    return host.describe(Input.of(new RasterImg(host.image()), ImgRaster.AXES));
  }
}
