package tvpwl.cli;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tvpwl.InvalidSettingException;
import tvpwl.filerun.TypedPath;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.job.option.Values;

/** The words after a verb: operands, and options as "--key value", "--key=value" or "--flag". */
final class Arguments {
  /** The options that were given, by macro key. */
  final Map<String, String> values = new LinkedHashMap<>();

  final List<String> operands = new ArrayList<>();
  private final Verb verb;

  Arguments(Verb verb, List<String> words, List<Option<?>> options) {
    this.verb = verb;
    Deque<String> rest = new ArrayDeque<>(words);
    while (!rest.isEmpty()) {
      String word = rest.remove();
      if (word.equals("--")) {
        operands.addAll(rest);
        rest.clear();
      } else if (word.startsWith("-")) {
        read(word, rest, options);
      } else {
        operands.add(word);
      }
    }
  }

  static String flag(String key) {
    return "--" + key.replace('_', '-');
  }

  private void read(String word, Deque<String> rest, List<Option<?>> options) {
    String[] parts = word.split("=", 2);
    Option<?> option = find(parts[0], options);
    String next = rest.isEmpty() ? "--" : rest.element();
    String value;
    if (parts.length == 2) {
      value = parts[1];
    } else if (option.isFlag()) {
      value = next.matches("(?i)true|false") ? rest.remove() : "true";
    } else if (next.startsWith("--")) {
      throw new WrongCall(parts[0] + " needs a value; see " + verb.word() + " --help");
    } else {
      value = rest.remove();
    }
    // An unset shell variable must not quietly stand for the default.
    if (Values.trim(value).isEmpty()) {
      throw new WrongCall(parts[0] + " has an empty value; give one, or leave the option out");
    }
    if (values.put(option.key, value) != null) {
      throw new WrongCall(parts[0] + " is given twice; keep one");
    }
  }

  private Option<?> find(String typed, List<Option<?>> options) {
    String name = typed.toLowerCase(Locale.ROOT).replace('_', '-');
    for (Option<?> option : options) {
      if (flag(option.key).equals(name)) {
        return option;
      }
    }
    String hint = name.startsWith("--") ? "" : "options start with two dashes; ";
    throw new WrongCall(
        typed
            + " is not an option of "
            + verb.word()
            + "; "
            + hint
            + "see "
            + verb.word()
            + " --help");
  }

  /** The operands as paths, which must be as many as their names. */
  List<Path> paths(String... names) {
    // A last name in brackets may be left out.
    int needed =
        names.length - (names.length > 0 && names[names.length - 1].startsWith("[") ? 1 : 0);
    if (operands.size() < needed || operands.size() > names.length) {
      String fault =
          operands.size() < names.length
              ? names[operands.size()] + " is missing"
              : "\""
                  + operands.get(names.length)
                  + "\" is one word too many"
                  + (values.containsKey(Options.FILTER.key)
                      ? " (a filter with * needs double quotes)"
                      : "");
      throw new WrongCall(
          fault + "; write " + verb.word() + " " + verb.operands + " [--option value]");
    }
    List<Path> paths = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      try {
        paths.add(TypedPath.of(names[i], operands.get(i)));
      } catch (InvalidSettingException e) {
        throw new WrongCall(names[i] + " " + e.problem());
      }
    }
    return paths;
  }

  /** Removes a true-or-false option, and says whether it was on. */
  boolean take(Option<Boolean> option) {
    boolean on = option.in(values);
    values.remove(option.key);
    return on;
  }
}
