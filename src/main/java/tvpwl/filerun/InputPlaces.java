package tvpwl.filerun;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tvpwl.io.AtomicFolder;
import tvpwl.io.FileNames;
import tvpwl.io.FileProblem;

/** Internal. Every place that some inputs are read from or through, by any link in or to them. */
public final class InputPlaces {
  /** The inputs, and each link and destination on the way to their files. */
  private final Set<Path> places = new HashSet<>();

  /** Every folder above one of the places. */
  private final Set<Path> holders = new HashSet<>();

  /** The folders that were resolved already, as they were named. */
  private final Set<Path> seen = new HashSet<>();

  /** This lists each store among the inputs. */
  public InputPlaces(Collection<Path> inputs) {
    inputs.forEach(this::add);
  }

  /** Whether replacing a file or folder would change an input. */
  public boolean overlaps(Path target) {
    Path real = FileNames.real(target);
    for (Path above = real; above != null; above = above.getParent()) {
      if (places.contains(above)) {
        return true;
      }
    }
    return holders.contains(real);
  }

  private void add(Path path) {
    Path absolute = path.toAbsolutePath();
    // A folder on the way may be a link that lies in the target, and leads out of it.
    for (Path above = absolute; above != null; above = above.getParent()) {
      hold(above.getParent());
    }
    Path parent = absolute.getParent();
    Path place = parent == null ? absolute : FileNames.real(parent).resolve(absolute.getFileName());
    boolean isLink = Files.isSymbolicLink(place);
    if (!places.add(isLink ? place : FileNames.real(place))) {
      return;
    }
    try {
      if (isLink) {
        add(place.resolveSibling(Files.readSymbolicLink(place)));
      } else {
        addLinksIn(place);
      }
    } catch (IOException | FileProblem reportedWhenItIsOpened) {
      return;
    }
  }

  private void hold(@Nullable Path folder) {
    if (folder != null && seen.add(folder)) {
      Path above = FileNames.real(folder);
      while (above != null && holders.add(above)) {
        above = above.getParent();
      }
    }
  }

  private void addLinksIn(Path folder) {
    if (Files.isDirectory(folder)) {
      for (Path child : AtomicFolder.list(folder)) {
        if (Files.isSymbolicLink(child)) {
          add(child);
        } else {
          addLinksIn(child);
        }
      }
    }
  }
}
