package tvpwl.imagej.form;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;

/**
 * Internal. A menu command's options, and how its dialog presents them. Values are maps from macro
 * keys to text.
 *
 * <pre>{@code
 * Failures.guard(command, () -> Prompt.run(new Form(command, about, options), this::work));
 * }</pre>
 */
public final class Form {
  private static final int FEW = 6;

  final String command;
  final String description;
  final List<Option<?>> options;
  final Map<Option<?>, List<String>> suggestions = new HashMap<>();

  Consumer<Map<String, String>> check = values -> {};
  Function<Map<String, String>, List<String>> summary = values -> Collections.emptyList();
  int summaryLines;
  @Nullable Previewer previewer;
  @Nullable ImagePlus image;
  Supplier<String> imageState = () -> "";
  Function<Map<String, String>, String> methods = values -> "";
  @Nullable Consumer<Map<String, String>> toBatch;
  Map<String, String> opening = Collections.emptyMap();
  private final Map<Option<?>, String> initial = new HashMap<>();
  private final Set<Option<?>> promoted = new HashSet<>();

  /** The command is its menu label; the dialog shows the options in their order. */
  public Form(String command, String description, List<Option<?>> options) {
    this.command = command;
    this.description = description;
    this.options = new ArrayList<>(options);
    // All dialogs start alike, and more carefully than a macro, whose defaults must not change.
    initial.put(Options.AXES, "auto");
    initial.put(Options.OUTPUT_TYPE, "auto");
    initial.put(Options.STACK_PLANES, "unknown");
  }

  /** Runs at each edit, so it must be quick. An exception keeps the dialog open. */
  public Form checkedBy(Consumer<Map<String, String>> quickCheck) {
    check = quickCheck;
    return this;
  }

  /** So many lines above the fields, which say what valid values will do. */
  public Form summarisedBy(int count, Function<Map<String, String>, List<String>> lines) {
    summaryLines = count;
    summary = lines;
    return this;
  }

  public Form previewedBy(Previewer preview) {
    previewer = preview;
    return this;
  }

  /**
   * The dialog closes with this image's window.
   *
   * @param state a text that changes whenever the values have to be checked again
   */
  public Form about(ImagePlus subject, Supplier<String> state) {
    image = subject;
    imageState = state;
    return this;
  }

  /** Opens with these values, in place of the remembered ones. */
  public Form openingWith(Map<String, String> values) {
    opening = values;
    return this;
  }

  /** Adds a button that closes the dialog, and hands its values on to a batch. */
  public Form continuedBy(Consumer<Map<String, String>> batch) {
    toBatch = batch;
    return this;
  }

  /** Moves an option from its tab to the front. */
  public Form inFront(Option<?> option) {
    promoted.add(option);
    return this;
  }

  /** The sentence for a methods section, for valid values. */
  public Form describedBy(Function<Map<String, String>, String> sentence) {
    methods = sentence;
    return this;
  }

  /** Gives a text field a menu of values. */
  public Form suggest(Option<?> option, Collection<String> values) {
    suggestions.put(option, new ArrayList<>(values));
    return this;
  }

  String title() {
    return command.replace("...", "");
  }

  /** A few options need no tabs. */
  Option.Page page(Option<?> option) {
    return promoted.contains(option) || options.size() <= FEW ? Option.Page.FRONT : option.page;
  }

  /** The dialog's default. */
  String initial(Option<?> option) {
    return initial.getOrDefault(option, option.defaultValue);
  }
}
