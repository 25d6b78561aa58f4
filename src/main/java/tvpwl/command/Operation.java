package tvpwl.command;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import tvpwl.Settings;
import tvpwl.command.option.Option;
import tvpwl.command.option.Values;
import tvpwl.image.ImgRaster;
import tvpwl.image.RasterImg;

/**
 * Internal. A Command on one image, which runs from a script or in any other {@link Host}.
 *
 * <p>Every option is a String parameter that the Command parses itself: SciJava's own conversion
 * turns a mistyped number into 0. The parameter {@code zSpacing} is the option {@code z_spacing}.
 */
@SuppressWarnings("UnusedVariable") // SciJava reads the outputs by reflection.
public abstract class Operation implements Command {
  @Parameter(persist = false, style = Option.SCRIPT)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> image;

  @Parameter(
      persist = false,
      required = false,
      style = Option.SCRIPT,
      description =
          "A letter of xyczt for each dimension. If empty: the image's own axes, or else xy or xyz.")
  private String imageAxes = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Threads",
      description = "The number of threads. It never changes the result.")
  private String threads = "auto";

  @Parameter(type = ItemIO.OUTPUT, description = "The figures, with tabs between the columns.")
  private String table = "";

  @Parameter(type = ItemIO.OUTPUT, description = "What the user should be told, a line each.")
  private String notices = "";

  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final List<Option> options = new ArrayList<>();
  private Runnable beforeRun = () -> {};

  Operation() {}

  /** The menu label, such as "TV Denoise...". */
  public final String name() {
    return getClass().getAnnotation(Plugin.class).name();
  }

  /** One sentence on what the Command does. */
  public final String description() {
    return getClass().getAnnotation(Plugin.class).description();
  }

  /** The options, the most specific first. */
  public final List<Option> options() {
    if (options.isEmpty()) {
      // SciJava's CommandInfo finds the same, but loads some thirty classes first.
      Operation defaults = Commands.create(name());
      for (Class<?> type = getClass(); type != Object.class; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          declare(field, defaults);
        }
      }
    }
    return Collections.unmodifiableList(options);
  }

  private void declare(Field field, Operation defaults) {
    Parameter parameter = field.getAnnotation(Parameter.class);
    if (parameter == null
        || parameter.type() == ItemIO.OUTPUT
        || parameter.style().equals(Option.SCRIPT)) {
      return;
    }
    StringBuilder key = new StringBuilder();
    for (char letter : field.getName().toCharArray()) {
      key.append(Character.isUpperCase(letter) ? "_" : "").append(Character.toLowerCase(letter));
    }
    fields.put(key.toString(), field);
    options.add(
        new Option(
            key.toString(),
            parameter.label(),
            parameter.description(),
            String.valueOf(ClassUtils.getValue(field, defaults)),
            Arrays.asList(parameter.choices()),
            parameter.style().equals(Option.MAIN)));
  }

  /** Sets an option by its macro key. {@link #validate} checks the value. */
  public final void set(String key, String value) {
    ClassUtils.setValue(field(key), this, value);
  }

  public final boolean has(String key) {
    options();
    return fields.containsKey(key);
  }

  public final String get(String key) {
    return String.valueOf(ClassUtils.getValue(field(key), this));
  }

  private Field field(String key) {
    options();
    Field field = fields.get(key);
    if (field == null) {
      String known = String.join(", ", fields.keySet());
      throw new InvalidSettingException(
          key, "is not an option of " + name().replace("...", "") + "; its options are " + known);
    }
    return field;
  }

  /** The options that differ from their defaults. */
  public final Map<String, String> changedValues() {
    Map<String, String> changed = new LinkedHashMap<>();
    for (Option option : options()) {
      if (!Values.trim(get(option.key())).equalsIgnoreCase(option.defaultValue())) {
        changed.put(option.key(), get(option.key()));
      }
    }
    return changed;
  }

  /** Checks all that can be checked without an image; throws {@link InvalidSettingException}. */
  public abstract void validate();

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
    notices = String.join("\n", outcome.notices());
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

  /** Reads the thread count; {@code fallback} serves where the user gave none. */
  final void applyThreads(Settings.Builder builder, int fallback) {
    builder.threads(Values.isUnset(threads) ? fallback : Values.integer("threads", threads));
  }

  /** The host's image, as the API takes it. */
  static Input input(Host host) {
    return host.describe(Input.of(new RasterImg(host.image()), ImgRaster.AXES));
  }
}
