package tvpwl.wording;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Internal. The form of the lines that say how an image was made: "key = value", with no dot in a
 * key, for a macro's getInfo.
 */
public final class Provenance {
  /** What getInfo takes for one of our keys: it finds the first, even in the middle of a line. */
  private static final Pattern KEY = Pattern.compile("TVpwL_(?=\\w{1,80}+(?:: | = ))");

  private Provenance() {}

  /** The product's version. */
  public static String version() {
    try (BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(
                Provenance.class.getResourceAsStream("/tvpwl/version.txt"),
                StandardCharsets.UTF_8))) {
      return reader.readLine();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One line of the Info. */
  public static String format(String key, String value) {
    return "TVpwL_" + key + " = " + inherited(value.replaceAll("\\R", " ")) + "\n";
  }

  /** Text that a result takes over, with any of our keys in it renamed, so that it hides none. */
  public static String inherited(String text) {
    return KEY.matcher(text).replaceAll("TVpwL_input_");
  }

  /** An input's Info with the lines of a run at its end. That of an earlier result stays whole. */
  public static String append(String info, String lines) {
    boolean ended = info.isEmpty() || info.endsWith("\n");
    boolean isResult = ("\n" + info).contains("\nTVpwL_version = ");
    return lines.isEmpty()
        ? info
        : (isResult ? info : inherited(info)) + (ended ? "" : "\n") + lines;
  }
}
