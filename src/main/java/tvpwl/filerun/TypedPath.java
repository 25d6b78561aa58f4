package tvpwl.filerun;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Optional;
import java.util.stream.Stream;
import tvpwl.InvalidSettingException;
import tvpwl.io.WindowsRules;
import tvpwl.job.option.Values;

/** Internal. Reads a path as users type or paste it, for every option and argument. */
public final class TypedPath {
  private TypedPath() {}

  /** The path that an option or argument names. It need not exist. */
  public static Path of(String option, String text) {
    String cleaned = Values.trim(text).replaceFirst("^\"(.*)\"$", "$1");
    if (cleaned.isEmpty()) {
      throw new InvalidSettingException(option, "must be given; name a path");
    }
    if (cleaned.startsWith("~/") || cleaned.startsWith("~" + File.separator)) {
      cleaned = System.getProperty("user.home") + cleaned.substring(1);
    }
    String decoded = asUtf8(cleaned);
    // The decoded name is the one meant, unless more of the other spelling's folders exist.
    String meant = missingNames(cleaned) < missingNames(decoded) ? cleaned : decoded;
    meant = new File(text).exists() ? text : meant;
    Optional<String> fault = WindowsRules.IS_HOST ? faultOnWindows(meant) : Optional.empty();
    try {
      if (!fault.isPresent()) {
        return Paths.get(meant);
      }
    } catch (InvalidPathException e) {
      fault =
          Optional.of(
              WindowsRules.IS_HOST || meant.contains("\0")
                  ? e.getReason() + "; choose another name"
                  : "for accents, set LC_ALL=C.UTF-8 before Java starts");
    }
    throw new InvalidSettingException(
        option, "is no valid path here: \"" + text + "\"; " + fault.get());
  }

  /** ImageJ runs a macro file as Latin-1, which garbles the accents of one saved as UTF-8. */
  public static String asUtf8(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    String decoded = new String(bytes, StandardCharsets.UTF_8);
    boolean lossless =
        new String(decoded.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1)
            .equals(text);
    return lossless ? decoded : text;
  }

  /** How many names at the end of a path do not exist. */
  private static int missingNames(String path) {
    int missing = 0;
    for (File file = new File(path); file != null && !file.exists(); file = file.getParentFile()) {
      missing++;
    }
    return missing;
  }

  /** In a:b.tif, the colon belongs to a drive only if there is such a drive. */
  static Optional<String> faultOnWindows(String path) {
    boolean onDrive =
        path.matches("(?s)[A-Za-z]:([/\\\\].*)?")
            || (path.matches("(?s)[A-Za-z]:.*") && new File(path.substring(0, 2)).exists());
    String names =
        onDrive ? path.substring(2) : path.replaceFirst("^\\\\\\\\\\?\\\\([A-Za-z]:)?", "");
    return Stream.of(names.split("[/\\\\]", -1))
        .map(WindowsRules::faultInName)
        .filter(Optional::isPresent)
        .map(Optional::get)
        .findFirst();
  }
}
