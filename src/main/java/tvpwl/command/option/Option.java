package tvpwl.command.option;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Internal. One option, as a dialog, a macro and the command line present it. */
public final class Option {
  /** The parameter style of an option that a dialog shows first, not under Advanced. */
  public static final String MAIN = "main";

  /** The parameter style of an input that only scripts give, and that is no option. */
  public static final String SCRIPT = "script";

  public static final String NO = "false";
  public static final String YES = "true";

  private final String key;
  private final String label;
  private final String description;
  private final String defaultValue;
  private final List<String> choices;
  private final boolean main;

  public Option(
      String key,
      String label,
      String description,
      String defaultValue,
      List<String> choices,
      boolean main) {
    this.key = key;
    this.label = label;
    this.description = description;
    this.defaultValue = defaultValue;
    this.choices = Collections.unmodifiableList(choices);
    this.main = main;
  }

  /** This option with another default, on a dialog's front page or under Advanced. */
  public Option shown(String initial, boolean inFront) {
    return new Option(key, label, description, initial, choices, inFront);
  }

  /** The macro key. The command line's flag has "-" for "_". */
  public String key() {
    return key;
  }

  public String label() {
    return label;
  }

  public String description() {
    return description;
  }

  /** Empty for an option that is unset by default. */
  public String defaultValue() {
    return defaultValue;
  }

  /** Empty for an option that is typed freely. */
  public List<String> choices() {
    return choices;
  }

  /** Whether it is true or false. */
  public boolean isFlag() {
    return choices.equals(Arrays.asList(NO, YES));
  }

  /** Whether a dialog shows it first, not under Advanced. */
  public boolean isMain() {
    return main;
  }
}
