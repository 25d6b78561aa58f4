package tvpwl.imagej.form;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tvpwl.InvalidSettingException;
import tvpwl.wording.Notice;

/** Internal. Names options by a dialog's labels, in place of their macro keys. */
public final class OptionLabels implements Notice.OptionWords {
  /**
   * Quoted text and paths, which are the user's own; or else a word, perhaps after "set" and
   * perhaps with a value.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"[^\"]*\"|\\S*[/\\\\]\\S*"
              + "|(\\b(?:[Ss]et|[Tt]ry) )?\\b([a-z][a-z_]*)\\b(?:=(\\w+(?:[.-]\\w+)*)|(?!\\.\\w))");

  private final Map<String, String> labels = new HashMap<>();

  public OptionLabels(Form form) {
    form.options.forEach(option -> labels.put(option.key, option.label));
  }

  @Override
  public String of(String key, String value) {
    String label = labels.get(key);
    return label == null
        ? KEYS.of(key, value)
        : "“" + label + (value.isEmpty() ? "" : ": " + ChoiceWords.of(key, value)) + "”";
  }

  /**
   * For an error message or an option's description, which unlike a notice is plain text. A key
   * that is also an ordinary word, such as "slices", stays where it is used as one.
   */
  public String of(String message) {
    Matcher token = TOKEN.matcher(message);
    StringBuffer text = new StringBuffer();
    while (token.find()) {
      String key = token.group(2);
      String verb = token.group(1);
      String value = token.group(3);
      if (labels.containsKey(key) && (verb != null || value != null || key.contains("_"))) {
        String words = of(key, value == null ? "" : value);
        token.appendReplacement(text, Matcher.quoteReplacement((verb == null ? "" : verb) + words));
      }
    }
    return token.appendTail(text).toString();
  }

  String of(Throwable failure) {
    if (failure instanceof InvalidSettingException) {
      InvalidSettingException refusal = (InvalidSettingException) failure;
      String label = labels.get(refusal.option());
      if (label != null) {
        return label + " " + of(refusal.problem());
      }
    }
    return of(Failures.message(failure));
  }
}
