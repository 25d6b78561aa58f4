package tvpwl.cli;

import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import tvpwl.filerun.RunLog;
import tvpwl.wording.Notice;

/** Results go to standard output. Notices, errors and progress go to standard error. */
final class Terminal implements RunLog {
  private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final PrintStream out;
  private final PrintStream err;
  private long lastShown = System.nanoTime();
  private boolean showing;

  Terminal(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  void print(String text) {
    clearProgress();
    out.println(text);
  }

  @Override
  public void status(String line) {
    print(line);
  }

  @Override
  public void notice(String sentence) {
    complain("Note: ", sentence);
  }

  void notice(Notice notice) {
    complain(notice.isWarning() ? "" : "Note: ", notice.text());
  }

  @Override
  public void error(String line) {
    complain("Error: ", line);
  }

  private void complain(String kind, String text) {
    clearProgress();
    err.println(kind + text.replaceAll("\\p{Cntrl}+", " "));
  }

  /** Only a long run shows its progress, and only to a person: a log file stays clean. */
  @Override
  @SuppressWarnings("SystemConsoleNull") // Java 8 has no other test for a terminal.
  public synchronized void progress(double fraction) {
    if (System.nanoTime() - lastShown > PROGRESS_NANOS) {
      lastShown = System.nanoTime();
      if (System.console() != null) {
        err.print("\r" + (int) (100 * fraction) + " %");
        err.flush();
        showing = true;
      }
    }
  }

  private synchronized void clearProgress() {
    if (showing) {
      err.print("\r     \r");
      err.flush();
      showing = false;
    }
  }
}
