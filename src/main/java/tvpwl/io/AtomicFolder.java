package tvpwl.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Internal. A Zarr store that appears whole or not at all. It is written as a hidden folder, which
 * the next writer removes if a killed one left it. The caller keeps other writers away.
 */
public final class AtomicFolder implements PendingOutput {
  private final Path target;
  private final Path part;
  private boolean closed;

  public AtomicFolder(Path target) {
    this.target = target;
    requireReplaceable(target);
    part = partOf(target);
    delete(part);
    FileNames.createFolder(part);
  }

  public static Path partOf(Path target) {
    return AtomicFile.partOf(target);
  }

  /** Throws unless nothing, an empty folder or a Zarr store is there. */
  public static void requireReplaceable(Path target) {
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
        && !FileNames.isStore(target)
        && !(Files.isDirectory(target) && list(target).isEmpty())) {
      throw new FileProblem(target, "is no Zarr store, so it is not replaced; name another output");
    }
  }

  /** Sorted by name. */
  public static List<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().collect(Collectors.toList());
    } catch (IOException e) {
      throw FileProblem.reading(folder, e);
    }
  }

  /** Deletes a folder with all in it, if it is there. A link goes, and what it leads to stays. */
  public static void delete(Path path) {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      list(path).forEach(AtomicFolder::delete);
    }
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw FileProblem.writing(path, e);
    }
  }

  @Override
  public Path part() {
    return part;
  }

  /** Each file in it was sealed as it was written. */
  @Override
  public void seal() {}

  /** An old store is moved aside before it is deleted, so that half of one never has the name. */
  @Override
  public void commit() {
    requireReplaceable(target);
    Path old = FileNames.plus(part, ".old");
    delete(old);
    try {
      if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        Files.move(target, old, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw FileProblem.writing(target, e);
    }
    delete(old);
  }

  @Override
  public void close() {
    try {
      // By a second call, the part may be another writer's.
      if (!closed) {
        closed = true;
        delete(part);
      }
    } catch (UncheckedIOException leftForTheNextWriter) {
      return;
    }
  }
}
