package tvpwl.imagej.form;

import ij.IJ;
import ij.Macro;
import ij.plugin.frame.Recorder;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import tvpwl.NotEnoughMemoryException;

/** Internal. Ends a failed or cancelled command with one message, and stops the calling macro. */
public final class Failures {
  /** ImageJ's message boxes do not wrap. */
  private static final int LINE_LENGTH = 110;

  private Failures() {}

  /** The work should unlock and free what it holds as it fails: the message may be modal. */
  public static void guard(String command, Runnable work) {
    try {
      report(command, work);
    } catch (RuntimeException e) {
      // The macro has been told to stop. Given this exception too, ImageJ would unlock the current
      // image, whoever holds it.
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
    }
  }

  private static void report(String command, Runnable work) {
    String title = command.replace("...", "");
    try {
      work.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof CancellationException || Macro.MACRO_CANCELED.equals(e.getMessage())) {
        stop(command, title + " was cancelled");
        Macro.abort();
        return;
      }
      stop(command, "");
      if (!isExpected(e)) {
        // A fault of the program: its trace is what a bug report needs.
        IJ.handleException(e);
      }
      IJ.error(title, wrap(message(e)));
    }
  }

  private static void stop(String command, String status) {
    if (command.equals(Recorder.getCommand())) {
      Recorder.disableCommandRecording();
    }
    IJ.showProgress(1.0);
    IJ.showStatus(status);
  }

  private static boolean isExpected(Throwable failure) {
    return failure instanceof IllegalArgumentException
        || failure instanceof UncheckedIOException
        || failure instanceof NotEnoughMemoryException
        || failure instanceof OutOfMemoryError;
  }

  /** What to tell the user. */
  static String message(Throwable failure) {
    String remedy =
        ". Close other images, write the result to a file (save_to), or give ImageJ more memory in"
            + " Edit > Options > Memory & Threads.";
    if (failure instanceof OutOfMemoryError) {
      long all = Runtime.getRuntime().maxMemory() >> 20;
      return "Not enough memory: this run needs more than ImageJ's " + all + " MB" + remedy;
    }
    if (failure instanceof NotEnoughMemoryException) {
      return failure.getMessage() + remedy;
    }
    Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
    return isExpected(failure) && cause != null && cause.getMessage() != null
        ? cause.getMessage()
        : "Unexpected failure: " + failure;
  }

  private static String wrap(String message) {
    return message.replaceAll(
        "\\G(?=.{" + (LINE_LENGTH + 1) + "})(.{1," + LINE_LENGTH + "}) ", "$1\n");
  }
}
