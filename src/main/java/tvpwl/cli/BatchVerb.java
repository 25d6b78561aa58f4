package tvpwl.cli;

import java.util.List;
import java.util.Locale;
import tvpwl.batch.Batch;
import tvpwl.batch.BatchOptions;
import tvpwl.batch.BatchSummary;
import tvpwl.io.format.Formats;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;

/** The verb batch. */
final class BatchVerb {

  private BatchVerb() {}

  static boolean isMethod(String word) {
    return Options.BATCH_METHOD.choices().contains(word.toLowerCase(Locale.ROOT));
  }

  static List<Option<?>> options(String method) {
    return Options.inOrder(BatchOptions.of(method.toLowerCase(Locale.ROOT)), Options.CHECK);
  }

  static int run(List<String> words, Terminal terminal) {
    if (words.isEmpty() || !isMethod(words.get(0))) {
      throw new WrongCall("batch needs its method first; write batch " + Verb.BATCH.operands);
    }
    List<Option<?>> options = options(words.get(0));
    Arguments arguments = new Arguments(Verb.BATCH, words.subList(1, words.size()), options);
    arguments.paths("IN_FOLDER", "OUT_FOLDER");
    arguments.values.put(Options.BATCH_METHOD.key, words.get(0));
    arguments.values.put(Options.INPUT.key, arguments.operands.get(0));
    arguments.values.put(Options.OUTPUT_FOLDER.key, arguments.operands.get(1));
    boolean check = arguments.take(Options.CHECK);
    int threads = Runtime.getRuntime().availableProcessors();
    Batch batch = new Batch(new BatchOptions(arguments.values), Formats::open, threads, terminal);
    if (check) {
      return batch.isComplete() ? Main.SUCCESS : Main.FAILURE;
    }
    BatchSummary summary = batch.run();
    terminal.print(summary.toString());
    return summary.isComplete() ? Main.SUCCESS : Main.FAILURE;
  }
}
