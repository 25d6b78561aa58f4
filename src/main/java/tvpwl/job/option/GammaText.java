package tvpwl.job.option;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import tvpwl.Gamma;

/** Internal. The value of the option {@code gamma}: a keyword, a number or an image's name. */
public final class GammaText {
  /** The values that name a way to make γ. */
  public static final List<String> KEYWORDS =
      Collections.unmodifiableList(Arrays.asList("auto", "pilot", "over-tv"));

  private GammaText() {}

  static boolean isKeyword(String text) {
    return KEYWORDS.contains(Values.trim(text).toLowerCase(Locale.ROOT));
  }

  public static boolean namesImage(String text) {
    return !Values.trim(text).isEmpty() && !isKeyword(text) && !Values.isNumber(text);
  }

  /** The γ that a text stands for. */
  static Gamma parse(String text) {
    if (namesImage(text)) {
      return Gamma.givenMap();
    }
    if (Values.isNumber(text)) {
      return Gamma.constant(Values.number(Options.GAMMA.key, text));
    }
    String word = Values.trim(text).toLowerCase(Locale.ROOT);
    return word.equals("over-tv")
        ? Gamma.overTv()
        : word.equals("pilot") ? Gamma.pilot() : Gamma.auto();
  }
}
