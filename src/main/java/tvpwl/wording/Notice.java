package tvpwl.wording;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One thing that the user should be told: a finding, and perhaps advice. Immutable.
 *
 * <p>Both are whole sentences that name an option in braces, as in "Try {strength=2}." or "Raise
 * {tolerance}." So a dialog can put its own label where a macro has the key.
 */
public final class Notice {
  /** What a notice is about. */
  public enum Kind {
    AXIS_MISSING,
    AXES_CHOSEN,
    AXES_ADVISED,
    ODD_SLICE_SPACING,
    NO_NOISE,
    STRUCTURE_REMOVED,
    EVENTS_REMOVED,
    TUNING_MISFITS,
    GRAIN_LEFT,
    HOT_PIXELS,
    STRIPES,
    COARSE_ROUNDING,
    NO_EFFECT,
    NOT_CONVERGED,
    TILED,
    /** A host's own notice, such as one about a file. */
    OTHER
  }

  /** How a host names an option. */
  public interface OptionWords {
    /** As in a macro: "strength=2", or "tolerance". */
    OptionWords KEYS = (key, value) -> value.isEmpty() ? key : key + "=" + value;

    /** The value is empty where the notice names none. */
    String of(String key, String value);
  }

  /** An option in braces, or else the doubled brace that {@link #quote} leaves. */
  private static final Pattern OPTION = Pattern.compile("\\{\\{|\\{([a-z_]+)(?:=([^}]+))?\\}");

  private final Kind kind;
  private final String finding;
  private final String advice;

  /** Either text may be empty. Words from outside, such as a file's name, need {@link #quote}. */
  public Notice(Kind kind, String finding, String advice) {
    this.kind = kind;
    this.finding = finding;
    this.advice = advice;
  }

  /** A host's sentence that names no option. */
  public static Notice plain(String sentence) {
    return new Notice(Kind.OTHER, quote(sentence.replaceAll("\\p{Cc}+", " ")), "");
  }

  /** Keeps the braces in some words from being read as an option. */
  public static String quote(String words) {
    return words.replace("{", "{{");
  }

  public Kind kind() {
    return kind;
  }

  /** Whether the result may be unfit for use. */
  public boolean isWarning() {
    return kind == Kind.STRUCTURE_REMOVED
        || kind == Kind.EVENTS_REMOVED
        || kind == Kind.TUNING_MISFITS
        || kind == Kind.NOT_CONVERGED;
  }

  /** Whether the advice names an option. */
  public boolean advises(String key) {
    return advice.contains("{" + key + "=") || advice.contains("{" + key + "}");
  }

  /** The finding alone, unless the notice is nothing but advice. */
  public Optional<Notice> withoutAdvice() {
    return finding.isEmpty() ? Optional.empty() : Optional.of(new Notice(kind, finding, ""));
  }

  /** The same notice, whose advice names another option in place of one. */
  public Notice renaming(String key, String other) {
    return new Notice(kind, finding, advice.replace("{" + key + "}", "{" + other + "}"));
  }

  /** The sentences, with each option as a macro spells it. */
  public String text() {
    return text(OptionWords.KEYS);
  }

  /** The sentences, with each option in a host's words. */
  public String text(OptionWords words) {
    StringBuffer text = new StringBuffer(isWarning() ? "Warning: " : "");
    Matcher option = OPTION.matcher((finding + " " + advice).trim());
    while (option.find()) {
      String key = option.group(1);
      String value = option.group(2) == null ? "" : option.group(2);
      option.appendReplacement(text, "");
      text.append(key == null ? "{" : words.of(key, value));
    }
    return option.appendTail(text).toString();
  }

  /** Notices that read the same are equal, so a set holds each once. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Notice && text().equals(((Notice) other).text());
  }

  @Override
  public int hashCode() {
    return text().hashCode();
  }
}
