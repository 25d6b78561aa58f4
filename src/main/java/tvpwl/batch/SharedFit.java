package tvpwl.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import tvpwl.Monitor;
import tvpwl.Tuning;
import tvpwl.filerun.FileJob;
import tvpwl.io.FileProblem;

/**
 * One noise model and strength for a whole batch. Every shard works it out from the same files, and
 * it is stored, so that files which arrive later are treated like the first.
 */
final class SharedFit {
  /** With this many files, two outliers, such as blank or dirty wells, cannot be the median. */
  private static final int CANDIDATES = 5;

  final String file;
  final String tuning;

  private SharedFit(String file, String tuning) {
    this.file = file;
    this.tuning = tuning;
  }

  static SharedFit of(FileJob job, Path file, Monitor monitor) {
    return new SharedFit(file.toString(), job.tune(file, monitor));
  }

  /** The fit that an earlier run stored. */
  static Optional<SharedFit> stored(BatchState state, String key) {
    Map<String, String> stored = state.read(key);
    return Optional.ofNullable(stored.get("tuning"))
        .map(tuning -> new SharedFit(stored.getOrDefault("fitted_on", ""), tuning));
  }

  /** The tunings of all fits that any version has stored. */
  static List<String> allStored(BatchState state) {
    return state.readAll().stream()
        .filter(entry -> entry.containsKey("fitted_on"))
        .map(entry -> entry.getOrDefault("tuning", ""))
        .collect(Collectors.toList());
  }

  /** The stored fit under a key, or else that of a typical file. */
  static SharedFit typical(
      FileJob job, InputTree tree, BatchState state, String key, Monitor monitor) {
    SharedFit fit = stored(state, key).orElseGet(() -> median(job, tree.items, monitor));
    // Another shard may have been quicker.
    if (state.read(key).isEmpty()) {
      Map<String, String> entry = new TreeMap<>();
      entry.put("fitted_on", fit.file);
      entry.put("tuning", fit.tuning);
      state.write(key, entry);
    }
    return stored(state, key).orElse(fit);
  }

  /** Fits the first usable file in each of some equal stretches of the list. */
  private static SharedFit median(FileJob job, List<InputTree.Item> items, Monitor monitor) {
    List<SharedFit> fits = new ArrayList<>();
    String cause = "no noise was found";
    for (int stretch = 0; stretch < CANDIDATES; stretch++) {
      int end = (stretch + 1) * items.size() / CANDIDATES;
      for (int i = stretch * items.size() / CANDIDATES; i < end; i++) {
        try {
          SharedFit fit = new SharedFit(items.get(i).name, job.tune(items.get(i).path, monitor));
          if (fit.noise() > 0) {
            fits.add(fit);
            break;
          }
        } catch (CancellationException e) {
          throw e;
        } catch (RuntimeException | Error e) {
          cause = FileJob.explain(e);
        }
      }
    }
    if (fits.isEmpty()) {
      throw new FileProblem(
          items.get(0).path, "and the other files give no fit to share: " + cause);
    }
    int channels = middle(fits, Comparator.comparingInt(SharedFit::channels)).channels();
    return middle(
        fits.stream().filter(fit -> fit.channels() == channels).collect(Collectors.toList()),
        Comparator.comparingDouble(SharedFit::noise));
  }

  private static SharedFit middle(List<SharedFit> fits, Comparator<SharedFit> order) {
    fits.sort(order);
    return fits.get(fits.size() / 2);
  }

  private int channels() {
    return tuning.split(",", -1).length;
  }

  private double noise() {
    return Arrays.stream(tuning.split(",", -1))
        .mapToDouble(text -> Tuning.parse(text).noise().sigma())
        .sum();
  }
}
