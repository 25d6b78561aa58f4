package tvpwl.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.OutputPaths;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.job.option.Options;

/** Where a batch puts each file's outputs, and where it must not. */
final class OutputTree {
  private final FileJob files;
  private final InputTree tree;
  private final Path input;
  private final Path output;
  private final String format;
  private final boolean ignoresCase;
  private final Map<String, InputTree.Item> claims = new HashMap<>();

  /** Both folders are real paths, and the state folder exists. */
  OutputTree(FileJob files, InputTree tree, Path input, Path output, String format) {
    this.files = files;
    this.format = format;
    this.tree = tree;
    this.input = input;
    this.output = output;
    ignoresCase = Files.exists(output.resolve(BatchState.FOLDER.toUpperCase(Locale.ROOT)));
    // Over the whole tree, so that all shards give a name to the same file.
    for (InputTree.Item item : tree.items) {
      targets(item).all().forEach(target -> claims.putIfAbsent(claim(target), item));
    }
  }

  /** A file that changes its format keeps its whole name, so that a.czi and a.lif stay apart. */
  OutputPaths targets(InputTree.Item item) {
    Path same = output.resolve(input.relativize(item.path));
    boolean zarr = format.equals("zarr") || (format.equals("same") && FileNames.isZarr(same));
    if (zarr) {
      return OutputPaths.beside(
          FileNames.isZarr(same) ? same : FileNames.plus(same, ".zarr"), files.job);
    }
    Path tiff = FileNames.isTiff(same) ? same : FileNames.plus(same, ".tif");
    boolean keepsPng =
        format.equals("same") && !files.job.values.get(Options.OUTPUT_TYPE).equals("float");
    return OutputPaths.beside(FileNames.isPng(same) && keepsPng ? same : tiff, tiff, files.job);
  }

  /** The path below the output folder. */
  String name(Path target) {
    return FileNames.text(output, target);
  }

  private String claim(Path target) {
    return ignoresCase ? name(target).toLowerCase(Locale.ROOT) : name(target);
  }

  /**
   * Throws unless an item may write a target.
   *
   * @param own whether a batch wrote the file that is there, from the same input
   */
  void check(InputTree.Item item, Path target, boolean own, boolean overwrite) {
    InputTree.Item first = claims.getOrDefault(claim(target), item);
    if (!first.path.equals(item.path)) {
      throw new FileProblem(
          target, "is already the output of " + first.name + "; rename one of the two");
    }
    Path place = FileNames.real(target);
    boolean inInput = place.startsWith(input);
    boolean inOwnFolder = output.startsWith(input) && place.startsWith(output);
    if (tree.isRead(target)
        || files.wouldDestroyInput(target, item.path)
        || (inInput && !inOwnFolder)
        || (inInput && !own && Files.exists(target))) {
      throw new FileProblem(
          target, "lies among the inputs, which are never replaced; choose another output folder");
    }
    if (!own && !overwrite && Files.exists(target)) {
      throw new FileProblem(
          target, "exists, and no batch wrote it from this input; move it, or turn on overwrite");
    }
  }
}
