package tvpwl.job.option;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;

/** Internal. What an option's text may be, and how it is read. */
public final class ValueType<T> {
  static final ValueType<Double> NUMBER = new ValueType<>(Values::number);

  /** Empty, "auto" and "unset" leave the number to the program. */
  static final ValueType<OptionalDouble> OPTIONAL_NUMBER = new ValueType<>(Values::optionalNumber);

  static final ValueType<Integer> INTEGER = new ValueType<>(Values::integer);
  static final ValueType<OptionalInt> OPTIONAL_INTEGER = new ValueType<>(Values::optionalInteger);
  static final ValueType<Boolean> FLAG = new ValueType<>(Values::flag, "false", "true");
  static final ValueType<String> TEXT = new ValueType<>((key, text) -> text);

  /** Text that {@link GammaText} reads. */
  static final ValueType<String> GAMMA = new ValueType<>(TEXT.reader);

  // Paths are text too, but a dialog offers to browse for them.
  public static final ValueType<String> FILE_TO_OPEN = new ValueType<>(TEXT.reader);
  public static final ValueType<String> FILE_TO_SAVE = new ValueType<>(TEXT.reader);
  public static final ValueType<String> FOLDER = new ValueType<>(TEXT.reader);

  /** Takes the option's key, for the error message, and the text. */
  final BiFunction<String, String, T> reader;

  final List<String> choices;

  private ValueType(BiFunction<String, String, T> reader, String... choices) {
    this.reader = reader;
    this.choices = Collections.unmodifiableList(Arrays.asList(choices));
  }

  static ValueType<String> words(String... words) {
    return new ValueType<>((key, text) -> Values.choice(key, text, Arrays.asList(words)), words);
  }

  static <E extends Enum<E>> ValueType<E> oneOf(E[] constants) {
    String[] names = new String[constants.length];
    Arrays.setAll(names, i -> Values.name(constants[i]));
    List<String> all = Arrays.asList(names);
    return new ValueType<>(
        (key, text) -> constants[all.indexOf(Values.choice(key, text, all))], names);
  }

  public boolean isPath() {
    return Arrays.asList(FILE_TO_OPEN, FILE_TO_SAVE, FOLDER).contains(this);
  }
}
