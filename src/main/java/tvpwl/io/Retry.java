package tvpwl.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Internal. Repeats a file operation for a moment. On Windows and on its network shares, a rename
 * or a read fails while a virus scanner or another task has the file open.
 */
public final class Retry {
  /** The pause doubles from 1 ms up to this length, which makes 2 seconds in all. */
  private static final int LONGEST_PAUSE_MILLIS = 1024;

  private Retry() {}

  /** A file operation that changes nothing if it fails. */
  public interface Step<T> {
    T run() throws IOException;
  }

  public static <T> T briefly(Step<T> step) throws IOException {
    for (long pause = 1; ; pause *= 2) {
      try {
        return step.run();
      } catch (FileSystemException e) {
        if (e instanceof NoSuchFileException || pause > LONGEST_PAUSE_MILLIS) {
          throw e;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
      }
    }
  }

  static void rename(Path from, Path to) throws IOException {
    briefly(() -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
  }
}
