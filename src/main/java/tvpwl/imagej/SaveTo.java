package tvpwl.imagej;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import tvpwl.filerun.OutputPaths;
import tvpwl.filerun.TypedPath;
import tvpwl.io.FileNames;
import tvpwl.job.Job;
import tvpwl.job.Product;
import tvpwl.job.option.Options;

/** Checks the files that the option {@code save_to} would write. */
final class SaveTo {
  private SaveTo() {}

  /** The result's file, and the files of the further images beside it. */
  static OutputPaths targets(Job job, ImagePlus input) {
    OutputPaths targets = OutputPaths.beside(named(job.values.get(Options.SAVE_TO)), job);
    for (Product product : job.products()) {
      checkFree(targets.of(product), job.values.get(Options.OVERWRITE_SAVED), input);
    }
    return targets;
  }

  /** The file that the user means, which gains ".tif" where it has no extension. */
  private static Path named(String text) {
    Path path = TypedPath.of(Options.SAVE_TO.key, text).toAbsolutePath();
    String extension = FileNames.extension(path);
    if (Files.isDirectory(path) || !extension.matches("(?i)|\\.tiff?")) {
      throw Options.SAVE_TO.refusal("must name a plain .tif file, not " + path);
    }
    Path folder = path.getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw Options.SAVE_TO.refusal("is in a folder that does not exist: " + folder);
    }
    return extension.isEmpty() ? FileNames.withEnding(path, ".tif") : path;
  }

  /** Refuses a file that exists, unless it may be replaced and is not one that ImageJ reads. */
  private static void checkFree(Path path, boolean overwrite, ImagePlus input) {
    if (!Files.exists(path)) {
      return;
    }
    if (isSourceOf(input, path)) {
      throw Options.SAVE_TO.refusal("is the input's own file; choose another name");
    }
    if (!overwrite) {
      throw Options.SAVE_TO.refusal(
          "would replace " + path + "; choose another name, or set overwrite");
    }
    for (ImagePlus image : NamedImages.open()) {
      if (image.hasImageStack() && image.getImageStack().isVirtual() && isSourceOf(image, path)) {
        throw Options.SAVE_TO.refusal(
            "is open as the virtual stack \"" + image.getTitle() + "\"; close that first");
      }
    }
  }

  private static boolean isSourceOf(ImagePlus image, Path path) {
    FileInfo origin = image.getOriginalFileInfo();
    try {
      return origin != null
          && origin.directory != null
          && origin.fileName != null
          && Files.isSameFile(new File(origin.directory, origin.fileName).toPath(), path);
    } catch (IOException | InvalidPathException gone) {
      return false;
    }
  }
}
