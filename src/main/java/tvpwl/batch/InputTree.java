package tvpwl.batch;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tvpwl.filerun.FileJob;
import tvpwl.filerun.Fingerprint;
import tvpwl.filerun.InputPlaces;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;
import tvpwl.job.option.Values;

/** The images under a batch's input folder, in an order on which all shards agree. */
final class InputTree extends SimpleFileVisitor<Path> {
  private static final Pattern HIDDEN =
      Pattern.compile(
          "(?is)\\..*|Thumbs\\.db|desktop\\.ini|__MACOSX|@eaDir|\\$RECYCLE\\.BIN|lost\\+found"
              + "|System Volume Information");

  /** ZEN splits a large x.czi into further files x(1).czi, x(2).czi, which Bio-Formats joins. */
  private static final Pattern PART = Pattern.compile(" ?\\(\\d+\\)(?=\\.czi$)");

  /** The images that pass the filter. */
  final List<Item> items = new ArrayList<>();

  /** Every image, also those that the filter leaves out. */
  private final List<Path> images = new ArrayList<>();

  private @Nullable InputPlaces places;

  /** The number of images that the filter leaves out. */
  int leftOut;

  final List<String> notices = new ArrayList<>();

  /** The folders that could not be listed. */
  final List<String> errors = new ArrayList<>();

  private final Path root;
  private final Path output;
  private final Pattern filter;
  private int others;

  /** Both folders are real paths. The output need not exist. */
  private InputTree(Path root, Path output, String filter) {
    this.root = root;
    this.output = output;
    this.filter = compile(filter);
  }

  static InputTree list(Path root, Path output, String filter) {
    InputTree tree = new InputTree(root, output, filter);
    try {
      Files.walkFileTree(root, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, tree);
    } catch (IOException e) {
      throw FileProblem.reading(root, e);
    }
    tree.items.sort(Comparator.comparing(item -> item.name));
    tree.passOverParts();
    if (tree.others > 0) {
      tree.notices.add(
          "Files passed over as not TIFF, PNG, OME-Zarr or a vendor format: " + tree.others + ".");
    }
    return tree;
  }

  /** Whether a file or folder exists, and any of the images is read from it. */
  boolean isRead(Path target) {
    if (!Files.exists(target)) {
      return false;
    }
    if (places == null) {
      places = new InputPlaces(images);
    }
    return places.overlaps(target);
  }

  private void passOverParts() {
    Set<String> names = items.stream().map(item -> item.name).collect(Collectors.toSet());
    for (Item item : new ArrayList<>(items)) {
      String whole = PART.matcher(item.name).replaceFirst("");
      if (!whole.equals(item.name) && names.contains(whole)) {
        items.remove(item);
        notices.add(
            item.name
                + " was passed over as a part of "
                + whole
                + ", whose result holds its planes. If it is an image of its own, rename it.");
      }
    }
  }

  /**
   * A pattern with a slash or a backslash is for the path below the root, and any other for the
   * name.
   */
  private static Pattern compile(String filter) {
    StringJoiner any = new StringJoiner("|");
    for (String part : composed(filter).replace('\\', '/').split(",", -1)) {
      String glob = Values.trim(part);
      if (glob.isEmpty() && !filter.isEmpty()) {
        continue;
      }
      glob = glob.contains("*") || glob.contains("?") ? glob : "*" + glob + "*";
      String one = glob.contains("/") ? "." : "[^/]";
      StringBuilder regex = new StringBuilder(glob.contains("/") ? "" : "(?:.*/)?");
      glob.codePoints()
          .mapToObj(
              c -> c == '*' ? one + "*" : c == '?' ? one : "\\x{" + Integer.toHexString(c) + "}")
          .forEach(regex::append);
      any.add(regex);
    }
    return Pattern.compile("(?isu)" + any);
  }

  /** macOS stores an accent apart from its letter, and keyboards type the two as one. */
  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException goneOrBroken) {
      return path;
    }
  }

  private static boolean isHidden(Path path) {
    return HIDDEN.matcher(String.valueOf(path.getFileName())).matches();
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    if (folder.equals(root)) {
      return FileVisitResult.CONTINUE;
    }
    if (isHidden(folder)) {
      return FileVisitResult.SKIP_SUBTREE;
    }
    if (FileNames.isZarr(folder) && !real(folder).equals(output)) {
      take(folder, Fingerprint.bytesOfFolder(folder));
      return FileVisitResult.SKIP_SUBTREE;
    }
    if (real(folder).equals(output) || Files.isDirectory(folder.resolve(BatchState.FOLDER))) {
      notices.add(folder + " is an output folder, so nothing in it was taken as an input.");
      return FileVisitResult.SKIP_SUBTREE;
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    if (isHidden(file)) {
      return FileVisitResult.CONTINUE;
    }
    if (FileNames.isTiff(file)
        || FileNames.isPng(file)
        || FileNames.isVendor(file)
        || (FileNames.isZarr(file) && attributes.isSymbolicLink())) {
      take(file, attributes.size());
    } else if (attributes.isSymbolicLink()) {
      // The walk follows links, so this one is broken. It may stand for a folder of images.
      errors.add(FileJob.explain(FileProblem.brokenLink(file)));
    } else {
      others++;
    }
    return FileVisitResult.CONTINUE;
  }

  /** A broken link stays in the list, to be reported. */
  private void take(Path image, long bytes) {
    images.add(image);
    String name = FileNames.text(root, image);
    if (filter.matcher(composed(name).replace('\\', '/')).matches()) {
      items.add(new Item(image, name, bytes));
    } else {
      leftOut++;
    }
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException cause) {
    if (!(cause instanceof FileSystemLoopException) && (file.equals(root) || !isHidden(file))) {
      errors.add(FileJob.explain(FileProblem.reading(file, cause)));
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException cause) {
    return cause == null ? FileVisitResult.CONTINUE : visitFileFailed(folder, cause);
  }

  /** One image of the tree. */
  static final class Item {
    final Path path;

    /** The path below the root, with forward slashes. */
    final String name;

    final long bytes;

    Item(Path path, String name, long bytes) {
      this.path = path;
      this.name = name;
      this.bytes = bytes;
    }
  }
}
