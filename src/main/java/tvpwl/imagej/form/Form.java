package tvpwl.imagej.form;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tvpwl.command.option.Option;
import tvpwl.command.option.Values;

/**
 * Internal. A menu command's options, and how its dialog presents them. Values are maps from macro
 * keys to text.
 *
 * <pre>{@code
 * Failures.guard(command, () -> Prompt.run(new Form(command, about, options), values -> work(values)));
 * }</pre>
 */
public final class Form {
  /** What a button beside a text field lets the user pick. */
  public enum Browse {
    FILE_TO_OPEN,
    FILE_TO_SAVE,
    FOLDER
  }

  /** Shows the effect of the values while the dialog is open. */
  public interface Previewer {
    /**
     * Gives up any earlier preview and starts one, without waiting for it.
     *
     * @param status takes a few words on how it went, on any thread
     * @param failure takes what stopped it, on any thread
     */
    void start(Map<String, String> values, Consumer<String> status, Consumer<Throwable> failure);

    /** Takes the preview away, without waiting. */
    void clear();

    /** Takes the preview away, and waits until its work has stopped. */
    void finish();
  }

  final String command;
  final String description;
  final List<Option> options;
  final Map<String, Map<String, String>> suggestions = new HashMap<>();
  final Map<String, Browse> browsing = new HashMap<>();
  Consumer<Map<String, String>> check = values -> {};
  Function<Map<String, String>, List<String>> summary = values -> Collections.emptyList();
  @Nullable Previewer previewer;

  /** The command is its menu label; the dialog shows the options in their order. */
  public Form(String command, String description, List<Option> options) {
    this.command = command;
    this.description = description;
    this.options = new ArrayList<>(options);
  }

  /** Runs at each edit, so it must be quick. An exception keeps the dialog open. */
  public Form checkedBy(Consumer<Map<String, String>> quickCheck) {
    check = quickCheck;
    return this;
  }

  /** Lines above the fields, always equally many, that say what valid values will do. */
  public Form summarisedBy(Function<Map<String, String>, List<String>> lines) {
    summary = lines;
    return this;
  }

  public Form previewedBy(Previewer preview) {
    previewer = preview;
    return this;
  }

  /** Puts a menu beside a text field. Choosing a label types its value. */
  public Form suggest(String key, Map<String, String> valueByLabel) {
    suggestions.put(key, new LinkedHashMap<>(valueByLabel));
    return this;
  }

  /** Puts a button for a file or folder beside a text field. */
  public Form browse(String key, Browse kind) {
    browsing.put(key, kind);
    return this;
  }

  String title() {
    return command.replace("...", "");
  }

  Map<String, String> defaults() {
    Map<String, String> values = new LinkedHashMap<>();
    options.forEach(option -> values.put(option.key(), option.defaultValue()));
    return values;
  }

  static boolean isDefault(Option option, @Nullable String value) {
    return value == null || Values.trim(value).equalsIgnoreCase(option.defaultValue());
  }
}
