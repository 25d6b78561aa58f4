package tvpwl.filerun;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import tvpwl.io.FileProblem;

/** Internal. The {@link Fingerprint}s of the files that a run reads, from before it read them. */
public final class Stamps {
  public final Map<Path, String> byFile = new LinkedHashMap<>();

  public void add(Path file) {
    byFile.computeIfAbsent(file, Fingerprint::orAbsent);
  }

  public String of(Path file) {
    return Objects.requireNonNull(byFile.get(file));
  }

  /** What was read from a file that has changed or gone meanwhile must not become a result. */
  public void requireUnchanged() {
    requireUnchanged("during the run; check its drive, let any copy or capture end, and run again");
  }

  /** The words continue the error's sentence "FILE has changed or gone". */
  public void requireUnchanged(String sinceAndRemedy) {
    byFile.forEach(
        (file, stamp) -> {
          if (!Fingerprint.orAbsent(file).equals(stamp)) {
            throw new FileProblem(file, "has changed or gone " + sinceAndRemedy);
          }
        });
  }
}
