package tvpwl.job.option;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tvpwl.InvalidSettingException;

/** Internal. Reads typed values strictly and writes numbers, alike in every locale. */
public final class Values {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?");
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?: ?[-–] ?(\\d{1,9}))?");
  private static final Pattern PADDING = Pattern.compile("^[\\s\\h\\uFEFF]+|[\\s\\h]+$");

  private Values() {}

  /** Without the spaces around it, also the non-breaking ones that come with pasted text. */
  public static String trim(String text) {
    return PADDING.matcher(text).replaceAll("");
  }

  /** Whether the text has the form of a number, be it an ambiguous one. */
  public static boolean isNumber(String text) {
    return NUMBER.matcher(trim(text).replace('−', '-')).matches();
  }

  /** A number with a decimal point or a decimal comma. */
  public static double number(String option, String text) {
    String plain = trim(text).replace('−', '-');
    if (!isNumber(plain)) {
      throw new InvalidSettingException(
          option, "must be a number such as 2 or 0.5, not \"" + text + "\"");
    }
    if (THOUSANDS.matcher(plain).matches()) {
      throw new InvalidSettingException(
          option,
          String.format(
              "is ambiguous as \"%s\"; write %s or %s",
              plain, plain.replace(",", ""), plain.replace(',', '.')));
    }
    return Double.parseDouble(plain.replace(',', '.'));
  }

  /** A number, or nothing where the text is empty, "auto" or "unset". */
  static OptionalDouble optionalNumber(String option, String text) {
    return isUnset(text) ? OptionalDouble.empty() : OptionalDouble.of(number(option, text));
  }

  /** Whether the text leaves the choice to the program. */
  public static boolean isUnset(String text) {
    return trim(text).toLowerCase(Locale.ROOT).matches("|auto|unset");
  }

  static int integer(String option, String text) {
    double value = number(option, text);
    if (value != (int) value) {
      throw new InvalidSettingException(
          option, "must be a whole number below 2^31, not \"" + text + "\"");
    }
    // Where a point groups thousands, 5.000 is typed for 5000.
    if (THOUSANDS.matcher(trim(text).replace('.', ',')).matches()) {
      throw new InvalidSettingException(
          option, "is ambiguous as \"" + text + "\"; write the whole number without a point");
    }
    return (int) value;
  }

  static OptionalInt optionalInteger(String option, String text) {
    return isUnset(text) ? OptionalInt.empty() : OptionalInt.of(integer(option, text));
  }

  /** The one of the choices that the text names, in any letter case. */
  static String choice(String option, String text, List<String> choices) {
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(trim(text))) {
        return choice;
      }
    }
    throw new InvalidSettingException(
        option, "must be one of " + String.join(", ", choices) + ", not \"" + text + "\"");
  }

  /** A constant as users type it. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** True or false; a macro's booleans turn into 1 and 0 when they are joined to a string. */
  static boolean flag(String option, String text) {
    if (trim(text).matches("[01]")) {
      return trim(text).equals("1");
    }
    return choice(option, text, Arrays.asList("true", "false")).equals("true");
  }

  /** Reads "all", or a list such as "1,3-5" that counts from 1, as a test on positions from 0. */
  public static IntPredicate positions(String option, String text, int count) {
    if (trim(text).isEmpty() || trim(text).equalsIgnoreCase("all")) {
      return position -> true;
    }
    IntPredicate chosen = position -> false;
    for (String part : text.split("[,;]", -1)) {
      Matcher range = RANGE.matcher(trim(part));
      if (!range.matches()) {
        throw new InvalidSettingException(
            option, "must be all, or a list such as 1,3-5, not \"" + text + "\"");
      }
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (first < 1 || last < first || last > count) {
        throw new InvalidSettingException(
            option, "must run upwards within 1-" + count + ", not \"" + trim(part) + "\"");
      }
      chosen = chosen.or(position -> position >= first - 1 && position < last);
    }
    return chosen;
  }

  /** Such as "1 slice" or "3 slices". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** A number with three significant digits. */
  public static String brief(double value) {
    return format(Double.parseDouble(String.format(Locale.ROOT, "%.2e", value)));
  }

  /** A number with up to six significant digits, for people to read. */
  public static String format(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return String.format(Locale.ROOT, "%.6g", value)
        .replaceFirst("(\\.\\d*?[1-9])0+(?=e|$)|\\.0+(?=e|$)", "$1");
  }
}
