package tvpwl.io;

import java.io.Closeable;
import java.nio.file.Files;
import java.nio.file.Path;

/** Internal. A file or folder that appears whole at {@link #commit}, or not at all. */
public interface PendingOutput extends Closeable {
  /** Throws if an output could not take this place. Call this before the solve. */
  static void requireFree(Path target) {
    Path parent = target.toAbsolutePath().getParent();
    // Windows' junctions are links too, but only their real paths show that.
    boolean junction =
        WindowsRules.IS_HOST
            && parent != null
            && Files.isDirectory(target)
            && !FileNames.real(parent).equals(FileNames.real(target).getParent());
    if (junction || Files.isSymbolicLink(target)) {
      throw new FileProblem(
          target,
          "is a link, which an output never replaces; name the place that it leads to, or delete the link");
    }
    if (WindowsRules.isHeldOpen(target)) {
      throw FileProblem.heldOpen(target);
    }
  }

  /** Where the content is until it is committed. */
  Path draft();

  /** Ends the writing, once the content is on the disk. */
  void seal();

  /** Moves the output to its target, over what is there. */
  void commit();

  /** Discards the output, unless it was committed. */
  @Override
  void close();
}
