package tvpwl.job.option;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tvpwl.InvalidSettingException;

/**
 * Internal. A macro's option string: {@code key=value key=[a value] key='any ''text'''}.
 *
 * <p>Brackets may nest. Single quotes hold any text, with each quote in it doubled. A key with no
 * value is a flag that is true.
 */
public final class OptionText {
  private static final Pattern KEY = Pattern.compile("[\\s\\h]*([^\\s\\h=]+|(?==))(=?)");
  private static final Pattern BARE = Pattern.compile("[^\\s\\h]*");
  private static final Pattern QUOTED = Pattern.compile("'((?:[^']|'')*+)'(?=\\s|$)");

  /** For a value whose brackets do not pair up: it ends at the bracket before the next key. */
  private static final Pattern UNPAIRED = Pattern.compile("(?s)\\[(.*?)](?=\\s*$|\\s+\\w+=)");

  private OptionText() {}

  /** The options in their order, with keys in lower case. */
  public static Map<String, String> parse(String text) {
    Map<String, String> options = new LinkedHashMap<>();
    Matcher key = KEY.matcher(text);
    int position = 0;
    while (key.region(position, text.length()).lookingAt()) {
      String name = key.group(1).toLowerCase(Locale.ROOT);
      if (name.isEmpty()) {
        throw new InvalidSettingException(
            "options", "must be written as key=value, with no space around the =");
      }
      StringBuilder value = new StringBuilder(key.group(2).isEmpty() ? "true" : "");
      position = key.group(2).isEmpty() ? key.end() : readValue(name, text, key.end(), value);
      if (options.put(name, value.toString()) != null) {
        throw new InvalidSettingException(name, "is given twice; keep one");
      }
    }
    return options;
  }

  /** Appends the value that starts at a position, and returns the position after it. */
  private static int readValue(String key, String text, int start, StringBuilder value) {
    boolean bracket = text.startsWith("[", start);
    int close = bracket ? closingBracket(text, start) : -1;
    if (close > 0
        && (close + 1 == text.length() || Character.isWhitespace(text.charAt(close + 1)))) {
      value.append(text, start + 1, close);
      return close + 1;
    }
    Pattern form = bracket ? UNPAIRED : text.startsWith("'", start) ? QUOTED : BARE;
    Matcher match = form.matcher(text).region(start, text.length());
    if (!match.lookingAt()) {
      throw new InvalidSettingException(key, "has a value whose bracket or quote is not closed");
    }
    String found = match.group(match.groupCount());
    value.append(form.equals(QUOTED) ? found.replace("''", "'") : found);
    return match.end();
  }

  private static int closingBracket(String text, int open) {
    int depth = 0;
    for (int i = open; i < text.length(); i++) {
      depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  /** The refusal of a key that a menu command does not have. */
  public static InvalidSettingException unknownKey(
      String key, String command, Collection<String> known) {
    return new InvalidSettingException(
        key,
        "is not an option of "
            + command.replace("...", "")
            + "; its options are "
            + String.join(", ", known));
  }

  /** The text that {@link #parse} reads back to these options. */
  public static String format(Map<String, String> options) {
    StringJoiner text = new StringJoiner(" ");
    options.forEach((key, value) -> text.add(key + "=" + quote(value)));
    return text.toString();
  }

  private static String quote(String value) {
    if (value.matches("[\\w.,:+/-]+")) {
      return value;
    }
    String bracketed = "[" + value + "]";
    return closingBracket(bracketed, 0) == bracketed.length() - 1
        ? bracketed
        : "'" + value.replace("'", "''") + "'";
  }

  /** The macro statement that runs a menu command with these options. */
  public static String macroLine(String command, Map<String, String> options) {
    return "run(" + literal(command) + ", " + literal(format(options)) + ");";
  }

  /** Any text as a string of a macro or a script. */
  public static String literal(String text) {
    return '"'
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + '"';
  }
}
