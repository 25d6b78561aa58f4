package tvpwl.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.volume.Planning;
import tvpwl.filerun.volume.Volume;
import tvpwl.io.FileNames;
import tvpwl.io.format.Formats;
import tvpwl.job.option.Option;
import tvpwl.job.option.Options;
import tvpwl.job.option.Shard;
import tvpwl.job.option.Values;

/** The verb volume, with its steps plan, work and finish. */
final class VolumeVerb {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private VolumeVerb() {}

  /** A method's options, but for the options that ask for further outputs or concern TIFF. */
  static List<Option<?>> planOptions(Verb method) {
    List<Option<?>> options = new ArrayList<>(method.options());
    options.removeAll(
        Arrays.asList(
            Options.REMOVED,
            Options.GAMMA_MAP,
            Options.JUMPS,
            Options.PLOT,
            Options.COMPRESSION,
            Options.STACK_PLANES));
    return Options.inOrder(options, Options.PART_SIZE);
  }

  static void run(List<String> words, Terminal terminal) {
    String step = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
    if (step.equals("plan") && words.size() > 1 && BatchVerb.isMethod(words.get(1))) {
      plan(Verb.of(words.get(1)), words.subList(2, words.size()), terminal);
      return;
    }
    boolean works = step.equals("work");
    if (!works && !step.equals("finish")) {
      throw new WrongCall("volume needs its step first; write volume " + Verb.VOLUME.operands);
    }
    List<Option<?>> options = Arrays.asList(Options.THREADS, Options.SHARD);
    Arguments arguments =
        new Arguments(
            Verb.VOLUME, words.subList(1, words.size()), options.subList(0, works ? 2 : 1));
    Path store = arguments.paths("OUT.zarr").get(0);
    Shard shard = new Shard(arguments.values);
    int threads = Options.THREADS.in(arguments.values).orElse(CORES);
    if (threads < 1) {
      throw Options.THREADS.refusal("must be at least 1");
    }
    try (Volume volume = new Volume(store, threads, terminal)) {
      if (works) {
        volume.work(shard);
      } else {
        volume.finish().forEach(terminal::notice);
      }
    }
  }

  private static void plan(Verb method, List<String> words, Terminal terminal) {
    Arguments arguments = new Arguments(Verb.VOLUME, words, planOptions(method));
    List<Path> paths = arguments.paths("IN", "OUT.zarr");
    Path store = paths.get(1);
    boolean overwrite = arguments.take(Options.OVERWRITE);
    String partSize = Options.PART_SIZE.in(arguments.values);
    FileJob job = new FileJob(FileJob.job(method.kind, arguments.values), Formats::open, CORES);
    if (!FileNames.isZarr(store)) {
      throw new WrongCall(
          store + " is no name for OME-Zarr, which a volume is written as; end it with .zarr");
    }
    Planning planning = new Planning(job, paths.get(0), partSize, terminal);
    boolean planned = !overwrite && planning.isPlanned(store);
    FileVerb.checkTarget(job, store, paths.get(0), overwrite || planned);
    if (!planned) {
      planning.write(store);
    }
    try (Volume volume = new Volume(store, CORES, terminal)) {
      terminal.print(
          (planned ? "Planned already: " : "Planned: ")
              + Values.count(volume.parts(), "part")
              + ".");
      volume.describeCosts();
    }
  }
}
