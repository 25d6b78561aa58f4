package tvpwl.job.option;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import tvpwl.InvalidSettingException;
import tvpwl.wording.Notice;
import tvpwl.wording.Notices;

/**
 * Internal. One row of {@link Options}, whose value is a {@code T}. A dialog or a command line
 * collects what the user typed in a map from keys to text, which {@link #in} reads. A job takes
 * {@link OptionValues}.
 */
public final class Option<T> {
  /** Where a dialog shows an option: on the front page, or on one of the other tabs. */
  public enum Page {
    FRONT,
    PLANES,
    NOISE,
    MODEL,
    SOLVER,
    OUTPUT
  }

  /** What sets some options apart. */
  enum Trait {
    /** The command line's help lists it first, and a recorded macro line always has it. */
    MAIN,

    /**
     * A dialog keeps its value for the next time, since it destroys nothing and suits the next
     * image as well. Paths, titles, ranges, ROIs and values in one image's units do not.
     */
    REMEMBERED
  }

  /** The macro key. The command line's flag has "-" for "_". */
  public final String key;

  public final ValueType<T> type;

  /** Empty for an option that is unset by default. */
  public final String defaultValue;

  public final String label;
  public final Page page;
  private final List<Trait> traits;
  private String description = "";
  private Predicate<Map<String, String>> effective = values -> true;
  private String condition = "";
  private Predicate<Map<String, String>> isPreset = values -> false;
  private String presetValue = "";

  Option(
      String key, ValueType<T> type, String defaultValue, String label, Page page, Trait[] traits) {
    this.key = key;
    this.type = type;
    this.defaultValue = defaultValue;
    this.label = label;
    this.page = page;
    this.traits = Arrays.asList(traits);
  }

  Option<T> means(String sentences) {
    description = sentences;
    return this;
  }

  /** The words continue "It has no effect", and name options as a {@link Notice} does. */
  Option<T> onlyIf(Predicate<Map<String, String>> test, String otherwise) {
    effective = test;
    condition = otherwise;
    return this;
  }

  /** Where the test holds, this value replaces the default. A given value still wins. */
  Option<T> presetTo(String value, Predicate<Map<String, String>> test) {
    presetValue = value;
    isPreset = test;
    return this;
  }

  /** Whether a preset can replace its default. */
  public boolean followsPreset() {
    return !presetValue.isEmpty();
  }

  public String description() {
    return description;
  }

  /** Empty for an option that is typed freely. */
  public List<String> choices() {
    return type.choices;
  }

  public boolean isFlag() {
    return type == ValueType.FLAG;
  }

  public boolean isMain() {
    return traits.contains(Trait.MAIN);
  }

  /** Whether a dialog keeps this value. A number or an image for γ suits one image only. */
  public boolean remembers(String text) {
    return traits.contains(Trait.REMEMBERED)
        && (type != ValueType.GAMMA || GammaText.isKeyword(text));
  }

  /** Whether it can change the result, given the other values, which need not be valid. */
  public boolean hasEffect(Map<String, String> values) {
    return effective.test(values);
  }

  /** For where it has no effect. */
  public Notice whyIdle() {
    return Notices.noEffect(key, condition);
  }

  /** As it was typed, or else the default. */
  public String text(Map<String, String> values) {
    String given = values.get(key);
    return given == null || (followsPreset() && given.isEmpty()) ? defaultIn(values) : given;
  }

  private String defaultIn(Map<String, String> values) {
    return isPreset.test(values) ? presetValue : defaultValue;
  }

  public T in(Map<String, String> values) {
    return read(text(values));
  }

  /** The value that a text stands for; throws {@link InvalidSettingException} if there is none. */
  public T read(String text) {
    return type.reader.apply(key, text);
  }

  /** Whether its text is this word, in any letter case. */
  public boolean is(Map<String, String> values, String word) {
    return Values.trim(text(values)).equalsIgnoreCase(word);
  }

  public boolean isDefault(Map<String, String> values) {
    return is(values, defaultIn(values));
  }

  /** The problem continues a sentence that starts with the key: "must be positive". */
  public InvalidSettingException refusal(String problem) {
    return new InvalidSettingException(key, problem);
  }
}
