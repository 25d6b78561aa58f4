package tvpwl.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Internal. A Zarr store that appears whole or not at all. The store is written as a hidden folder,
 * the draft. The next writer removes the draft of a killed process. The caller keeps other writers
 * away.
 */
public final class AtomicFolder implements PendingOutput {
  private final Path target;
  private final Path draft;
  private boolean closed;

  public AtomicFolder(Path target) {
    this.target = target;
    requireReplaceable(target);
    draft = AtomicFile.draftOf(target);
    delete(draft);
    if (Files.exists(target)) {
      delete(oldOf(target));
    }
    FileNames.createFolder(draft);
  }

  /** Where a store lies while a new one takes its place. */
  private static Path oldOf(Path target) {
    return FileNames.plus(AtomicFile.draftOf(target), ".old");
  }

  /** The hidden files and folders beside a target that its writer makes, and deletes. */
  public static List<Path> helpersOf(Path target) {
    return Arrays.asList(AtomicFile.draftOf(target), oldOf(target), AtomicFile.scratchPath(target));
  }

  /**
   * Removes what killed runs left beside a finished file or store, unless a run is writing that
   * target.
   */
  public static void removeLeftovers(Path target) {
    if (helpersOf(target).stream().noneMatch(Files::exists)) {
      return;
    }
    // Taking the lock removes a killed run's file.
    try (AtomicFile lock =
        Files.isDirectory(target) ? AtomicFile.scratchOf(target) : new AtomicFile(target)) {
      if (!lock.draft().equals(AtomicFile.draftOf(target))) {
        delete(AtomicFile.draftOf(target));
        delete(oldOf(target));
      }
    } catch (FileProblem leftForTheNextRun) {
      return;
    }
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

  /**
   * Deletes a folder and its contents, if the folder exists. A link is deleted, but not its target.
   */
  public static void delete(Path path) {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      list(path).forEach(AtomicFolder::delete);
    }
    try {
      Retry.briefly(() -> Files.deleteIfExists(path));
    } catch (IOException e) {
      throw FileProblem.writing(path, e);
    }
  }

  @Override
  public Path draft() {
    return draft;
  }

  /** Each of the store's files was sealed as it was written. */
  @Override
  public void seal() {}

  /** An old store is moved aside before it is deleted, so that half of one never has the name. */
  @Override
  public void commit() {
    requireReplaceable(target);
    Path old = oldOf(target);
    boolean replaces = Files.exists(target, LinkOption.NOFOLLOW_LINKS);
    try {
      if (replaces) {
        delete(old);
        Retry.rename(target, old);
      }
    } catch (IOException e) {
      throw FileProblem.replacing(target, e);
    }
    try {
      Retry.rename(draft, target);
    } catch (IOException e) {
      if (replaces) {
        putBack(old);
      }
      throw FileProblem.writing(target, e);
    }
    try {
      delete(old);
    } catch (FileProblem leftForTheNextWriter) {
      return;
    }
  }

  private void putBack(Path old) {
    try {
      Retry.rename(old, target);
    } catch (IOException e) {
      throw new FileProblem(
          target,
          "could not be replaced, and its drive refuses to rename; the earlier store is whole in "
              + old
              + ", so give that its name again");
    }
  }

  @Override
  public void close() {
    try {
      // By a second call, the draft may be another writer's.
      if (!closed) {
        closed = true;
        delete(draft);
      }
    } catch (UncheckedIOException leftForTheNextWriter) {
      return;
    }
  }
}
