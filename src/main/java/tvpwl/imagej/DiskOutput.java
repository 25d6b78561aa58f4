package tvpwl.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import tvpwl.command.option.Options;
import tvpwl.image.Raster;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.io.Header;
import tvpwl.io.tiff.TiffWriter;

/** A result that streams to a TIFF file, which appears only when it is whole. */
final class DiskOutput implements AutoCloseable {

  private final Path path;
  private final TiffWriter writer;

  DiskOutput(Path path, Header header) {
    this.path = path;
    try {
      writer = new TiffWriter(path, Collections.singletonList(header));
    } catch (FileProblem e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file that the user means, which gains ".tif" where it has no extension. */
  static Path named(File file) {
    Path path;
    try {
      path = file.toPath().toAbsolutePath();
    } catch (InvalidPathException e) {
      throw Options.SAVE_TO.refusal("is no valid path: " + e.getMessage());
    }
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
  static void checkFree(Path path, boolean overwrite, ImagePlus input) {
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

  Raster raster() {
    return writer.raster(0);
  }

  /** Completes the file with these further lines of Info, and opens it as a virtual stack. */
  ImagePlus finish(String info) {
    try {
      writer.finish(Collections.singletonList(info));

      writer.commit();
      ImagePlus image = IJ.openVirtual(path.toString());
      if (image == null) {
        throw new FileProblem(path, "was written, but ImageJ cannot open it; use Bio-Formats");
      }
      return image;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Discards the file, unless it was finished. */
  @Override
  public void close() {
    writer.close();
  }
}
