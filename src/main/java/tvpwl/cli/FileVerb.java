package tvpwl.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.FileRun;
import tvpwl.filerun.OutputPaths;
import tvpwl.io.FileNames;
import tvpwl.io.format.Formats;
import tvpwl.job.Job;
import tvpwl.job.Product;
import tvpwl.job.option.Options;

/** The verbs that run a job on one file. */
final class FileVerb {
  private FileVerb() {}

  static void run(Verb verb, List<String> words, Terminal terminal) {

    Arguments arguments = new Arguments(verb, words, verb.options());
    List<Path> paths = arguments.paths(verb.operands.split(" ", -1));
    boolean overwrite = arguments.take(Options.OVERWRITE);
    if (verb == Verb.NOISE && paths.size() > 1) {
      arguments.values.put(Options.SIGMA_MAP.key, "true");
    }
    int threads = Runtime.getRuntime().availableProcessors();
    FileJob files = new FileJob(FileJob.job(verb.kind, arguments.values), Formats::open, threads);
    Path input = paths.get(0);
    OutputPaths targets = targets(verb, paths, files.job);
    targets.all().forEach(target -> checkTarget(files, target, input, overwrite));
    boolean newFolder = verb == Verb.COMPARE && !Files.isDirectory(paths.get(1));
    if (newFolder) {
      FileNames.createFolder(paths.get(1));
    }
    try (FileRun run = files.run(input, targets, terminal)) {
      run.results.commit();
      newFolder = false;
      if (verb == Verb.GAMMA) {
        terminal.print(run.outcomes.get(0).info(Product.GAMMA, Collections.emptyMap()).trim());
      }
      run.table.lines().forEach(line -> terminal.print(String.join("\t", line)));
      run.notices().forEach(terminal::notice);
    } finally {
      if (newFolder) {
        paths.get(1).toFile().delete();
      }
    }
  }

  static void checkTarget(FileJob files, Path target, Path input, boolean overwrite) {
    if (files.wouldDestroyInput(target, input)) {
      throw new WrongCall(
          target
              + " is an input, or shares files with one, and an input is never changed; name another output");
    }
    if (!overwrite && Files.exists(target)) {
      throw new WrongCall(target + " exists; add --overwrite to replace it, or name another");
    }
  }

  private static OutputPaths targets(Verb verb, List<Path> paths, Job job) {
    if (paths.size() == 1) {
      return OutputPaths.NONE;
    }
    Path output = paths.get(1);
    if (verb == Verb.COMPARE) {
      return OutputPaths.comparison(paths.get(0).toAbsolutePath().normalize(), output, job);
    }
    if (!FileNames.isTiff(output) && !FileNames.isPng(output) && !FileNames.isZarr(output)) {
      throw new WrongCall(
          output + " has no known format; end OUT with .tif, .ome.tif, .png or .zarr");
    }
    return OutputPaths.beside(output, job);
  }
}
