package tvpwl.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.opentest4j.TestAbortedException;

/** Symbolic links, which exFAT lacks and Windows allows only to some users. */
public final class Links {
  private static final String REFUSED = "Symbolic links are not allowed here";

  private Links() {}

  /** Makes the link and returns it, or skips the calling test where links are not allowed. */
  public static Path symbolic(Path link, Path target) throws IOException {
    try {
      Files.createSymbolicLink(link, target);
    } catch (FileAlreadyExistsException | NoSuchFileException mistakeOfTheTest) {
      throw mistakeOfTheTest;
    } catch (IOException | UnsupportedOperationException e) {
      throw new TestAbortedException(REFUSED, e);
    }
    // Wine reports success, and makes nothing.
    assumeTrue(Files.isSymbolicLink(link), REFUSED);
    return link;
  }
}
