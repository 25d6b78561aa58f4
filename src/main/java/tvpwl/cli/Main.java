package tvpwl.cli;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import tvpwl.InvalidSettingException;
import tvpwl.filerun.FileJob;
import tvpwl.wording.Provenance;

/** The command line. It exits with 0 on success, 2 for a wrong call and 1 for anything else. */
public final class Main {
  static final int SUCCESS = 0;
  static final int FAILURE = 1;
  static final int WRONG_CALL = 2;

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    HeapWatch.start();
    System.exit(run(Arrays.asList(args), System.out, System.err));
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(List<String> words, PrintStream out, PrintStream err) {
    Terminal terminal = new Terminal(out, err);
    try {
      int status = dispatch(words, terminal);
      if (out.checkError()) {
        terminal.error(
            "Standard output cannot be written, so what was printed is incomplete; check its disk or pipe");
        return FAILURE;
      }
      return status;
    } catch (InvalidSettingException e) {
      boolean isKey = e.option().matches("[a-z_]+");
      terminal.error((isKey ? Arguments.flag(e.option()) : e.option()) + " " + e.problem());
      return WRONG_CALL;
    } catch (WrongCall e) {
      terminal.error(FileJob.explain(e));
      return WRONG_CALL;
    } catch (RuntimeException | Error e) {
      terminal.error(FileJob.explain(e));
      return FAILURE;
    }
  }

  private static int dispatch(List<String> words, Terminal terminal) {
    if (words.isEmpty()) {
      throw new WrongCall("a verb is missing; write for example: tvpwl IN OUT, or see --help");
    }
    List<String> rest = words.subList(1, words.size());
    List<String> options = words.contains("--") ? words.subList(0, words.indexOf("--")) : words;
    if (options.contains("--version")) {
      terminal.print("TVpwL Denoise " + Provenance.version());
    } else if (Arrays.asList("help", "--help", "-h").contains(words.get(0))) {
      terminal.print(rest.isEmpty() ? Usage.overview() : Usage.of(Verb.of(rest.get(0)), rest));
    } else if (options.contains("--help") || options.contains("-h")) {
      terminal.print(Usage.of(Verb.of(words.get(0)), words));
    } else if (Verb.of(words.get(0)) == Verb.BATCH) {
      return BatchVerb.run(rest, terminal);
    } else if (Verb.of(words.get(0)) == Verb.VOLUME) {
      VolumeVerb.run(rest, terminal);
    } else if (Verb.of(words.get(0)) == Verb.DEMO) {
      Demo.run(rest, terminal);
    } else {
      FileVerb.run(Verb.of(words.get(0)), rest, terminal);
    }
    return SUCCESS;
  }
}
