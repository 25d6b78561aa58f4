package tvpwl.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tvpwl.batch.Batch;
import tvpwl.batch.BatchLog;
import tvpwl.batch.BatchOptions;
import tvpwl.batch.BatchSummary;
import tvpwl.command.Operation;
import tvpwl.command.option.Option;
import tvpwl.io.format.Formats;

/** The verb batch. */
final class BatchVerb {
  private static final Option CHECK =
      new Option(
          "check",
          "Check",
          "Denoises nothing. Lists the files that are missing, failed or out of date, and exits with 1 if there are any.",
          "false",
          Arrays.asList("false", "true"),
          true);

  private BatchVerb() {}

  static boolean isMethod(String word) {
    return word.matches("(?i)tv|tgv|tvpwl");
  }

  static List<Option> options(Operation operation) {
    List<Option> all = new ArrayList<>(BatchOptions.OWN);
    all.add(CHECK);
    all.addAll(operation.options());
    return all;
  }

  static int run(List<String> words, Terminal terminal) throws IOException {
    if (words.isEmpty() || !isMethod(words.get(0))) {
      throw new WrongCall("batch needs its method first; write batch " + Verb.BATCH.operands);
    }
    List<Option> options = options(Verb.of(words.get(0)).operation());
    Arguments arguments = new Arguments(Verb.BATCH, words.subList(1, words.size()), options);
    arguments.paths("IN_FOLDER", "OUT_FOLDER");
    arguments.values.put(BatchOptions.METHOD.key(), words.get(0));
    arguments.values.put(BatchOptions.INPUT.key(), arguments.operands.get(0));
    arguments.values.put(BatchOptions.OUTPUT.key(), arguments.operands.get(1));
    boolean check = arguments.take(CHECK);
    int threads = Runtime.getRuntime().availableProcessors();
    Batch batch =
        new Batch(new BatchOptions(arguments.values), Formats::open, threads, log(terminal));
    if (check) {
      return batch.isComplete() ? Main.SUCCESS : Main.FAILURE;
    }
    BatchSummary summary = batch.run();
    terminal.print(summary.toString());
    return summary.isComplete() ? Main.SUCCESS : Main.FAILURE;
  }

  private static BatchLog log(Terminal terminal) {
    return new BatchLog() {
      @Override
      public void progress(double fraction) {
        terminal.progress(fraction);
      }

      @Override
      public void status(String line) {
        terminal.print(line);
      }

      @Override
      public void notice(String sentence) {
        terminal.notice(sentence);
      }

      @Override
      public void error(String line) {
        terminal.error(line);
      }
    };
  }
}
