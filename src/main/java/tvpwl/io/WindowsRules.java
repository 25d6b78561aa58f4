package tvpwl.io;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Internal. The rules that Windows, and the drives that it formats, have for files. */
public final class WindowsRules {
  public static final boolean IS_HOST = File.separatorChar == '\\';

  private static final Pattern FORBIDDEN = Pattern.compile("[<>:\"|?*\\x00-\\x1f]");
  private static final Pattern DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com[1-9]|lpt[1-9]) *(\\..*)?");

  private WindowsRules() {}

  /** Why Windows does not allow one name of a file or folder, with the remedy. */
  public static Optional<String> faultInName(String name) {
    Matcher sign = FORBIDDEN.matcher(name);
    Matcher device = DEVICE.matcher(name);
    return sign.find()
        ? Optional.of("Windows allows no " + sign.group() + " in a name; choose another name")
        : device.matches()
            ? Optional.of("Windows keeps " + device.group(1) + " for a device; choose another name")
            : Optional.empty();
  }

  /** Whether a program has a file, or any file of a folder, open. Only Windows minds that. */
  static boolean isHeldOpen(Path path) {
    if (!IS_HOST) {
      return false;
    }
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      return AtomicFolder.list(path).stream().anyMatch(WindowsRules::isHeldOpen);
    }
    try {
      Retry.briefly(() -> FileChannel.open(path, unshared())).close();
      return false;
    } catch (NoSuchFileException | AccessDeniedException otherCause) {
      return false;
    } catch (IOException sharingViolation) {
      return Files.isRegularFile(path);
    }
  }

  /**
   * Options that share a file with no reader or writer. The options lie outside Java's standard
   * API.
   */
  private static Set<OpenOption> unshared() {
    Set<OpenOption> options = new HashSet<>();
    options.add(StandardOpenOption.READ);
    try {
      Stream.of(
              Class.forName("com.sun.nio.file.ExtendedOpenOption")
                  .asSubclass(OpenOption.class)
                  .getEnumConstants())
          .filter(option -> option.toString().startsWith("NOSHARE_"))
          .forEach(options::add);
    } catch (ClassNotFoundException foundAtTheRename) {
      return options;
    }
    return options;
  }
}
