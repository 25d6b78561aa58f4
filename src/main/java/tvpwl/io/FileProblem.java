package tvpwl.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Internal. A file that cannot be used. The message names the file, the cause and the remedy. The
 * exception is unchecked, because it also has to pass through the engine, which reads and writes
 * rasters.
 */
public final class FileProblem extends UncheckedIOException {
  private static final long serialVersionUID = 1L;

  /** The problem continues a sentence that starts with the file: "is empty; copy it again". */
  public FileProblem(Path file, String problem) {
    this(new IOException(file + " " + problem.replaceAll("\\p{Cc}+", " ")));
  }

  private FileProblem(IOException cause) {
    super(cause.getMessage(), cause);
  }

  public static FileProblem damaged(Path file, String why) {
    return new FileProblem(file, "is truncated or damaged: " + why + "; copy or export it again");
  }

  public static FileProblem needsFiji(Path file, String why) {
    return new FileProblem(
        file, why + "; open it in Fiji with Bio-Formats and denoise it there, or save it as TIFF");
  }

  public static FileProblem brokenLink(Path link) {
    return new FileProblem(link, "is a broken link; restore what it leads to");
  }

  static FileProblem heldOpen(Path file) {
    return new FileProblem(
        file, "is open in another program; close it there, or name another output");
  }

  static FileProblem temporary(Path folder, String why) {
    return new FileProblem(
        folder,
        "is the temporary folder, and "
            + why
            + "; free some space there, or name another with java -Djava.io.tmpdir=FOLDER");
  }

  public static FileProblem reading(Path file, IOException cause) {
    return of(file, "cannot be read: ", cause, "check the file and its drive");
  }

  public static FileProblem writing(Path file, IOException cause) {
    return of(file, "cannot be written: ", cause, "free some space, or choose another place");
  }

  /** For an output that could not take the place of an earlier one. */
  static FileProblem replacing(Path target, IOException cause) {
    return WindowsRules.isHeldOpen(target) ? heldOpen(target) : writing(target, cause);
  }

  private static FileProblem of(Path file, String failure, IOException cause, String remedy) {
    String why;
    if (cause instanceof NoSuchFileException) {
      why = "no such file or folder; check the path";
    } else if (cause instanceof AccessDeniedException) {
      why = "permission denied; check the access rights";
    } else if (cause instanceof FileAlreadyExistsException) {
      why = cause.getMessage() + " is in the way; move it";
    } else if (cause instanceof FileSystemException) {
      // An exFAT drive or a Windows share has Windows' rules for names, on any system.
      why =
          ((FileSystemException) cause).getReason()
              + "; "
              + WindowsRules.faultInName(String.valueOf(file.getFileName()))
                  .map(fault -> "the drive may be one for Windows, and " + fault)
                  .orElse("check the path and the free space");
    } else {
      why = (cause.getMessage() == null ? cause.toString() : cause.getMessage()) + "; " + remedy;
    }
    return new FileProblem(new IOException(file + " " + failure + why, cause));
  }
}
