package tvpwl.filerun;

import tvpwl.Monitor;
import tvpwl.wording.Notice;

/**
 * Internal. Hears how a batch or a volume goes, and may cancel the work. The progress is that of
 * all files.
 */
@FunctionalInterface
public interface RunLog extends Monitor {
  /** A line for each file, with an estimate of the time left. */
  void status(String line);

  default void notice(String sentence) {
    status("Note: " + sentence);
  }

  /** How this host names an option in a notice. */
  default Notice.OptionWords words() {
    return Notice.OptionWords.KEYS;
  }

  /** A file that failed, with the cause and the remedy. The batch goes on. */
  default void error(String line) {
    status("Error: " + line);
  }
}
